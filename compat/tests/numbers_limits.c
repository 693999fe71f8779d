/* The helpers at the ends of their range, on bad input, and under a host's own GMP allocator. */
#include <mps/mps.h>

static int failures;

#define CHECK(condition) \
    ((condition) ? (void)0 : (void)(failures++, printf("line %d: %s\n", __LINE__, #condition)))

/* Marks each block, so that one which did not come from here is caught. */
enum { MARK = 0x5eed, HEADER_WORDS = 2 };
static long live_blocks;

static void *allocate(size_t size)
{
    long *block = malloc(size + HEADER_WORDS * sizeof *block);
    *block = MARK;
    live_blocks++;
    return block + HEADER_WORDS;
}

static void release(void *memory, size_t size)
{
    (void)size;
    long *block = (long *)memory - HEADER_WORDS;
    CHECK(*block == MARK);
    live_blocks--;
    free(block);
}

static void *reallocate(void *memory, size_t old_size, size_t size)
{
    void *moved = memcpy(allocate(size), memory, old_size < size ? old_size : size);
    release(memory, old_size);
    return moved;
}

static int is(const rdpe_t x, double m, long e)
{
    return x->m == m && x->e == e;
}

static int prints_as(const rdpe_t x, const char *text)
{
    char buffer[40];
    return strcmp(rdpe_get_str(buffer, x), text) == 0;
}

static void rdpe_saturates(void)
{
    rdpe_t x, y;
    CHECK((rdpe_sqr(x, RDPE_MAX), is(x, 0.5, LONG_MAX)));
    CHECK((rdpe_sqr(x, RDPE_MIN), is(x, 0.5, LONG_MIN)));
    CHECK((rdpe_add(x, RDPE_MAX, RDPE_MAX), is(x, 0.5, LONG_MAX)));
    CHECK((rdpe_sub(x, RDPE_MIN, RDPE_MAX), is(x, -0.5, LONG_MAX)));
    CHECK((rdpe_mul(x, RDPE_MAX, RDPE_MIN), is(x, 0.5, -2)));
    CHECK((rdpe_div(x, RDPE_MIN, RDPE_MAX), is(x, 0.5, LONG_MIN)));
    CHECK((rdpe_inv(x, RDPE_MIN), is(x, 0.5, LONG_MAX)));
    CHECK((rdpe_mul_d(x, RDPE_MAX, -3), is(x, -0.5, LONG_MAX)));
    CHECK((rdpe_sqrt(x, RDPE_MAX), is(x, 0.5, LONG_MAX / 2 + 1)));
    CHECK((rdpe_mul_2exp(x, rdpe_one, ULONG_MAX), is(x, 0.5, LONG_MAX)));
    CHECK((rdpe_div_2exp(x, rdpe_one, ULONG_MAX), is(x, 0.5, LONG_MIN)));
    CHECK((rdpe_mul_2exp(x, rdpe_zero, 5), is(x, 0, 0)));
    CHECK((rdpe_set_2dl(x, 4, LONG_MAX), is(x, 0.5, LONG_MAX)));
    CHECK((rdpe_set_dl(x, -1, LONG_MAX), is(x, -0.5, LONG_MAX)));
    CHECK((rdpe_set_dl(x, 1, LONG_MIN), is(x, 0.5, LONG_MIN)));
    CHECK((rdpe_set_d(y, -5), rdpe_pow_si(x, y, LONG_MAX), is(x, -0.5, LONG_MAX)));
    CHECK((rdpe_pow_si(x, y, LONG_MIN), is(x, 0.5, LONG_MIN)));
    CHECK(rdpe_lt(RDPE_MIN, RDPE_MAX) && rdpe_gt(RDPE_MIN, rdpe_zero) && rdpe_lt(y, RDPE_MIN));
    CHECK((rdpe_neg(x, RDPE_MAX), rdpe_lt(x, y) && rdpe_cmp(y, x) == 1));
    CHECK(rdpe_get_d(RDPE_MAX) == INFINITY && rdpe_get_d(RDPE_MIN) == 0);
    CHECK((rdpe_set_d(x, 0x3p-1074), is(x, 0.75, -1072) && rdpe_get_d(x) == 0x3p-1074));
    CHECK((rdpe_set_d(x, DBL_MAX), rdpe_get_d(x) == DBL_MAX));
    CHECK((rdpe_set_d(x, NAN), !rdpe_le(x, y) && !rdpe_ge(x, y)));

    CHECK(prints_as(RDPE_MAX, " 3.45233074495014x+2776511644261678565"));
    CHECK(prints_as(RDPE_MIN, " 0.36207423110559x-2776511644261678566"));
    CHECK((rdpe_set_d(x, 1e300), prints_as(x, " 1.00000000000000x+300")));
    CHECK((rdpe_set_d(x, nextafter(1000, 0)), prints_as(x, " 1.00000000000000x+003")));
    CHECK((rdpe_inv(x, rdpe_zero), prints_as(x, " infx+000")));
}

static void complex_numbers_saturate(void)
{
    cdpe_t z, w;
    rdpe_t x;
    cdpe_set_2dl(z, 0.75, LONG_MAX, 0.5, LONG_MAX);
    CHECK((cdpe_sqr(w, z), is(w->r, 0.5, LONG_MAX) && is(w->i, 0.5, LONG_MAX)));
    CHECK((cdpe_div(w, z, z), cdpe_eq(w, cdpe_one)));
    CHECK((cdpe_mod(x, z), x->e == LONG_MAX && fabs(x->m - hypot(0.75, 0.5)) < 1e-15));

    cplx_t huge = {{0x3p1000, 0x4p1000}}, quotient;
    CHECK(cplx_mod(huge) == 0x5p1000);
    CHECK((cplx_div(quotient, huge, huge), cplx_eq(quotient, cplx_one)));
}

static int is_vast(mpf_t x, int sign)
{
    rdpe_t size;
    mpf_get_rdpe(size, x);
    return mpf_sgn(x) == sign && size->e > LONG_MAX - 128;
}

static int is_tiny(mpf_t x)
{
    rdpe_t size;
    mpf_get_rdpe(size, x);
    return mpf_sgn(x) != 0 && size->e < LONG_MIN + 128;
}

static void mpc_saturates(mpc_t z, mpc_t w)
{
    mpc_set_si(z, 3, 0);
    for (int i = 0; i < 100; i++)
        mpc_sqr_eq(z);
    CHECK(is_vast(z->r, 1));
    CHECK((mpc_inv_eq(z), mpc_sqr_eq(z), is_tiny(z->r)));
    CHECK((mpc_set_si(z, -5, 0), mpc_pow_si(w, z, LONG_MAX), is_vast(w->r, -1)));
    CHECK((mpc_pow_si(w, z, LONG_MIN), is_tiny(w->r)));
    CHECK((mpc_mul_2exp(w, z, ULONG_MAX), is_vast(w->r, -1)));
    CHECK((mpc_div_2exp(w, z, ULONG_MAX), is_tiny(w->r)));

    /* GMP would raise a signal on each of these. */
    CHECK((mpc_div_ui(w, z, 0), is_vast(w->r, -1) && mpf_sgn(w->i) == 0));
    CHECK((mpc_set_si(w, 0, 0), mpc_div(w, z, w), is_vast(w->r, -1)));
    CHECK((mpc_set_d(w, NAN, INFINITY), mpf_sgn(w->r) == 0 && is_vast(w->i, 1)));

    FILE *file = tmpfile();
    CHECK(mpc_out_str(file, 10, (size_t)-1, w) == 1);
    CHECK(mpc_out_str(file, 99, 0, w) == 0);
    fclose(file);
}

static void mpc_rounds(mpc_t z)
{
    cplx_t rounded;
    /* A tie, and the least bit more. */
    mpc_set_str(z, "1.00000000000008", "1.000000000000080000000000000000000001", 16);
    mpc_get_cplx(rounded, z);
    CHECK(rounded->r == 1 && rounded->i == 1 + DBL_EPSILON);

    /* The result's precision counts, however short the operands. */
    mpc_t three;
    mpc_init2(three, 1);
    mpc_set_ui(three, 3, 0);
    mpc_inv(z, three);
    mpc_mul_eq(z, three);
    mpc_sub_eq_ui(z, 1, 0);
    mpc_get_cplx(rounded, z);
    CHECK(cplx_mod(rounded) < 0x1p-250);

    /* The other tests must leave these two out. */
    mpc_set_si(z, 5, -1);
    mpc_sub_eq_f(z, three->r);
    mpc_mul_eq_f(z, three->r);
    mpc_get_cplx(rounded, z);
    CHECK(rounded->r == 6 && rounded->i == -3);
    mpc_clear(three);
}

static size_t read_text(mpc_t z, const char *text)
{
    FILE *file = tmpfile();
    fputs(text, file);
    rewind(file);
    size_t result = mpc_inp_str(z, file, 10);
    fclose(file);
    return result;
}

static void bad_input(mpc_t z)
{
    CHECK(read_text(z, " \n( 1.0 ,0 )") == 1 && mpc_eq_one(z));
    const char *bad[] = {"", "(", "(2", "(2, 3", "(2 3)", "(2,)", "2, 3)", "x(2, 3)", "(2, 3 4)",
                         "(2, three)", "(2, 1e99999999999999999999)"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        CHECK(read_text(z, bad[i]) == 0 && mpc_eq_one(z));
    CHECK(mpc_set_str(z, "2", NULL, 10) == -1 && mpc_set_str(z, "2", "3", 99) == -1);

    mpc_add(z, z, NULL);
    mpc_add(NULL, z, z);
    mpc_init2(NULL, 64);
    mpc_clear(NULL);
    mpc_vclear(NULL, 3);
    mpc_vinit2((mpc_t *)z, -1, 64);
    CHECK(mpc_eq_one(z) && !mpc_eq_one(NULL) && rdpe_get_str(NULL, NULL) == NULL);
}

int main(void)
{
    mp_set_memory_functions(allocate, reallocate, release);
    rdpe_saturates();
    complex_numbers_saturate();

    /* GMP sets one up and the library clears it, and the other way round. */
    mpc_t z, w;
    mpf_init(z->r);
    mpf_init(z->i);
    mpc_set_prec(z, 256);
    mpc_init(w);
    CHECK(live_blocks == 4 && mpc_get_prec(z) == 256 && mpc_get_prec(w) == mpf_get_default_prec());
    mpc_saturates(z, w);
    mpc_rounds(z);
    bad_input(z);
    mpc_clear(z);
    mpf_clear(w->r);
    mpf_clear(w->i);

    mpc_t pair[2];
    mpc_vinit(pair, 2);
    CHECK(live_blocks == 4 && mpc_eq_zero(pair[1]));
    mpc_vclear(pair, 2);
    CHECK(live_blocks == 0);
    return failures > 0;
}
