#include "numbers_cases.h"

#include <mps/mps.h>
#include <stdint.h>

#define DOUBLE_BITS 46
#define OPERAND_BITS 192

static observation seen;
static void (*observer)(const observation *);
static uint64_t state = 1;

static uint64_t random_bits(void)
{
    state = state * 6364136223846793005u + 1442695040888963407u;
    return state >> 11;
}

static long random_up_to(long size)
{
    return (long)(random_bits() % (2 * (uint64_t)size + 1)) - size;
}

static double random_mantissa(void)
{
    double size = ldexp((double)(random_bits() | (uint64_t)1 << 52), -53);
    return random_bits() >> 52 ? size : -size;
}

static double random_double(void)
{
    double mantissa = random_mantissa();
    return ldexp(mantissa, (int)random_up_to(12));
}

static void random_rdpe(rdpe_t x, long exponent)
{
    rdpe_Mnt(x) = random_mantissa();
    rdpe_Esp(x) = exponent + random_up_to(12);
}

static void random_mpf(mpf_t x, long exponent)
{
    mpf_set_d(x, random_double());
    mpf_div_ui(x, x, random_bits() >> 30 | 1);
    (exponent < 0 ? mpf_div_2exp : mpf_mul_2exp)(x, x, (unsigned long)labs(exponent));
}

/* These read the fields, so that the library has no say in what its operands were. */

static void read_double(exact *out, double x)
{
    mpfr_set_d(out->re, x, MPFR_RNDN);
    mpfr_set_zero(out->im, 1);
}

static void read_cplx(exact *out, const cplx_t z)
{
    mpfr_set_d(out->re, cplx_Re(z), MPFR_RNDN);
    mpfr_set_d(out->im, cplx_Im(z), MPFR_RNDN);
}

static void read_part(mpfr_t out, const rdpe_t x)
{
    double size = fabs(rdpe_Mnt(x));
    int is_normal = size == 0 ? rdpe_Esp(x) == 0 : 0.5 <= size && size < 1;
    mpfr_set_d(out, is_normal ? rdpe_Mnt(x) : NAN, MPFR_RNDN);
    mpfr_mul_2si(out, out, rdpe_Esp(x), MPFR_RNDN);
}

static void read_rdpe(exact *out, const rdpe_t x)
{
    read_part(out->re, x);
    mpfr_set_zero(out->im, 1);
}

static void read_cdpe(exact *out, const cdpe_t z)
{
    read_part(out->re, cdpe_Re(z));
    read_part(out->im, cdpe_Im(z));
}

static void read_mpf(exact *out, const mpf_t x)
{
    mpfr_set_f(out->re, x, MPFR_RNDN);
    mpfr_set_zero(out->im, 1);
}

static void read_mpc(exact *out, const mpc_t z)
{
    mpfr_set_f(out->re, mpc_Re(z), MPFR_RNDN);
    mpfr_set_f(out->im, mpc_Im(z), MPFR_RNDN);
}

#define READ(out, x)                                                                            \
    _Generic((x), __cplx_struct *: read_cplx, __rdpe_struct *: read_rdpe,                       \
             __cdpe_struct *: read_cdpe, __mpc_struct *: read_mpc, __mpf_struct *: read_mpf,    \
             default: read_double)(&seen.out, x)

/* Reads the operands, makes the call, and reports what `value` then is. */
#define CASE(op, first, second, statement, value)                                               \
    do {                                                                                        \
        READ(x, first);                                                                         \
        READ(y, second);                                                                        \
        statement;                                                                              \
        READ(result, value);                                                                    \
        seen.call = #statement " -> " #value;                                                   \
        seen.operation = op;                                                                    \
        observer(&seen);                                                                        \
    } while (0)
#define QUERY(op, first, second, value) CASE(op, first, second, (void)0, value)

/* Each of these tries a fresh result, one that aliases an operand, and the _eq form. They use the
 * variables x, y and out of the type t. */
#define UNARY(t, name, op)                                                                      \
    CASE(op, x, 0, t##_##name(out, x), out);                                                    \
    t##_set(out, x);                                                                            \
    CASE(op, out, 0, t##_##name(out, out), out);                                                \
    t##_set(out, x);                                                                            \
    CASE(op, out, 0, t##_##name##_eq(out), out)
#define WITHOUT_EQ(t, name, suffix, op, operand)                                                \
    CASE(op, x, operand, t##_##name##suffix(out, x, operand), out);                             \
    t##_set(out, x);                                                                            \
    CASE(op, out, operand, t##_##name##suffix(out, out, operand), out)
#define MIXED(t, name, suffix, op, operand)                                                     \
    WITHOUT_EQ(t, name, suffix, op, operand);                                                   \
    t##_set(out, x);                                                                            \
    CASE(op, out, operand, t##_##name##_eq##suffix(out, operand), out)
#define BINARY(t, name, op)                                                                     \
    MIXED(t, name, , op, y);                                                                    \
    t##_set(out, y);                                                                            \
    CASE(op, x, out, t##_##name(out, x, out), out);                                             \
    t##_set(out, x);                                                                            \
    CASE(op, out, out, t##_##name(out, out, out), out)
#define FIELD(t)                                                                                \
    CASE(SET, x, 0, t##_set(out, x), out);                                                      \
    UNARY(t, neg, NEG);                                                                         \
    UNARY(t, inv, INV);                                                                         \
    UNARY(t, sqr, SQR);                                                                         \
    BINARY(t, add, ADD);                                                                        \
    BINARY(t, sub, SUB);                                                                        \
    BINARY(t, mul, MUL);                                                                        \
    BINARY(t, div, DIV);                                                                        \
    for (long n = -5; n <= 5; n += 5) {                                                         \
        MIXED(t, pow, _si, POW, n);                                                             \
    }                                                                                           \
    QUERY(EQ, x, 0, t##_eq_zero(x) != 0);                                                       \
    t##_set(out, y);                                                                            \
    CASE(SET, out, 0, t##_swap(x, out), x);                                                     \
    CASE(SET, x, 0, t##_swap(x, out), out)
#define SHIFTS(t)                                                                               \
    unsigned long shift = random_bits() % 200;                                                  \
    MIXED(t, mul, _2exp, MUL_2EXP, shift);                                                      \
    MIXED(t, div, _2exp, DIV_2EXP, shift)
#define FIXED_PRECISION(t)                                                                      \
    double d = random_double();                                                                 \
    MIXED(t, mul, _d, MUL, d);                                                                  \
    MIXED(t, div, _d, DIV, d);                                                                  \
    QUERY(EQ, x, y, t##_eq(x, y) != 0);                                                         \
    QUERY(EQ, x, x, t##_eq(x, x) != 0);                                                         \
    QUERY(NE, x, y, t##_ne(x, y) != 0);                                                         \
    QUERY(NE, x, x, t##_ne(x, x) != 0);                                                         \
    CASE(SET, 0, 0, t##_vinit(&out, 1), out);                                                   \
    t##_set(out, x);                                                                            \
    CASE(SET, 0, 0, t##_clear(out), out);                                                       \
    QUERY(EQ, out, 0, t##_eq_zero(out) != 0)

static void random_cplx(cplx_t z)
{
    cplx_Re(z) = random_double();
    cplx_Im(z) = random_double();
}

static void cplx_cases(void)
{
    cplx_t x, y, out;
    random_cplx(x);
    random_cplx(y);
    FIELD(cplx);
    FIXED_PRECISION(cplx);
    UNARY(cplx, con, CON);
    QUERY(MOD, x, 0, cplx_mod(x));
    QUERY(SMOD, x, 0, cplx_smod(x));
    CASE(SET, x, 0, cplx_set_d(out, x->r, x->i), out);
    CASE(SET, y, 0, cplx_get_d(&out->r, &out->i, y), out);
}

static void rdpe_comparisons(rdpe_t x, rdpe_t y)
{
    QUERY(LT, x, y, rdpe_lt(x, y) != 0);
    QUERY(LE, x, y, rdpe_le(x, y) != 0);
    QUERY(GT, x, y, rdpe_gt(x, y) != 0);
    QUERY(GE, x, y, rdpe_ge(x, y) != 0);
    QUERY(CMP, x, y, rdpe_cmp(x, y));
}

static void rdpe_cases(long exponent)
{
    rdpe_t x, y, out;
    random_rdpe(x, exponent);
    random_rdpe(y, exponent);
    FIELD(rdpe);
    FIXED_PRECISION(rdpe);
    SHIFTS(rdpe);
    UNARY(rdpe, abs, ABS);
    MIXED(rdpe, add, _d, ADD, d);
    MIXED(rdpe, sub, _d, SUB, d);
    QUERY(CMP, x, 0, rdpe_sgn(x));
    rdpe_comparisons(x, y);
    rdpe_comparisons(x, x);

    CASE(SET, d, 0, rdpe_set_d(out, d), out);
    QUERY(SET, out, 0, rdpe_get_d(out));
    CASE(MUL_2EXP, d, exponent, rdpe_set_2dl(out, d, exponent), out);
    CASE(SET, x, 0, rdpe_get_2dl(&out->m, &out->e, x), out);

    rdpe_abs_eq(x);
    rdpe_abs_eq(y);
    rdpe_comparisons(x, y);
    UNARY(rdpe, sqrt, SQRT);
    QUERY(LOG, x, 0, rdpe_log(x));
    QUERY(LOG10, x, 0, rdpe_log10(x));

    long tens = exponent / 4;
    CASE(MUL_10EXP, d, tens, rdpe_set_dl(out, d, tens), out);
    rdpe_get_dl(&d, &tens, x);
    QUERY(MUL_10EXP, d, tens, x);
}

static void random_cdpe(cdpe_t z, long exponent)
{
    random_rdpe(cdpe_Re(z), exponent);
    random_rdpe(cdpe_Im(z), exponent);
}

static void cdpe_cases(long exponent)
{
    cdpe_t x, y, out;
    rdpe_t real;
    cplx_t small;
    random_cdpe(x, exponent);
    random_cdpe(y, exponent);
    random_rdpe(real, exponent);
    random_cplx(small);
    FIELD(cdpe);
    FIXED_PRECISION(cdpe);
    SHIFTS(cdpe);
    UNARY(cdpe, con, CON);
    MIXED(cdpe, mul, _e, MUL, real);
    MIXED(cdpe, div, _e, DIV, real);
    CASE(MOD, x, 0, cdpe_mod(real, x), real);
    CASE(SMOD, x, 0, cdpe_smod(real, x), real);

    CASE(SET, x, 0, cdpe_set_e(out, x->r, x->i), out);
    CASE(SET, y, 0, cdpe_get_e(out->r, out->i, y), out);
    CASE(SET, x, 0, cdpe_set_2dl(out, x->r->m, x->r->e, x->i->m, x->i->e), out);
    CASE(SET, small, 0, cdpe_set_x(x, small), x);
    random_cplx(small);
    CASE(SET, small, 0, cdpe_set_d(y, small->r, small->i), y);
    CASE(SET, x, 0, cdpe_get_x(small, x), small);
    CASE(SET, y, 0, cdpe_get_d(&small->r, &small->i, y), small);
}

static void mpc_conversions(mpc_t out, long exponent)
{
    cplx_t small;
    cdpe_t wide;
    rdpe_t real;
    random_cplx(small);
    random_cdpe(wide, exponent);
    random_rdpe(real, exponent);
    CASE(SET, small, 0, mpc_set_cplx(out, small), out);
    CASE(SET, wide, 0, mpc_set_cdpe(out, wide), out);
    CASE(SET, small, 0, mpc_set_d(out, small->r, small->i), out);
    CASE(SET, real, 0, mpf_set_rdpe(out->r, real), out->r);
    CASE(MUL_2EXP, small->r, exponent, mpf_set_2dl(out->r, small->r, exponent), out->r);

    *small = (__cplx_struct){3, 5};
    CASE(SET, small, 0, mpc_set_ui(out, 3, 5), out);
    CASE(ADD, out, small, mpc_add_eq_ui(out, 3, 5), out);
    CASE(SUB, out, small, mpc_sub_eq_ui(out, 3, 5), out);
    *small = (__cplx_struct){-7, 12};
    CASE(SET, small, 0, mpc_set_si(out, -7, 12), out);
    mpq_t re, im;
    mpq_inits(re, im, NULL);
    mpq_set_si(re, -7, 3);
    mpq_set_si(im, 4, 1);
    CASE(DIV, small, 3, mpc_set_q(out, re, im), out);
    mpq_set_si(im, 12, 1);
    CASE(SET, small, 0, mpc_set_z(out, mpq_numref(re), mpq_numref(im)), out);
    mpq_clears(re, im, NULL);
    CASE(DIV, small, 10, mpc_set_str(out, "-0.7", "12e-1", 10), out);

    seen.bits = DOUBLE_BITS;
    CASE(SET, out, 0, mpc_get_cplx(small, out), small);
    random_mpf(out->r, exponent);
    random_mpf(out->i, exponent);
    CASE(SET, out, 0, mpc_get_cdpe(wide, out), wide);
    CASE(MOD, out, 0, mpc_rmod(real, out), real);
    CASE(SET, out->r, 0, mpf_get_rdpe(real, out->r), real);
    CASE(SET, out->i, 0, mpf_get_2dl(&real->m, &real->e, out->i), real);
}

static void mpc_cases(long exponent)
{
    mpc_t x, y, out;
    mpf_t real;
    mpc_init2(x, OPERAND_BITS);
    mpc_init2(y, OPERAND_BITS);
    mpc_init2(out, OPERAND_BITS);
    mpf_init2(real, OPERAND_BITS);
    mpf_ptr parts[] = {x->r, x->i, y->r, y->i, real};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        random_mpf(parts[i], exponent);

    seen.bits = OPERAND_BITS - 8;
    FIELD(mpc);
    SHIFTS(mpc);
    UNARY(mpc, con, CON);
    MIXED(mpc, add, _f, ADD, real);
    /* In MPSolve's header, the _eq forms of these two do not build. */
    WITHOUT_EQ(mpc, sub, _f, SUB, real);
    WITHOUT_EQ(mpc, mul, _f, MUL, real);
    MIXED(mpc, div, _f, DIV, real);
    MIXED(mpc, mul, _ui, MUL, shift + 1);
    MIXED(mpc, div, _ui, DIV, shift + 1);
    CASE(MOD, x, 0, mpc_mod(real, x), real);
    CASE(SMOD, x, 0, mpc_smod(real, x), real);
    CASE(SET, y, 0, mpc_set_f(out, y->r, y->i), out);
    QUERY(EQ, out, y, mpc_eq(out, y, 100) != 0);
    QUERY(EQ, out, x, mpc_eq(out, x, 100) != 0);
    for (long n = 0; n < 4; n++) {
        mpc_set_si(out, n % 2, n / 2);
        QUERY(EQ, out, 0, mpc_eq_zero(out) != 0);
        QUERY(EQ, out, 1, mpc_eq_one(out) != 0);
    }
    mpc_conversions(out, exponent);

    mpc_clear(x);
    mpc_clear(y);
    mpc_clear(out);
    mpf_clear(real);
}

void run_cases(int rounds, long max_exponent, void (*observe)(const observation *))
{
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    mpfr_inits2(EXACT_BITS, seen.x.re, seen.x.im, seen.y.re, seen.y.im, seen.result.re,
                seen.result.im, (mpfr_ptr)0);
    observer = observe;
    for (int round = 0; round < rounds; round++) {
        long exponent = round % 2 ? random_up_to(max_exponent) : 0;
        seen.bits = DOUBLE_BITS;
        cplx_cases();
        rdpe_cases(exponent);
        cdpe_cases(exponent);
        mpc_cases(exponent);
    }
    mpfr_clears(seen.x.re, seen.x.im, seen.y.re, seen.y.im, seen.result.re, seen.result.im,
                (mpfr_ptr)0);
    mpfr_free_cache();
}
