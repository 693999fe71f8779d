/* Bad input gets a status and a message, and changes nothing. */
#include <math.h>

#include "support.h"

#define IS_NULL(call, name) FAILS(call, PW_ERROR_NULL, name " is NULL")

static const double two[] = {1, 2};

/* Valid arguments to go with each bad one. No call below may touch them. */
static pw_poly *f;
static pw_options *options;
static pw_roots *roots;
static pw_points *points;
static pw_values *values;
static pw_approx *approx;
static double x = 7, y = 7, r = 7;
static size_t n = 7, m = 7;
static pw_d_2exp scaled[3];
static char *text[3];
static mpq_t q, other_q;
static disc d;

static void check_untouched(void)
{
    CHECK(x == 7 && y == 7 && r == 7 && n == 7 && m == 7);
    CHECK(scaled[0].mantissa == 0 && text[0] == NULL && mpfr_zero_p(d.re) && mpq_sgn(q) == 0);
    CHECK(pw_poly_degree(f) == 1 && pw_points_length(points) == 2);
    for (size_t j = 0; j < 2; j++) {
        double re, im, radius;
        OK(pw_poly_get_coeff_d(f, j, &re, &im, &radius));
        CHECK(re == two[j] && im == 0);
    }
}

static void null_handles(void)
{
    IS_NULL(pw_options_set_bits(NULL, 53), "options");
    IS_NULL(pw_options_set_isolate(NULL, 1), "options");
    IS_NULL(pw_options_set_threads(NULL, 1), "options");
    IS_NULL(pw_poly_copy(NULL, &f), "f");
    IS_NULL(pw_poly_set_coeffs_d(NULL, two, NULL, 2), "f");
    IS_NULL(pw_poly_set_coeff_si(NULL, 0, 1, 1), "f");
    IS_NULL(pw_poly_set_pol(NULL, "", 0), "f");
    IS_NULL(pw_poly_get_coeff_d(NULL, 0, &x, &y, &r), "f");
    IS_NULL(pw_poly_get_coeff_d_2exp(NULL, 0, scaled, scaled + 1, scaled + 2), "f");
    IS_NULL(pw_poly_get_coeff_str(NULL, 0, text, text + 1), "f");
    IS_NULL(pw_poly_get_coeff_mpq(NULL, 0, q, other_q), "f");
    IS_NULL(pw_poly_get_coeff_mpfr(NULL, 0, d.re, d.im, d.radius), "f");
    IS_NULL(pw_poly_find_roots(NULL, NULL, &roots), "f");
    IS_NULL(pw_roots_get_d(NULL, 0, &x, &y, &r, &n), "roots");
    IS_NULL(pw_points_set_d(NULL, two, NULL, 2), "points");
    IS_NULL(pw_values_get_d(NULL, 0, &x, &y, &r), "values");
    IS_NULL(pw_poly_evaluate(NULL, points, NULL, &values), "f");
    IS_NULL(pw_poly_evaluate(f, NULL, NULL, &values), "points");
    IS_NULL(pw_poly_evaluate_d(NULL, 0, 0, NULL, &x, &y, &r), "f");
    IS_NULL(pw_approx_new(NULL, NULL, &approx), "f");
    IS_NULL(pw_approx_evaluate(NULL, points, NULL, &values), "approx");
    IS_NULL(pw_approx_get_ring_window(NULL, 0, &n, &m), "approx");
    IS_NULL(pw_approx_get_sector_d(NULL, 0, 0, &x, &y, &r), "approx");

    CHECK(pw_poly_degree(NULL) == -1 && pw_points_length(NULL) == 0);
    CHECK(pw_values_length(NULL) == 0 && pw_approx_bits(NULL) == 0);
    CHECK(pw_approx_ring_count(NULL) == 0 && pw_roots_length(NULL) == 0);

    /* Freeing NULL is no error, so the last message stays. */
    pw_options_free(NULL);
    pw_poly_free(NULL);
    pw_roots_free(NULL);
    pw_points_free(NULL);
    pw_values_free(NULL);
    pw_approx_free(NULL);
    pw_string_free(NULL);
    CHECK(strcmp(pw_last_error(), "roots is NULL") == 0);
}

static void null_inputs_and_outputs(void)
{
    IS_NULL(pw_poly_set_coeffs_d(f, NULL, two, 2), "re");
    IS_NULL(pw_poly_set_coeffs_str(f, (const char *[]){"1", NULL}, NULL, 2), "re[1]: the string");
    IS_NULL(pw_poly_set_coeff_str(f, 0, NULL, "1"), "re");
    IS_NULL(pw_poly_set_coeff_mpz(f, 0, NULL, NULL), "re");
    IS_NULL(pw_poly_set_pol(f, NULL, 5), "text");
    IS_NULL(pw_points_set_mpfr(points, NULL, NULL, 1), "re");
    IS_NULL(pw_poly_evaluate_vec_d(f, NULL, NULL, 1, NULL, &x, &y, &r), "re");

    IS_NULL(pw_options_new(NULL), "out");
    IS_NULL(pw_poly_new(NULL), "out");
    IS_NULL(pw_points_new(NULL), "out");
    IS_NULL(pw_poly_copy(f, NULL), "out");
    IS_NULL(pw_poly_find_roots(f, NULL, NULL), "out");
    IS_NULL(pw_poly_evaluate(f, points, NULL, NULL), "out");
    IS_NULL(pw_approx_new(f, NULL, NULL), "out");
    IS_NULL(pw_poly_get_coeff_str(f, 0, text, NULL), "im");
    IS_NULL(pw_poly_get_coeff_mpq(f, 0, q, NULL), "im");
    IS_NULL(pw_roots_get_d(roots, 0, NULL, &y, &r, &n), "re");
    IS_NULL(pw_roots_get_d(roots, 0, &x, &y, &r, NULL), "count");
    IS_NULL(pw_roots_get_d_2exp(roots, 0, scaled, NULL, scaled + 2, &n), "im");
    IS_NULL(pw_roots_get_str(roots, 0, text, text + 1, NULL, &n), "radius");
    IS_NULL(pw_roots_get_mpfr(roots, 0, d.re, d.im, NULL, &n), "radius");
    IS_NULL(pw_values_get_str(values, 0, text, NULL, text + 2), "im");
    IS_NULL(pw_approx_evaluate_d(approx, 0, 0, NULL, &x, NULL, &r), "value_im");
    IS_NULL(pw_approx_get_ring_sectors(approx, 0, &n, NULL), "terms");
    FAILS(pw_roots_get_mpfr(roots, 0, d.re, d.re, d.radius, &n), PW_ERROR_ARGUMENT, "re and im");
}

static void numbers_that_are_not_finite(void)
{
    const double bad[] = {NAN, INFINITY, -INFINITY};
    mpfr_t wide;
    mpfr_init(wide);
    for (size_t k = 0; k < LENGTH(bad); k++) {
        const double list[] = {5, bad[k]};
        mpfr_set_d(wide, bad[k], MPFR_RNDN);
        FAILS(pw_poly_set_coeffs_d(f, list, NULL, 2), PW_ERROR_NOT_FINITE, "re[1]");
        FAILS(pw_poly_set_coeffs_d(f, two, list, 2), PW_ERROR_NOT_FINITE, "im[1]");
        FAILS(pw_poly_set_coeff_d(f, 0, 5, bad[k]), PW_ERROR_NOT_FINITE, "im");
        FAILS(pw_poly_set_coeff_d_2exp(f, 0, (pw_d_2exp){bad[k], 0}, scaled[0]),
              PW_ERROR_NOT_FINITE, "re");
        FAILS(pw_poly_set_coeff_mpfr(f, 0, wide, NULL), PW_ERROR_NOT_FINITE, "re");
        FAILS(pw_points_set_d(points, list + 1, NULL, 1), PW_ERROR_NOT_FINITE, "re[0]");
        FAILS(pw_poly_evaluate_d(f, 0, bad[k], NULL, &x, &y, &r), PW_ERROR_NOT_FINITE, "im");
    }
    mpfr_clear(wide);

    mpz_set_ui(mpq_denref(other_q), 0);
    FAILS(pw_poly_set_coeff_mpq(f, 0, other_q, NULL), PW_ERROR_NOT_FINITE, "denominator");
    mpz_set_ui(mpq_denref(other_q), 1);
}

static void text_that_is_no_number(void)
{
    const char *bad[] = {"", "one", "1.2.3", "1e", "1 2", "\xff"};
    for (size_t k = 0; k < LENGTH(bad); k++)
        FAILS(pw_poly_set_coeffs_str(f, (const char *[]){"5", bad[k]}, NULL, 2), PW_ERROR_SYNTAX,
              "re[1]");
    const char pol[] = "Degree=1;\nMonomial;\nReal;\nInteger;\n\n5 oops\n";
    FAILS(pw_poly_set_pol(f, pol, strlen(pol)), PW_ERROR_SYNTAX, "oops");
}

static void arguments_past_a_limit(void)
{
    FAILS(pw_options_set_bits(options, 0), PW_ERROR_ARGUMENT, "bits");
    FAILS(pw_options_set_bits(options, UINT64_MAX), PW_ERROR_ARGUMENT, "bits");
    FAILS(pw_poly_set_coeffs_d(f, two, NULL, SIZE_MAX), PW_ERROR_RANGE, "degree");
    FAILS(pw_poly_set_coeff_d(f, SIZE_MAX, 1, 0), PW_ERROR_RANGE, "degree");
    FAILS(pw_points_set_d(points, two, NULL, SIZE_MAX), PW_ERROR_RANGE, "entries");
    FAILS(pw_poly_set_coeff_d_2exp(f, 0, (pw_d_2exp){1e300, INT64_MAX}, scaled[0]), PW_ERROR_RANGE,
          "re");
    FAILS(pw_poly_set_coeff_d_2exp(f, 0, scaled[0], (pw_d_2exp){1, INT64_MIN}), PW_ERROR_RANGE,
          "im");
    FAILS(pw_poly_set_coeff_str(f, 0, "1e99999999999999999999", NULL), PW_ERROR_RANGE, "re");

    FAILS(pw_roots_get_d(roots, 1, &x, &y, &r, &n), PW_ERROR_INDEX, "no disc 1");
    FAILS(pw_roots_get_str(roots, SIZE_MAX, text, text + 1, text + 2, &n), PW_ERROR_INDEX, "disc");
    FAILS(pw_values_get_d(values, 2, &x, &y, &r), PW_ERROR_INDEX, "no value 2");
    FAILS(pw_approx_get_ring_window(approx, pw_approx_ring_count(approx), &n, &m), PW_ERROR_INDEX,
          "no ring");
    FAILS(pw_approx_get_sector_d(approx, 0, SIZE_MAX, &x, &y, &r), PW_ERROR_INDEX, "no sector");
}

static void coefficients_that_do_not_fit(void)
{
    pw_poly *g = poly_from_strings((const char *[]){"1e400", "1e-400", "1e1000000000000"}, 3);
    FAILS(pw_poly_get_coeff_d(g, 0, &x, &y, &r), PW_ERROR_RANGE, "too large");
    FAILS(pw_poly_get_coeff_d(g, 1, &x, &y, &r), PW_ERROR_RANGE, "too small");
    FAILS(pw_poly_get_coeff_mpfr(g, 2, d.re, d.im, d.radius), PW_ERROR_RANGE, "MPFR");
    FAILS(pw_poly_get_coeff_mpq(g, 2, q, other_q), PW_ERROR_RANGE, "");
    pw_poly_free(g);
}

static void the_zero_polynomial(void)
{
    pw_poly *zero = poly_from_strings((const char *[]){"0", "0.0"}, 2);
    pw_roots *none = NULL;
    FAILS(pw_poly_find_roots(zero, NULL, &none), PW_ERROR_ZERO_POLYNOMIAL, "zero");
    CHECK(none == NULL);
    pw_poly_free(zero);
}

int main(void)
{
    unsigned major, minor, patch;
    CHECK(sscanf(pw_version(), "%u.%u.%u", &major, &minor, &patch) == 3);

    mpq_inits(q, other_q, NULL);
    disc_init(&d);
    OK(pw_options_new(&options));
    OK(pw_poly_new(&f));
    OK(pw_poly_set_coeffs_d(f, two, NULL, 2));
    OK(pw_points_new(&points));
    OK(pw_points_set_d(points, two, NULL, 2));
    OK(pw_poly_find_roots(f, NULL, &roots));
    OK(pw_poly_evaluate(f, points, NULL, &values));
    OK(pw_approx_new(f, NULL, &approx));
    CHECK(strcmp(pw_last_error(), "") == 0);

    void (*const tests[])(void) = {
        null_handles,           null_inputs_and_outputs, numbers_that_are_not_finite,
        text_that_is_no_number, arguments_past_a_limit,  coefficients_that_do_not_fit,
        the_zero_polynomial,
    };
    for (size_t k = 0; k < LENGTH(tests); k++) {
        tests[k]();
        check_untouched();
    }

    pw_approx_free(approx);
    pw_values_free(values);
    pw_roots_free(roots);
    pw_points_free(points);
    pw_poly_free(f);
    pw_options_free(options);
    disc_clear(&d);
    mpq_clears(q, other_q, NULL);
    return 0;
}
