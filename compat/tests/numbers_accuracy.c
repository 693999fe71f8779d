/* Holds the result of every arithmetic helper against MPFR's. */
#include "numbers_cases.h"

#include <stdlib.h>

#define NEAREST MPFR_RNDN

static exact one, base, expected;
static mpfr_t scratch, norm;
static int failures;

static void set(exact *out, const exact *z)
{
    mpfr_set(out->re, z->re, NEAREST);
    mpfr_set(out->im, z->im, NEAREST);
}

static void multiply(exact *z, const exact *w)
{
    mpfr_fmms(scratch, z->re, w->re, z->im, w->im, NEAREST);
    mpfr_fmma(z->im, z->re, w->im, z->im, w->re, NEAREST);
    mpfr_set(z->re, scratch, NEAREST);
}

static void divide(exact *z, const exact *w)
{
    mpfr_fmma(norm, w->re, w->re, w->im, w->im, NEAREST);
    mpfr_fmma(scratch, z->re, w->re, z->im, w->im, NEAREST);
    mpfr_fmms(z->im, z->im, w->re, z->re, w->im, NEAREST);
    mpfr_div(z->re, scratch, norm, NEAREST);
    mpfr_div(z->im, z->im, norm, NEAREST);
}

static void power(exact *out, const exact *z, long n)
{
    set(out, &one);
    for (long i = 0; i < labs(n); i++)
        (n < 0 ? divide : multiply)(out, z);
}

static void scale(exact *z, unsigned long radix, long n)
{
    mpfr_set_ui(base.re, radix, NEAREST);
    mpfr_pow_si(base.re, base.re, n, NEAREST);
    mpfr_set_zero(base.im, 1);
    multiply(z, &base);
}

static int compare(operation op, const exact *x, const exact *y)
{
    int order = mpfr_greater_p(x->re, y->re) - mpfr_less_p(x->re, y->re);
    int is_equal = order == 0 && mpfr_equal_p(x->im, y->im);
    switch (op) {
    case EQ: return is_equal;
    case NE: return !is_equal;
    case LT: return order < 0;
    case LE: return order <= 0;
    case GT: return order > 0;
    case GE: return order >= 0;
    default: return order;
    }
}

static void compute(exact *z, operation op, const exact *x, const exact *y)
{
    long n = mpfr_get_si(y->re, NEAREST);
    set(z, x);
    switch (op) {
    case SET: break;
    case NEG: mpfr_neg(z->re, z->re, NEAREST); /* fall through */
    case CON: mpfr_neg(z->im, z->im, NEAREST); break;
    case INV: power(z, x, -1); break;
    case SQR: power(z, x, 2); break;
    case POW: power(z, x, n); break;
    case SQRT: mpfr_sqrt(z->re, x->re, NEAREST); break;
    case LOG: mpfr_log(z->re, x->re, NEAREST); break;
    case LOG10: mpfr_log10(z->re, x->re, NEAREST); break;
    case MUL: multiply(z, y); break;
    case DIV: divide(z, y); break;
    case MUL_2EXP: scale(z, 2, n); break;
    case DIV_2EXP: scale(z, 2, -n); break;
    case MUL_10EXP: scale(z, 10, n); break;
    case ADD:
    case SUB:
        (op == ADD ? mpfr_add : mpfr_sub)(z->re, x->re, y->re, NEAREST);
        (op == ADD ? mpfr_add : mpfr_sub)(z->im, x->im, y->im, NEAREST);
        break;
    case ABS:
    case MOD:
    case SMOD:
        mpfr_hypot(z->re, x->re, x->im, NEAREST);
        mpfr_pow_ui(z->re, z->re, op == SMOD ? 2 : 1, NEAREST);
        mpfr_set_zero(z->im, 1);
        break;
    default:
        mpfr_set_si(z->re, compare(op, x, y), NEAREST);
        mpfr_set_zero(z->im, 1);
    }
}

static void check(const observation *seen)
{
    compute(&expected, seen->operation, &seen->x, &seen->y);
    mpfr_sub(scratch, expected.re, seen->result.re, NEAREST);
    mpfr_sub(norm, expected.im, seen->result.im, NEAREST);
    mpfr_hypot(scratch, scratch, norm, NEAREST);
    mpfr_mul_2si(scratch, scratch, seen->bits, NEAREST);
    mpfr_hypot(norm, expected.re, expected.im, NEAREST);
    if (!mpfr_lessequal_p(scratch, norm)) {
        mpfr_printf("%s is (%.17Re, %.17Re), not (%.17Re, %.17Re)\n", seen->call, seen->result.re,
                    seen->result.im, expected.re, expected.im);
        failures++;
    }
}

/* The argument is the number of rounds. */
int main(int argc, char **argv)
{
    mpfr_inits2(EXACT_BITS, one.re, one.im, base.re, base.im, expected.re, expected.im, scratch,
                norm, (mpfr_ptr)0);
    mpfr_set_ui(one.re, 1, NEAREST);
    mpfr_set_zero(one.im, 1);
    run_cases(argc > 1 ? atoi(argv[1]) : 2, 1L << 50, check);
    mpfr_clears(one.re, one.im, base.re, base.im, expected.re, expected.im, scratch, norm,
                (mpfr_ptr)0);
    return failures > 0;
}
