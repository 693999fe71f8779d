/* The calls that each known client of MPSolve makes, in its order and with its way of holding the
 * results. What a client leaks is freed here, so that any leak is the library's. */
#include "support.h"

/* New in MPSolve 3.2.2, so null when this runs on 3.2.1. */
void mps_context_set_search_set(mps_context *ctx, mps_search_set set) __attribute__((weak));
void mps_context_set_n_threads(mps_context *ctx, int n) __attribute__((weak));

enum { DEGREE = 12, DOUBLE_BITS = 50, DEFAULT_BITS = 40 };

static uint64_t seed = 1;

static void set_random_q(mpq_t q)
{
    long numerator = random_coeff(&seed);
    mpq_set_si(q, numerator, labs(random_coeff(&seed)));
    mpq_canonicalize(q);
}

static void set_random_coeff_q(mps_context *ctx, mps_monomial_poly *f, int i, mps_boolean is_complex)
{
    mpq_t re, im;
    mpq_inits(re, im, NULL);
    set_random_q(re);
    if (is_complex)
        set_random_q(im);
    mps_monomial_poly_set_coefficient_q(ctx, f, i, re, im);
    mpq_clears(re, im, NULL);
}

static void set_random_coeff_d(mps_context *ctx, mps_monomial_poly *f, int i, mps_boolean is_complex)
{
    double re = random_coeff(&seed) / 7.0;
    mps_monomial_poly_set_coefficient_d(ctx, f, i, re, is_complex ? random_coeff(&seed) / 3.0 : 0);
}

static void set_random_coeff_f(mps_context *ctx, mps_monomial_poly *f, int i, long bits)
{
    mpc_t c;
    mpc_init2(c, bits);
    mpf_set_si(mpc_Re(c), random_coeff(&seed));
    mpf_div_ui(mpc_Re(c), mpc_Re(c), 7);
    mps_monomial_poly_set_coefficient_f(ctx, f, i, c);
    mpc_clear(c);
}

static mps_monomial_poly *random_poly_d(mps_context *ctx, mps_boolean is_complex)
{
    mps_monomial_poly *f = mps_monomial_poly_new(ctx, DEGREE);
    for (int i = 0; i <= DEGREE; i++)
        set_random_coeff_d(ctx, f, i, is_complex);
    return f;
}

static void print_from_own_array(mps_context *ctx, int count, int bits)
{
    cplx_t *own = cplx_valloc(count), *roots = own;
    CHECK(mps_context_get_roots_d(ctx, &roots, NULL) == 0 && roots == own);
    print_roots_d(roots, count, bits);
    cplx_vfree(roots);
}

static void print_from_own_arrays_m(mps_context *ctx, int count, int bits)
{
    mpc_t *roots = mpc_valloc(count);
    rdpe_t *radii = rdpe_valloc(count);
    mpc_vinit2(roots, count, 0);
    rdpe_vinit(radii, count);
    CHECK(mps_context_get_roots_m(ctx, &roots, &radii) == 0);
    print_roots_m(roots, radii, count, bits);
    for (int i = 0; i < count; i++)
        CHECK(rdpe_lt(rdpe_zero, radii[i]) ? rdpe_log(radii[i]) < 0 : rdpe_get_d(radii[i]) == 0);
    mpc_vclear(roots, count);
    free(roots);
    free(radii);
}

static void print_from_library_array_m(mps_context *ctx, int count, int bits)
{
    mpc_t *roots = NULL;
    CHECK(mps_context_get_roots_m(ctx, &roots, NULL) == 0);
    print_roots_m(roots, NULL, count, bits);
    mpc_vclear(roots, count);
    free(roots);
}

static void finish(mps_context *ctx, void *f)
{
    CHECK(!mps_context_has_errors(ctx));
    mps_polynomial_free(ctx, MPS_POLYNOMIAL(f));
    mps_context_free(ctx);
}

static void macaulay2(char field, long bits)
{
    printf("Macaulay2, field %c, %ld bits\n", field, bits);
    mps_context *ctx = mps_context_new();
    mps_monomial_poly *f = mps_monomial_poly_new(ctx, DEGREE);
    mps_context_select_algorithm(ctx, MPS_ALGORITHM_SECULAR_GA);
    for (int i = DEGREE; i >= 0; i -= i > 3 ? 3 : 1) {
        if (field == 'q')
            set_random_coeff_q(ctx, f, i, false);
        else if (field == 'd')
            set_random_coeff_d(ctx, f, i, true);
        else
            set_random_coeff_f(ctx, f, i, bits);
    }
    mps_context_set_input_poly(ctx, MPS_POLYNOMIAL(f));
    mps_context_set_output_prec(ctx, bits);
    mps_context_set_output_goal(ctx, MPS_OUTPUT_GOAL_APPROXIMATE);
    mps_mpsolve(ctx);
    if (bits <= 53)
        print_from_own_array(ctx, DEGREE, DOUBLE_BITS);
    else
        print_from_library_array_m(ctx, DEGREE, bits - 2);
    mps_monomial_poly_free(ctx, MPS_POLYNOMIAL(f));
    mps_context_free(ctx);
}

static void sdpb(void)
{
    enum { BITS = 256 };
    puts("SDPB");
    mps_context *ctx = mps_context_new();
    mps_context_set_input_prec(ctx, BITS);
    ask_for_bits(ctx, MPS_ALGORITHM_STANDARD_MPSOLVE, BITS);
    if (mps_context_set_search_set) {
        mps_context_set_search_set(ctx, MPS_SEARCH_SET_POSITIVE_REAL_PART);
        mps_context_set_n_threads(ctx, 1);
    }
    mps_monomial_poly *f = mps_monomial_poly_new(ctx, DEGREE);
    for (int i = 0; i <= DEGREE; i++)
        set_random_coeff_f(ctx, f, i, BITS);
    CHECK(mps_monomial_poly_get_precision(ctx, f) == BITS);
    mps_context_set_input_poly(ctx, MPS_POLYNOMIAL(f));
    mps_mpsolve(ctx);
    CHECK(!mps_context_has_errors(ctx) && !mps_context_error_msg(ctx));
    CHECK(mps_context_get_degree(ctx) == DEGREE && mps_context_get_zero_roots(ctx) == 0);

    mpc_t *roots = NULL;
    rdpe_t *radii = NULL;
    mps_context_get_roots_m(ctx, &roots, &radii);
    for (int i = 0; i < DEGREE; i++) {
        mps_root_status status = mps_context_get_root_status(ctx, i);
        CHECK(strlen(MPS_ROOT_STATUS_TO_STRING(status)) > 0);
        if (mpf_sgn(roots[i]->r) > 0) {
            double mantissa;
            long exponent;
            rdpe_get_2dl(&mantissa, &exponent, radii[i]);
            CHECK(MPS_ROOT_STATUS_IS_APPROXIMATED(status) && exponent < 10 - BITS);
            print_roots_m(roots + i, radii + i, 1, BITS - 2);
        }
    }
    mpc_vclear(roots, DEGREE);
    mpc_vfree(roots);
    rdpe_vfree(radii);
    mps_monomial_poly_free(ctx, MPS_POLYNOMIAL(f));
    mps_context_free(ctx);
}

static void giac(mps_algorithm algorithm, mps_output_goal goal)
{
    printf("Giac, algorithm %d, goal %d\n", algorithm, goal);
    mps_context *ctx = mps_context_new();
    mps_monomial_poly *f = mps_monomial_poly_new(ctx, DEGREE);
    mps_context_select_algorithm(ctx, algorithm);
    for (int i = 0; i <= DEGREE; i++)
        set_random_coeff_q(ctx, f, i, true);
    mps_context_set_input_poly(ctx, MPS_POLYNOMIAL(f));
    mps_context_set_output_prec(ctx, 120);
    mps_context_set_output_goal(ctx, goal);
    mps_mpsolve(ctx);
    print_from_own_arrays_m(ctx, DEGREE, goal == MPS_OUTPUT_GOAL_ISOLATE ? 30 : 118);
    finish(ctx, f);
}

static void bpas(void)
{
    const int degrees[] = {4, 17, 2, 9};
    mps_monomial_poly *polys[LENGTH(degrees)];
    mps_context *ctx = mps_context_new();
    for (int k = 0; k < LENGTH(degrees); k++) {
        printf("BPAS, degree %d\n", degrees[k]);
        mps_monomial_poly *f = polys[k] = mps_monomial_poly_new(ctx, degrees[k]);
        if (k == 0)
            mps_context_set_input_prec(ctx, 20);
        ask_for_bits(ctx, MPS_ALGORITHM_SECULAR_GA, 90);
        set_random_coeff_q(ctx, f, 0, false);
        set_random_coeff_q(ctx, f, 1, false);
        set_random_coeff_q(ctx, f, degrees[k], false);
        mps_context_set_input_poly(ctx, MPS_POLYNOMIAL(f));
        mps_mpsolve(ctx);
        print_from_own_arrays_m(ctx, degrees[k], 88);
    }
    for (int k = 1; k < LENGTH(degrees); k++)
        mps_polynomial_free(ctx, MPS_POLYNOMIAL(polys[k]));
    finish(ctx, polys[0]);
}

/* Julia sets the entries up and clears them with GMP itself. */
static void julia_solve(mps_context *ctx, mps_polynomial *f)
{
    mps_context_set_input_poly(ctx, f);
    ask_for_bits(ctx, MPS_ALGORITHM_SECULAR_GA, 150);
    mps_mpsolve(ctx);
    int count = mps_context_get_degree(ctx);
    printf("MPSolve.jl, %s, degree %d\n", f->type_name, count);
    mpc_t *roots = mpc_valloc(count);
    rdpe_t *radii = rdpe_valloc(count);
    for (int i = 0; i < count; i++)
        mpf_inits(roots[i]->r, roots[i]->i, NULL);
    mps_context_get_roots_m(ctx, &roots, &radii);
    print_roots_m(roots, radii, count, 148);
    for (int i = 0; i < count; i++)
        mpf_clears(roots[i]->r, roots[i]->i, NULL);
    free(roots);
    free(radii);
}

static void julia(void)
{
    const long with_zero_roots[] = {0, 0, 7, -3, 0, 2};
    mps_context *ctx = mps_context_new();
    mps_polynomial *f = (mps_polynomial *)integer_poly(ctx, with_zero_roots, 5);
    julia_solve(ctx, f);
    mps_monomial_poly_free(ctx, f);
    mps_context_free(ctx);

    ctx = mps_context_new();
    mps_secular_equation *secular = mps_secular_equation_new_raw(ctx, 6);
    mpq_t parts[4];
    for (int k = 0; k < 4; k++)
        mpq_init(parts[k]);
    for (int i = 0; i < 6; i++) {
        for (int k = 0; k < 4; k++)
            set_random_q(parts[k]);
        mps_secular_equation_set_coefficient_q(ctx, secular, i, parts[0], parts[1], parts[2],
                                               parts[3]);
    }
    for (int k = 0; k < 4; k++)
        mpq_clear(parts[k]);
    julia_solve(ctx, (mps_polynomial *)secular);
    mps_secular_equation_free(ctx, (mps_polynomial *)secular);
    mps_context_free(ctx);
}

static void python(void)
{
    const long coeffs[] = {-5, -2, 0, 1};
    mps_context *ctx = mps_context_new();
    mps_monomial_poly *f = integer_poly(ctx, coeffs, 3);
    cplx_t coeff;
    mps_monomial_poly_get_coefficient_d(ctx, f, 1, coeff);
    CHECK(cplx_Re(coeff) == -2 && cplx_Im(coeff) == 0);
    for (int algorithm = MPS_ALGORITHM_SECULAR_GA; algorithm >= 0; algorithm--) {
        printf("Python, algorithm %d\n", algorithm);
        mps_context_set_input_poly(ctx, (mps_polynomial *)f);
        ask_for_bits(ctx, algorithm, 100);
        mps_mpsolve(ctx);
        print_from_own_array(ctx, mps_context_get_degree(ctx), DOUBLE_BITS);
    }
    finish(ctx, f);
}

static void start_d(mps_context *ctx, mps_polynomial *f, mps_approximation **guesses)
{
    for (int i = 0; i < f->degree; i++) {
        cplx_t guess;
        cplx_set_d(guess, cos(i + 0.5), sin(i + 0.5));
        mps_approximation_set_fvalue(ctx, guesses[i], guess);
    }
}

static void start_dpe(mps_context *ctx, mps_polynomial *f, mps_approximation **guesses)
{
    for (int i = 0; i < f->degree; i++) {
        cplx_t guess;
        cdpe_t wide;
        cplx_set_d(guess, cos(i + 0.5), sin(i + 0.5));
        cdpe_set_x(wide, guess);
        mps_approximation_set_dvalue(ctx, guesses[i], wide);
    }
}

static void octave(void)
{
    puts("Octave");
    mps_context *ctx = mps_context_new();
    mps_monomial_poly *f = random_poly_d(ctx, true);
    MPS_POLYNOMIAL(f)->fstart = start_d;
    MPS_POLYNOMIAL(f)->dstart = start_dpe;
    mps_context_set_input_poly(ctx, MPS_POLYNOMIAL(f));
    mps_context_select_algorithm(ctx, MPS_ALGORITHM_SECULAR_GA);
    mps_context_set_output_goal(ctx, MPS_OUTPUT_GOAL_APPROXIMATE);
    mps_mpsolve(ctx);
    print_from_own_array(ctx, mps_context_get_degree(ctx), DEFAULT_BITS);
    finish(ctx, f);
}

static void matlab(void)
{
    puts("MATLAB, strings");
    const char *re[] = {"-1/3", "2.5e-1", "17", "-0.125", "3e2"};
    const char *im[] = {NULL, "1", "-2/7", NULL, "0"};
    mps_context *ctx = mps_context_new();
    mps_monomial_poly *f = mps_monomial_poly_new(ctx, 4);
    for (int i = 0; i <= 4; i++)
        mps_monomial_poly_set_coefficient_s(ctx, f, i, re[i], im[i]);
    mps_context_set_input_poly(ctx, MPS_POLYNOMIAL(f));
    ask_for_bits(ctx, MPS_ALGORITHM_STANDARD_MPSOLVE, 180);
    mps_mpsolve(ctx);
    print_from_library_array_m(ctx, 4, 178);
    finish(ctx, f);

    puts("MATLAB, Chebyshev");
    ctx = mps_context_new();
    mps_chebyshev_poly *series = mps_chebyshev_poly_new(ctx, DEGREE, MPS_STRUCTURE_COMPLEX_FP);
    mpc_t c;
    mpc_init2(c, 64);
    for (int i = 0; i <= DEGREE; i++) {
        mpc_set_d(c, random_coeff(&seed) / 8.0, i % 3);
        mps_chebyshev_poly_set_coefficient_f(ctx, series, i, c);
    }
    mpc_clear(c);
    mps_context_set_input_poly(ctx, MPS_POLYNOMIAL(series));
    ask_for_bits(ctx, MPS_ALGORITHM_SECULAR_GA, 53);
    mps_mpsolve(ctx);
    print_from_own_array(ctx, DEGREE, DEFAULT_BITS);
    finish(ctx, series);
}

static void fortran(void)
{
    puts("Fortran");
    mps_context *ctx = mps_context_new();
    mps_monomial_poly *f = random_poly_d(ctx, true);
    mps_context_set_input_poly(ctx, MPS_POLYNOMIAL(f));
    mps_context_set_output_prec(ctx, 53);
    mps_context_set_output_goal(ctx, MPS_OUTPUT_GOAL_APPROXIMATE);
    mps_mpsolve(ctx);
    print_from_own_array(ctx, DEGREE, DOUBLE_BITS);
    finish(ctx, f);
}

/* This and FTK ask only for isolation, yet rely on nearly all the digits of a double. */
static void polymv(void)
{
    puts("polyMV");
    mps_context *ctx = mps_context_new();
    mps_monomial_poly *f = mps_monomial_poly_new(ctx, DEGREE);
    mps_context_select_algorithm(ctx, MPS_ALGORITHM_SECULAR_GA);
    for (int i = 0; i <= DEGREE; i++)
        set_random_coeff_q(ctx, f, i, true);
    mps_context_set_input_poly(ctx, MPS_POLYNOMIAL(f));
    mps_mpsolve(ctx);
    print_from_own_array(ctx, DEGREE, 44);
    finish(ctx, f);
}

static void ftk(void)
{
    puts("FTK");
    mps_context *ctx = mps_context_new();
    mps_monomial_poly *f = random_poly_d(ctx, false);
    mps_context_select_algorithm(ctx, MPS_ALGORITHM_SECULAR_GA);
    mps_context_set_input_poly(ctx, MPS_POLYNOMIAL(f));
    mps_mpsolve(ctx);
    print_from_own_array(ctx, DEGREE, 44);
    mps_monomial_poly_free(ctx, MPS_POLYNOMIAL(f));
    mps_context_free(ctx);
}

static void psmm(void)
{
    puts("PSMM, Lehmer's polynomial");
    const long lehmer[] = {1, 1, 0, -1, -1, -1, -1, -1, 0, 1, 1};
    mps_context *ctx = mps_context_new();
    mps_thread_pool_set_concurrency_limit(ctx, NULL, 1);
    mps_polynomial *f = MPS_POLYNOMIAL(integer_poly(ctx, lehmer, 10));
    mps_context_set_input_poly(ctx, f);
    ask_for_bits(ctx, MPS_ALGORITHM_STANDARD_MPSOLVE, 128);
    mps_mpsolve(ctx);
    print_from_own_arrays_m(ctx, 10, 126);
    mps_polynomial_free(ctx, f);

    puts("PSMM, Chebyshev in the same context");
    mps_chebyshev_poly *series = mps_chebyshev_poly_new(ctx, 5, MPS_STRUCTURE_REAL_INTEGER);
    for (int i = 0; i <= 5; i++)
        mps_chebyshev_poly_set_coefficient_i(ctx, series, i, random_coeff(&seed), 0);
    mps_context_set_input_poly(ctx, MPS_POLYNOMIAL(series));
    ask_for_bits(ctx, MPS_ALGORITHM_SECULAR_GA, 128);
    mps_mpsolve(ctx);
    /* The original does not refine the roots of a Chebyshev series. */
    print_from_own_arrays_m(ctx, 5, DEFAULT_BITS);
    finish(ctx, series);
}

int main(void)
{
    macaulay2('q', 53);
    macaulay2('d', 53);
    macaulay2('q', 200);
    macaulay2('f', 200);
    sdpb();
    giac(MPS_ALGORITHM_STANDARD_MPSOLVE, MPS_OUTPUT_GOAL_ISOLATE);
    giac(MPS_ALGORITHM_STANDARD_MPSOLVE, MPS_OUTPUT_GOAL_APPROXIMATE);
    giac(MPS_ALGORITHM_SECULAR_GA, MPS_OUTPUT_GOAL_ISOLATE);
    giac(MPS_ALGORITHM_SECULAR_GA, MPS_OUTPUT_GOAL_APPROXIMATE);
    bpas();
    julia();
    python();
    octave();
    matlab();
    fortran();
    polymv();
    ftk();
    psmm();
    return 0;
}
