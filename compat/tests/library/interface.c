/* What callers can observe beyond the usual call sequences: the public fields and callbacks of a
 * polynomial, the parsers, zero roots, statuses and approximations. */
#include <unistd.h>

#include "support.h"

/* `mps::Polynomial::fromString`. Its C++ object has the polynomial after a pointer. */
void **from_string(mps_context *ctx, const char *text)
    __asm__("_ZN3mps10Polynomial10fromStringEP11mps_contextPKc");

static void describe(mps_polynomial *f)
{
    printf("%s: degree %d, structure %d, monomial %d, secular %d\n", f->type_name, f->degree,
           f->structure, (int)MPS_IS_MONOMIAL_POLY(f),
           (int)mps_polynomial_check_type(f, "mps_secular_equation"));
}

static void solve_and_free(mps_context *ctx, mps_polynomial *f)
{
    CHECK(f != NULL);
    mps_context_set_input_poly(ctx, f);
    CHECK(mps_context_get_active_poly(ctx) == f);
    ask_for_bits(ctx, MPS_ALGORITHM_SECULAR_GA, 60);
    mps_mpsolve(ctx);
    print_answer(ctx, 50);
    CHECK(mps_context_get_data_prec_max(ctx) >= 53 && !mps_context_get_over_max(ctx));
    mps_polynomial_free(ctx, f);
    mps_context_free(ctx);
}

static void versions(void)
{
    printf("version %s, %u %u %u\n", mps_get_version(), mps_get_major_version(),
           mps_get_minor_version(), mps_get_patch_version());
}

static void parsers(void)
{
    const char *files[] = {
        "dri 0 3 -2 0 5 1\n",
        "dcq 0 1 1 3 -2 7 1 1 0 1\n",
        "sri 0 5 2 1 -3 5 1\n",
        "Degree=2;\nReal;\nRational;\nSparse;\n\n2 1\n0 -1/4\n",
        "Degree=2;\nSecular;\nReal;\nInteger;\n\n1 -4\n2 1\n",
        "Degree=3;\nChebyshev;\nReal;\nInteger;\n\n1 2 3 4\n",
    };
    for (int k = 0; k < LENGTH(files); k++) {
        char path[] = "/tmp/pwpoly-mps-XXXXXX";
        FILE *file = fdopen(mkstemp(path), "w+");
        CHECK(file && fputs(files[k], file) >= 0);
        rewind(file);
        for (int route = 0; route < 3; route++) {
            mps_context *ctx = mps_context_new();
            mps_polynomial *f = route == 0   ? mps_parse_stream(ctx, file)
                                : route == 1 ? mps_parse_file(ctx, path)
                                             : mps_parse_string(ctx, files[k]);
            CHECK(f != NULL && mps_context_get_degree(ctx) == f->degree);
            describe(f);
            solve_and_free(ctx, f);
        }
        fclose(file);
        unlink(path);
    }

    mps_context *ctx = mps_context_new();
    solve_and_free(ctx, mps_parse_inline_poly_from_string(ctx, "(x-1/3)*(x^2+2i)"));
    ctx = mps_context_new();
    solve_and_free(ctx, (mps_polynomial *)(from_string(ctx, "x^3-1.5") + 1));

    ctx = mps_context_new();
    CHECK(!mps_parse_string(ctx, "Degree=2;\nNonsense;\n\n1 2 3\n") && mps_context_has_errors(ctx));
    char *message = mps_context_error_msg(ctx);
    CHECK(message && *message);
    free(message);
    mps_context_free(ctx);
}

static void coefficients(void)
{
    mps_context *ctx = mps_context_new();
    mps_monomial_poly *f = mps_monomial_poly_new(ctx, 2);
    describe(MPS_POLYNOMIAL(f));
    printf("precision %ld\n", mps_monomial_poly_get_precision(ctx, f));
    mps_monomial_poly_set_coefficient_s(ctx, f, 2, "-1.25e-1", NULL);
    describe(MPS_POLYNOMIAL(f));
    mpq_t re, im;
    mpq_inits(re, im, NULL);
    mpq_set_si(re, 2, 3);
    mpq_set_si(im, -5, 1);
    mps_monomial_poly_set_coefficient_q(ctx, f, 0, re, im);
    describe(MPS_POLYNOMIAL(f));
    for (int i = 0; i <= 2; i++) {
        mps_monomial_poly_get_coefficient_q(ctx, f, i, re, im);
        mpq_canonicalize(re);
        gmp_printf("%Qd %Qd\n", re, im);
    }
    mps_polynomial_set_input_prec(ctx, MPS_POLYNOMIAL(f), 300);
    printf("input precision %ld\n", MPS_POLYNOMIAL(f)->prec);
    mps_polynomial_set_input_prec(ctx, MPS_POLYNOMIAL(f), 0);
    solve_and_free(ctx, MPS_POLYNOMIAL(f));

    ctx = mps_context_new();
    mps_chebyshev_poly *series = mps_chebyshev_poly_new(ctx, 2, MPS_STRUCTURE_COMPLEX_RATIONAL);
    for (int i = 0; i <= 2; i++) {
        mpq_set_si(re, 1 + 2 * i, 7);
        mpq_set_si(im, i, 1);
        mps_chebyshev_poly_set_coefficient_q(ctx, series, i, re, im);
    }
    describe(MPS_POLYNOMIAL(series));
    solve_and_free(ctx, MPS_POLYNOMIAL(series));
    mpq_clears(re, im, NULL);

    ctx = mps_context_new();
    mps_secular_equation *secular = mps_secular_equation_new_raw(ctx, 3);
    mpc_t weight, pole;
    mpc_init2(weight, 64);
    mpc_init2(pole, 64);
    for (int i = 0; i < 3; i++) {
        mpc_set_d(weight, 1 + i, 0.5);
        mpc_set_d(pole, -i, i * i);
        mps_secular_equation_set_coefficient_f(ctx, secular, i, weight, pole);
    }
    mpc_clear(weight);
    mpc_clear(pole);
    solve_and_free(ctx, MPS_POLYNOMIAL(secular));
}

static void zero_coefficients(void)
{
    const long coeffs[] = {0, 0, -2, 0, 1, 0};
    mps_context *ctx = mps_context_new();
    mps_polynomial *f = MPS_POLYNOMIAL(integer_poly(ctx, coeffs, 4));
    for (int attachment = 0; attachment < 2; attachment++) {
        mps_context_set_input_poly(ctx, f);
        printf("degree %d, field %d, zero roots %d\n", mps_context_get_degree(ctx), f->degree,
               mps_context_get_zero_roots(ctx));
    }
    solve_and_free(ctx, f);

    ctx = mps_context_new();
    f = MPS_POLYNOMIAL(integer_poly(ctx, coeffs + 2, 3));
    mps_context_set_input_poly(ctx, f);
    printf("degree %d before the leading zero is seen\n", mps_context_get_degree(ctx));
    mps_mpsolve(ctx);
    print_answer(ctx, 44);
    describe(f);
    mps_polynomial_free(ctx, f);
    mps_context_free(ctx);
}

static void approximations(void)
{
    const long coeffs[] = {0, 4, -2, -2, 1}; /* x (x - 2) (x^2 - 2) */
    mps_context *ctx = mps_context_new();
    mps_polynomial *f = MPS_POLYNOMIAL(integer_poly(ctx, coeffs, 4));
    mps_context_set_input_poly(ctx, f);
    ask_for_bits(ctx, MPS_ALGORITHM_STANDARD_MPSOLVE, 100);
    mps_mpsolve(ctx);
    mps_approximation **all = mps_context_get_approximations(ctx);
    puts("approximations");
    for (int i = 0; i < 4; i++) {
        cplx_t value, narrowed;
        cdpe_t wide;
        mpc_t exact;
        rdpe_t radius;
        mpc_init2(exact, 256);
        mps_approximation_get_fvalue(ctx, all[i], value);
        mps_approximation_get_dvalue(ctx, all[i], wide);
        mps_approximation_get_mvalue(ctx, all[i], exact);
        mps_approximation_get_drad(ctx, all[i], radius);
        cdpe_get_x(narrowed, wide);
        CHECK(fabs(cplx_Re(narrowed) - cplx_Re(value)) < 1e-15);
        CHECK(fabs(mpf_get_d(mpc_Re(exact)) - cplx_Re(value)) < 1e-15);
        CHECK(mps_approximation_get_frad(ctx, all[i]) < 1e-13 && rdpe_get_d(radius) < 1e-13);
        CHECK((cplx_Re(value) == 0) == (i == 3));
        CHECK(mps_approximation_get_status(ctx, all[i]) == MPS_ROOT_STATUS_APPROXIMATED);
        CHECK(mps_approximation_get_attrs(ctx, all[i]) == MPS_ROOT_ATTRS_NONE);
        CHECK(i == 3 || mps_approximaiton_get_inclusion(ctx, all[i]) == MPS_ROOT_INCLUSION_IN);
        print_roots_m(&exact, NULL, 1, 98);
        mpc_clear(exact);
        mps_approximation_free(ctx, all[i]);
    }
    free(all);
    mps_polynomial_free(ctx, f);
    mps_context_free(ctx);
}

static void multiple_roots(void)
{
    mps_context *ctx = mps_context_new();
    mps_polynomial *f = mps_parse_inline_poly_from_string(ctx, "(x-1)^3*(x+2)");
    mps_context_set_input_poly(ctx, f);
    ask_for_bits(ctx, MPS_ALGORITHM_STANDARD_MPSOLVE, 53);
    mps_mpsolve(ctx);
    print_answer(ctx, 48);
    cplx_t *roots = NULL;
    mps_context_get_roots_d(ctx, &roots, NULL);
    for (int i = 0; i < 4; i++)
        CHECK(mps_context_get_root_status(ctx, i) ==
              (cplx_Re(roots[i]) > 0 ? MPS_ROOT_STATUS_APPROXIMATED_IN_CLUSTER
                                     : MPS_ROOT_STATUS_APPROXIMATED));
    free(roots);
    mps_polynomial_free(ctx, f);
    mps_context_free(ctx);
}

static void evaluate(mps_context *ctx, mps_polynomial *f, mps_boolean has_doubles)
{
    mps_context_set_input_poly(ctx, f);
    printf("values of %s\n", f->type_name);
    mpc_t z, value;
    rdpe_t error;
    mpc_init2(z, 192);
    mpc_init2(value, 192);
    mpc_set_d(z, 0.7, -1.1);
    CHECK(f->raise_data(ctx, f, 192) >= 192);
    CHECK(mps_polynomial_meval(ctx, f, z, value, error));
    print_roots_m(&value, NULL, 1, 170);
    puts("leading coefficient");
    mps_polynomial_get_leading_coefficient(ctx, f, value);
    print_roots_m(&value, NULL, 1, 170);
    mpc_clear(z);
    mpc_clear(value);

    if (has_doubles) {
        cplx_t x, y;
        cdpe_t wide_x, wide_y;
        double bound;
        cplx_set_d(x, 0.7, -1.1);
        cdpe_set_x(wide_x, x);
        puts("in doubles");
        CHECK(mps_polynomial_feval(ctx, f, x, y, &bound) && bound < 1e-10);
        print_root_d(y, 45);
        puts("with a wide exponent");
        CHECK(f->deval(ctx, f, wide_x, wide_y, error));
        cdpe_get_x(y, wide_y);
        print_root_d(y, 45);
        puts("Newton's correction");
        mps_approximation *guess = mps_approximation_new(ctx);
        mps_approximation_set_fvalue(ctx, guess, x);
        f->fnewton(ctx, f, guess, y);
        print_root_d(y, 45);
        mps_approximation_free(ctx, guess);
    }
    mps_polynomial_free(ctx, f);
    mps_context_free(ctx);
}

static void values(void)
{
    const long coeffs[] = {3, -7, 0, 5};
    mps_context *ctx = mps_context_new();
    evaluate(ctx, MPS_POLYNOMIAL(integer_poly(ctx, coeffs, 3)), true);

    ctx = mps_context_new();
    mps_chebyshev_poly *series = mps_chebyshev_poly_new(ctx, 3, MPS_STRUCTURE_REAL_INTEGER);
    for (int i = 0; i <= 3; i++)
        mps_chebyshev_poly_set_coefficient_i(ctx, series, i, coeffs[i], 0);
    evaluate(ctx, MPS_POLYNOMIAL(series), false);

    ctx = mps_context_new();
    cplx_t weights[2], poles[2];
    for (int i = 0; i < 2; i++) {
        cplx_set_d(weights[i], 1 + i, 0);
        cplx_set_d(poles[i], 4 * i - 3, 1);
    }
    evaluate(ctx, MPS_POLYNOMIAL(mps_secular_equation_new(ctx, weights, poles, 2)), true);
}

static void (*inherited_free)(mps_context *, mps_polynomial *);

static void announce_free(mps_context *ctx, mps_polynomial *f)
{
    printf("freeing degree %d\n", f->degree);
    inherited_free(ctx, f);
}

static mps_boolean always_seven(mps_context *ctx, mps_polynomial *f, cplx_t x, cplx_t value,
                                double *error)
{
    (void)ctx, (void)f, (void)x;
    cplx_set_d(value, 7, 0);
    *error = 0;
    return true;
}

static void overwritten_callbacks(void)
{
    const long coeffs[] = {1, 2, 3};
    mps_context *ctx = mps_context_new();
    mps_polynomial *f = MPS_POLYNOMIAL(integer_poly(ctx, coeffs, 2));
    inherited_free = f->free;
    f->free = announce_free;
    f->feval = always_seven;
    cplx_t x, value;
    double error;
    cplx_set_d(x, 1, 0);
    CHECK(mps_polynomial_feval(ctx, f, x, value, &error) && cplx_Re(value) == 7);
    mps_polynomial_free(ctx, f);
    mps_context_free(ctx);
}

static void hints(void)
{
    mps_context *ctx = mps_context_new();
    mps_context_set_jacobi_iterations(ctx, true);
    mps_context_set_avoid_multiprecision(ctx, false);
    mps_context_set_crude_approximation_mode(ctx, false);
    mps_context_set_starting_phase(ctx, float_phase);
    mps_context_select_starting_strategy(ctx, MPS_STARTING_STRATEGY_DEFAULT);
    mps_context_set_debug_level(ctx, 0);
    mps_context_add_debug_domain(ctx, 0);
    mps_context_set_log_stream(ctx, stderr);
    solve_and_free(ctx, mps_parse_inline_poly_from_string(ctx, "x^4+x-3"));
}

int main(void)
{
    versions();
    parsers();
    coefficients();
    zero_coefficients();
    approximations();
    multiple_roots();
    values();
    overwritten_callbacks();
    hints();
    return 0;
}
