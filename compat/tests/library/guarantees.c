/* What holds only on our library: true radii, errors in place of crashes, and the functions of
 * MPSolve 3.2.2. */
#include <fenv.h>
#include <limits.h>
#include <semaphore.h>
#include <unistd.h>

#include "support.h"

enum { EXACT_BITS = 2048 };

static mps_context *solved(const char *expression, long bits)
{
    mps_context *ctx = mps_context_new();
    mps_polynomial *f = mps_parse_inline_poly_from_string(ctx, expression);
    mps_context_set_input_poly(ctx, f);
    /* The context keeps the polynomial alive. */
    mps_polynomial_free(ctx, f);
    ask_for_bits(ctx, MPS_ALGORITHM_STANDARD_MPSOLVE, bits);
    mps_mpsolve(ctx);
    CHECK(!mps_context_has_errors(ctx));
    return ctx;
}

/* Checks that the error has these words, and frees the context. */
static void expect_error(mps_context *ctx, const char *words)
{
    char *message = mps_context_error_msg(ctx);
    check(message && strstr(message, words), __FILE__, __LINE__, words);
    CHECK(mps_context_has_errors(ctx));
    free(message);
    mps_context_free(ctx);
}

static int holds(const mpf_t centre, const mpf_t radius, const mpf_t point)
{
    mpf_t gap;
    mpf_init2(gap, EXACT_BITS);
    mpf_sub(gap, centre, point);
    mpf_abs(gap, gap);
    int result = mpf_cmp(gap, radius) <= 0;
    mpf_clear(gap);
    return result;
}

static int holds_d(double centre, double radius, const mpf_t point)
{
    mpf_t c, r;
    mpf_init_set_d(c, centre);
    mpf_init_set_d(r, radius);
    int result = holds(c, r, point);
    mpf_clears(c, r, NULL);
    return result;
}

static int holds_m(mpc_t centre, rdpe_t radius, const mpf_t point)
{
    mpf_t r;
    mpf_init_set_d(r, rdpe_get_d(radius));
    int result = mpf_sgn(mpc_Im(centre)) == 0 && holds(mpc_Re(centre), r, point);
    mpf_clear(r);
    return result;
}

static void radii_are_true(long bits)
{
    mpf_t root;
    mpf_init2(root, EXACT_BITS);
    mpf_sqrt_ui(root, 2);
    mps_context *ctx = solved("x^2-2", bits);
    cplx_t *centres = NULL;
    double *radii = NULL;
    CHECK(mps_context_get_roots_d(ctx, &centres, &radii) == 0);
    CHECK(holds_d(cplx_Re(centres[1]), radii[1], root) && radii[1] < 1e-15);
    free(centres);
    free(radii);

    mpc_t *long_centres = NULL;
    rdpe_t *long_radii = NULL;
    CHECK(mps_context_get_roots_m(ctx, &long_centres, &long_radii) == 0);
    CHECK(holds_m(long_centres[1], long_radii[1], root));
    CHECK(rdpe_get_d(long_radii[1]) <= ldexp(sqrt(2), -bits));
    CHECK(mps_context_get_data_prec_max(ctx) >= bits);

    mps_approximation **all = mps_context_get_approximations(ctx);
    mps_approximation *copy = mps_approximation_copy(ctx, all[1]);
    cplx_t centre;
    mps_approximation_get_fvalue(ctx, copy, centre);
    CHECK(holds_d(cplx_Re(centre), mps_approximation_get_frad(ctx, copy), root));
    mpc_set_prec(long_centres[0], 1);
    mps_approximation_get_mvalue(ctx, copy, long_centres[0]);
    mps_approximation_get_drad(ctx, copy, long_radii[0]);
    CHECK(holds_m(long_centres[0], long_radii[0], root));
    cdpe_t wide;
    mps_approximation_get_dvalue(ctx, copy, wide);
    CHECK(holds_d(rdpe_get_d(cdpe_Re(wide)), rdpe_get_d(long_radii[0]), root));
    mps_approximation_free(ctx, copy);
    mps_approximation_free(ctx, all[0]);
    mps_approximation_free(ctx, all[1]);
    free(all);
    mpc_vclear(long_centres, 2);
    free(long_centres);
    free(long_radii);
    mpf_clear(root);
    mps_context_free(ctx);
}

static void radii_ignore_the_rounding_mode(void)
{
    const int modes[] = {FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};
    for (int k = 0; k < LENGTH(modes); k++) {
        fesetround(modes[k]);
        radii_are_true(53);
        CHECK(fegetround() == modes[k]);
    }
    fesetround(FE_TONEAREST);
}

static void roots_beyond_doubles(void)
{
    mps_context *ctx = solved("(x-1e-400)*(x-2)*(x-1e400)", 53);
    cplx_t roots[3], *centres = roots;
    double radii[3], *own_radii = radii;
    mps_context_get_roots_d(ctx, &centres, &own_radii);
    CHECK(cplx_Re(roots[0]) == 0 && radii[0] > 0 && radii[0] < 1e-300);
    CHECK(cplx_Re(roots[1]) == 2 && isinf(cplx_Re(roots[2])) && isinf(radii[2]));
    mps_context_free(ctx);
}

static void array_lengths(void)
{
    mps_context *ctx = solved("x^2*(x-3)", 53);
    cplx_t own[2] = {{{-1, -1}}, {{-1, -1}}}, *roots = own;
    double own_radii[2] = {-1, -1}, *radii = NULL;
    mps_context_get_roots_d(ctx, &roots, &radii);
    CHECK(cplx_Re(own[0]) == 3 && cplx_Re(own[1]) == -1);
    free(radii);

    roots = NULL;
    radii = own_radii;
    mps_context_get_roots_d(ctx, &roots, &radii);
    CHECK(own_radii[0] >= 0 && own_radii[1] == -1);
    CHECK(cplx_Re(roots[0]) == 3 && cplx_eq_zero(roots[1]) && cplx_eq_zero(roots[2]));
    free(roots);

    mpc_t *padded = NULL;
    mps_context_get_roots_m(ctx, &padded, NULL);
    CHECK(!mpc_eq_zero(padded[0]) && mpc_eq_zero(padded[1]) && mpc_eq_zero(padded[2]));
    mpc_vclear(padded, 3);
    free(padded);
    mps_context_free(ctx);

    /* Parsing another polynomial neither lengthens nor loses the roots of the attached one. */
    ctx = solved("x-3", 53);
    roots = own;
    mps_polynomial_free(ctx, mps_parse_inline_poly_from_string(ctx, "x^10-1"));
    CHECK(mps_context_get_degree(ctx) == 10);
    mps_context_get_roots_d(ctx, &roots, NULL);
    CHECK(cplx_Re(own[0]) == 3 && cplx_Re(own[1]) == -1);
    mps_mpsolve(ctx);
    CHECK(mps_context_get_degree(ctx) == 1);
    mps_context_free(ctx);

    ctx = solved("x^3", 53);
    CHECK(mps_context_get_degree(ctx) == 0 && mps_context_get_zero_roots(ctx) == 3);
    mps_context_free(ctx);
}

/* Solves, checks that the roots are these real numbers in this order, and frees everything. */
static void expect_roots(mps_context *ctx, void *f, int count, const double *expected)
{
    if (f)
        mps_context_set_input_poly(ctx, f);
    mps_mpsolve(ctx);
    cplx_t *roots = NULL;
    CHECK(mps_context_get_roots_d(ctx, &roots, NULL) == 0 && !mps_context_has_errors(ctx));
    CHECK(mps_context_get_degree(ctx) == count);
    for (int i = 0; i < count; i++)
        CHECK(hypot(cplx_Re(roots[i]) - expected[i], cplx_Im(roots[i])) < 1e-15);
    free(roots);
    /* Finalisers run in any order. */
    mps_context_free(ctx);
    mps_polynomial_free(NULL, f);
}

static void input_that_breaks_the_original(void)
{
    mps_context *ctx = mps_context_new();
    mps_monomial_poly *mixed = mps_monomial_poly_new(ctx, 2);
    mps_monomial_poly_set_coefficient_d(ctx, mixed, 0, 0.5, 0);
    mps_monomial_poly_set_coefficient_s(ctx, mixed, 1, "-3/2", NULL);
    mps_monomial_poly_set_coefficient_int(ctx, mixed, 2, 1, 0);
    expect_roots(ctx, mixed, 2, (double[]){0.5, 1});

    /* The standard algorithm, and a root at 0 that stays in the list. */
    ctx = mps_context_new();
    mps_chebyshev_poly *series = mps_chebyshev_poly_new(ctx, 3, MPS_STRUCTURE_REAL_INTEGER);
    mps_chebyshev_poly_set_coefficient_i(ctx, series, 3, 1, 0);
    expect_roots(ctx, series, 3, (double[]){-sqrt(0.75), sqrt(0.75), 0});

    ctx = mps_context_new();
    cplx_t weights[] = {{{1, 0}}, {{2, 0}}}, equal_poles[] = {{{5, 0}}, {{5, 0}}};
    expect_roots(ctx, mps_secular_equation_new(ctx, weights, equal_poles, 2), 2, (double[]){5, 8});

    ctx = mps_context_new();
    CHECK(mps_context_set_poly_i(ctx, (int[]){-4, 0, 1}, 2) == 0);
    expect_roots(ctx, NULL, 2, (double[]){-2, 2});

    ctx = mps_context_new();
    CHECK(mps_context_set_poly_d(ctx, weights, 1) == 0);
    mps_polynomial_free(ctx, mps_context_get_active_poly(ctx));
    expect_roots(ctx, NULL, 1, (double[]){-0.5});

    ctx = mps_context_new();
    expect_roots(ctx, mps_parse_string(ctx, "uri 0 1"), 1, (double[]){-1});
}

static void changes_after_attaching(void)
{
    mps_context *ctx = mps_context_new();
    mps_monomial_poly *f = integer_poly(ctx, (long[]){-1, 0, 1}, 2);
    mps_context_set_input_prec(ctx, 10);
    mps_context_set_input_poly(ctx, MPS_POLYNOMIAL(f));
    CHECK(MPS_POLYNOMIAL(f)->prec == 0);
    mps_context_set_input_prec(ctx, 10);
    CHECK(MPS_POLYNOMIAL(f)->prec == 10);
    mps_mpsolve(ctx);
    mps_monomial_poly_set_coefficient_int(ctx, f, 0, -9, 0);
    mps_monomial_poly_free(ctx, MPS_POLYNOMIAL(f));
    expect_roots(ctx, NULL, 2, (double[]){-3, 3});
}

/* Gives the context, whose solve must fail, with no root to show and a line in its log. */
static mps_context *unsolvable(mps_context *ctx, void *f)
{
    char *log = NULL;
    size_t length;
    FILE *stream = open_memstream(&log, &length);
    mps_context_set_log_stream(ctx, stream);
    mps_context_set_input_poly(ctx, f);
    mps_mpsolve(ctx);
    mps_context_set_log_stream(ctx, NULL);
    fclose(stream);
    char *message = mps_context_error_msg(ctx);
    CHECK(message && strstr(log, message));
    free(message);
    free(log);

    cplx_t *roots = NULL;
    double *radii = NULL;
    CHECK(mps_context_get_roots_d(ctx, &roots, &radii) != 0);
    for (int i = 0; i < mps_context_get_degree(ctx); i++)
        CHECK(isnan(cplx_Re(roots[i])) && isinf(radii[i]));
    free(roots);
    free(radii);
    mps_polynomial_free(ctx, f);
    return ctx;
}

static void bad_input(void)
{
    const long coeffs[] = {1, 2, 3};
    mps_context *ctx = mps_context_new();
    expect_error(unsolvable(ctx, mps_monomial_poly_new(ctx, 3)), "polynomial is zero");
    ctx = mps_context_new();
    expect_error(unsolvable(ctx, mps_monomial_poly_new(ctx, -1)), "the degree must be");
    ctx = mps_context_new();
    expect_error(unsolvable(ctx, mps_secular_equation_new_raw(ctx, ULONG_MAX)), "the degree must");
    expect_error(unsolvable(mps_context_new(), NULL), "is NULL");

    ctx = mps_context_new();
    mps_polynomial *own = mps_polynomial_new(ctx);
    own->type_name = "callers_own";
    own->degree = 7;
    expect_error(unsolvable(ctx, own), "only by callbacks");

    ctx = mps_context_new();
    mps_monomial_poly *f = integer_poly(ctx, coeffs, 2);
    mps_monomial_poly_set_coefficient_d(ctx, f, 1, NAN, 0);
    expect_error(unsolvable(ctx, f), "not a finite number");
    ctx = mps_context_new();
    f = integer_poly(ctx, coeffs, 2);
    mps_monomial_poly_set_coefficient_s(ctx, f, 1, "1.2.3", NULL);
    expect_error(unsolvable(ctx, f), "1.2.3");
    ctx = mps_context_new();
    f = integer_poly(ctx, coeffs, 2);
    mps_monomial_poly_set_coefficient_int(ctx, f, 3, 1, 0);
    expect_error(unsolvable(ctx, f), "index 3 is out of range");
    ctx = mps_context_new();
    f = integer_poly(ctx, coeffs, 2);
    mps_chebyshev_poly_set_coefficient_i(ctx, (mps_chebyshev_poly *)f, 0, 1, 0);
    CHECK(!mps_polynomial_cast("mps_chebyshev_poly", MPS_POLYNOMIAL(f)));
    expect_error(unsolvable(ctx, f), "not an mps_chebyshev_poly");
    ctx = mps_context_new();
    mps_context_set_output_prec(ctx, LONG_MAX);
    expect_error(unsolvable(ctx, integer_poly(ctx, coeffs, 2)), "bits must be");
    ctx = mps_context_new();
    mps_context_set_output_goal(ctx, 3);
    expect_error(unsolvable(ctx, integer_poly(ctx, coeffs, 2)), "mps_output_goal");

    ctx = mps_context_new();
    CHECK(!mps_parse_file(ctx, "/no/such.pol"));
    expect_error(ctx, "/no/such.pol");
    ctx = mps_context_new();
    CHECK(!mps_parse_string(ctx, "dri 0 1\n1 one"));
    expect_error(ctx, "line 2");
    ctx = mps_context_new();
    mps_output(ctx);
    expect_error(ctx, "no roots");
    ctx = solved("x-1", 53);
    CHECK(mps_context_get_root_status(ctx, 1) == MPS_ROOT_STATUS_CLUSTERED);
    expect_error(ctx, "no root 1");
    CHECK(mps_context_has_errors(NULL) && mps_context_get_degree(NULL) == 0);
}

static void values_and_newton_steps(void)
{
    mps_context *ctx = mps_context_new();
    mps_polynomial *f = mps_parse_inline_poly_from_string(ctx, "x^2-1/3");
    mpf_t exact;
    mpf_init2(exact, EXACT_BITS);
    mpf_set_ui(exact, 2);
    mpf_div_ui(exact, exact, 3);

    cplx_t x = {{1, 0}};
    double error;
    CHECK(mps_polynomial_feval(ctx, f, x, x, &error));
    CHECK(holds_d(cplx_Re(x), error, exact) && error < 1e-15);
    cplx_set_d(x, 1e200, 0);
    CHECK(!mps_polynomial_feval(ctx, f, x, x, &error));
    mpc_t z;
    rdpe_t radius;
    mpc_init2(z, 256);
    mpc_set_d(z, 1, 0);
    CHECK(mps_polynomial_meval(ctx, f, z, z, radius));
    CHECK(holds_m(z, radius, exact) && rdpe_get_d(radius) < 1e-75);
    CHECK(mpc_get_prec(z) == 256);

    mps_approximation *guesses[] = {mps_approximation_new(ctx), mps_approximation_new(ctx)};
    f->fstart(ctx, f, guesses);
    f->dstart(ctx, f, guesses);
    f->mstart(ctx, f, guesses);
    cdpe_t wide, wide_step;
    cplx_t step, narrowed;
    mps_approximation_get_fvalue(ctx, guesses[0], x);
    mps_approximation_get_dvalue(ctx, guesses[0], wide);
    cdpe_get_x(narrowed, wide);
    CHECK(cplx_eq(x, narrowed) && cplx_Re(x) > 0);
    f->fnewton(ctx, f, guesses[0], step);
    f->dnewton(ctx, f, guesses[0], wide_step);
    cdpe_get_x(narrowed, wide_step);
    CHECK(cplx_eq(step, narrowed));
    CHECK(mps_approximation_get_frad(ctx, guesses[0]) >= 2 * cplx_mod(step));

    mpc_t correction;
    mpc_init2(correction, 256);
    for (int steps = 0; mps_approximation_get_again(ctx, guesses[0]); steps++) {
        CHECK(steps < 20);
        f->mnewton(ctx, f, guesses[0], correction, 256);
        mps_approximation_get_mvalue(ctx, guesses[0], z);
        mpc_sub(z, z, correction);
        mps_approximation_set_mvalue(ctx, guesses[0], z);
    }
    mps_approximation_get_drad(ctx, guesses[0], radius);
    CHECK(fabs(mpf_get_d(mpc_Re(z)) - sqrt(1.0 / 3)) < 1e-15 && rdpe_get_d(radius) < 1e-70);

    mps_approximation_free(ctx, guesses[0]);
    mps_approximation_free(ctx, guesses[1]);
    mpc_clear(correction);
    mpc_clear(z);
    mpf_clear(exact);
    mps_polynomial_free(ctx, f);
    CHECK(!mps_context_has_errors(ctx));
    mps_context_free(ctx);
}

/* Solves again, and checks that `mps_output` prints this between two lines of the caller's. */
static void expect_output(mps_context *ctx, const char *expected)
{
    FILE *capture = tmpfile();
    int saved = dup(STDOUT_FILENO);
    dup2(fileno(capture), STDOUT_FILENO);
    mps_mpsolve(ctx);
    printf("[");
    mps_output(ctx);
    printf("]");
    fflush(stdout);
    dup2(saved, STDOUT_FILENO);
    close(saved);

    char text[256] = "";
    rewind(capture);
    CHECK(fread(text, 1, sizeof text - 1, capture) > 0);
    fclose(capture);
    check(strcmp(text, expected) == 0, __FILE__, __LINE__, text);
}

static void search_sets_and_output(void)
{
    mps_context *ctx = solved("x*(x-2)*(x+1)*(x^2+2*x+5)", 53);
    mps_context_set_n_threads(ctx, 2);
    mps_context_set_root_stream(ctx, NULL);
    mps_context_set_search_set(ctx, MPS_SEARCH_SET_POSITIVE_REAL_PART);
    mps_context_set_root_properties(ctx, MPS_OUTPUT_PROPERTY_REAL);
    expect_output(ctx, "[(0, 0)\n(0.2e1, 0)\n]");
    mps_context_set_output_format(ctx, MPS_OUTPUT_FORMAT_BARE);
    expect_output(ctx, "[0 0\n0.2e1 0\n]");

    mps_approximation **all = mps_context_get_approximations(ctx);
    int real = 0, inside = 0;
    for (int i = 0; i < 5; i++) {
        real += mps_approximation_get_attrs(ctx, all[i]) == MPS_ROOT_ATTRS_REAL;
        inside += mps_approximaiton_get_inclusion(ctx, all[i]) == MPS_ROOT_INCLUSION_IN;
        mps_approximation_free(ctx, all[i]);
    }
    free(all);
    CHECK(real == 2 && inside == 2);

    mps_context_set_search_set(ctx, MPS_SEARCH_SET_POSITIVE_IMAG_PART);
    mps_context_set_output_goal(ctx, MPS_OUTPUT_GOAL_COUNT);
    expect_output(ctx, "[2 roots are inside;\n1 roots are outside;\n2 roots are uncertain.\n]");
    mps_context_free(ctx);
}

/* `text` is set only when the stream is closed. */
static void the_log_is_closed(void)
{
    char *text = NULL;
    size_t length;
    mps_context *ctx = mps_context_new();
    mps_context_set_log_stream(ctx, open_memstream(&text, &length));
    expect_roots(ctx, integer_poly(ctx, (long[]){-2, 1, 0}, 2), 1, (double[]){2});
    CHECK(text && strstr(text, "leading coefficient is zero"));
    free(text);
}

static void *announce(mps_context *ctx, void *ended)
{
    sem_post(ended);
    return ctx;
}

/* Without the request, this would take hours. */
static void a_solve_can_be_aborted(void)
{
    char *text = NULL;
    size_t length;
    sem_t ended;
    sem_init(&ended, 0, 0);
    mps_context *ctx = solved("x^200+3*x^7+x+1", 53);
    mps_context_set_log_stream(ctx, open_memstream(&text, &length));
    /* Between solves it has no effect. */
    mps_context_abort(ctx);
    mps_mpsolve(ctx);
    CHECK(!mps_context_has_errors(ctx));

    ask_for_bits(ctx, MPS_ALGORITHM_STANDARD_MPSOLVE, 1 << 20);
    mps_mpsolve_async(ctx, announce, &ended);
    mps_context_abort(ctx);
    sem_wait(&ended);
    mps_context_free(ctx);
    CHECK(text && strstr(text, "cancelled"));
    free(text);
}

int main(void)
{
    a_solve_can_be_aborted();
    radii_are_true(53);
    radii_are_true(400);
    radii_ignore_the_rounding_mode();
    roots_beyond_doubles();
    array_lengths();
    input_that_breaks_the_original();
    changes_after_attaching();
    bad_input();
    values_and_newton_steps();
    search_sets_and_output();
    the_log_is_closed();
    return 0;
}
