/* Coefficients and points with radii. Every expected number is exact in a double. */
#include <math.h>

#include "support.h"

static disc found, exact;

static bool found_holds(double re, double im)
{
    disc_set_d(&exact, re, im, 0);
    return discs_meet(&found, &exact);
}

/* Both the radius and the disc of the coefficient are `expected`, or just above. */
static void check_radius(const pw_poly *f, size_t power, double expected)
{
    pw_d_2exp scaled[4];
    double re, im, radii[4];
    OK(pw_poly_get_coeff_d(f, power, &re, &im, &radii[0]));
    OK(pw_poly_get_coeff_d_2exp(f, power, &scaled[0], &scaled[1], &scaled[2]));
    OK(pw_poly_get_radius_d_2exp(f, power, &scaled[3]));
    OK(pw_poly_get_coeff_mpfr(f, power, found.re, found.im, found.radius));
    radii[1] = mpfr_get_d(found.radius, MPFR_RNDD);
    for (int k = 2; k < 4; k++)
        radii[k] = ldexp(scaled[k].mantissa, scaled[k].exponent);
    for (int k = 0; k < 4; k++)
        CHECK(radii[k] >= expected && radii[k] <= expected * (1 + 0x1p-45));
}

static void radii_are_set_and_read(void)
{
    pw_poly *f = poly_from_strings((const char *[]){"1", "2", "0", "8"}, 4), *slope;
    CHECK(pw_poly_is_exact(f) == 1 && pw_poly_is_exact(NULL) == 0);
    OK(pw_poly_set_radius_d(f, 0, 0.5));
    OK(pw_poly_set_radius_d_2exp(f, 1, (pw_d_2exp){3, -2}));
    OK(pw_poly_set_radius_str(f, 2, "5/4"));
    mpfr_set_d(exact.radius, 1.5, MPFR_RNDN);
    OK(pw_poly_set_radius_mpfr(f, 4, exact.radius));
    CHECK(pw_poly_is_exact(f) == 0 && pw_poly_degree(f) == 4);

    FAILS(pw_poly_set_radius_d(f, 0, -1e-300), PW_ERROR_ARGUMENT, "negative");
    FAILS(pw_poly_set_radius_d(f, 0, NAN), PW_ERROR_NOT_FINITE, "radius");
    FAILS(pw_poly_set_radius_d(f, 0, INFINITY), PW_ERROR_NOT_FINITE, "radius");
    FAILS(pw_poly_set_radius_d(f, SIZE_MAX, 1), PW_ERROR_RANGE, "degree");
    FAILS(pw_poly_set_radius_str(f, 0, "wide"), PW_ERROR_SYNTAX, "wide");
    FAILS(pw_poly_set_radius_str(f, 0, NULL), PW_ERROR_NULL, "radius");
    FAILS(pw_poly_add_radii_d(f, 1, -1), PW_ERROR_ARGUMENT, "relative");
    const double radii[] = {0.5, 0.75, 1.25, 0, 1.5, 0};
    OK(pw_poly_derivative(f, &slope));
    for (size_t j = 0; j < 5; j++) {
        check_radius(f, j, radii[j]);
        check_radius(slope, j, (j + 1) * radii[j + 1]);
    }

    OK(pw_poly_set_coeff_si(f, 4, 0, 0));
    OK(pw_poly_set_coeff_si(f, 1, 3, -4));
    check_radius(f, 1, 0);
    OK(pw_poly_add_radii_d(f, 2, 0.25));
    const double sums[] = {2.75, 3.25, 3.25, 4, 0};
    for (size_t j = 0; j < 5; j++)
        check_radius(f, j, sums[j]);
    pw_poly_free(slope);
    pw_poly_free(f);
}

/* The balls hold z^2 - w^2 for each w within 2^-20 of 1, real or not. */
static void roots_hold_for_the_whole_ball(void)
{
    const double step = 0x1p-20;
    pw_poly *f = poly_from_strings((const char *[]){"-1", "0", "1"}, 3);
    OK(pw_poly_set_radius_d(f, 0, 2 * step + step * step));
    for (long bits = 10; bits <= 50; bits += 40) {
        pw_options *options = options_with_bits(bits);
        pw_roots *roots;
        CHECK(pw_poly_find_roots(f, options, &roots) == (bits == 10 ? PW_OK : PW_PARTIAL));
        CHECK(roots_cause(roots) == (bits == 10 ? PW_CAUSE_NONE : PW_CAUSE_RADII));
        CHECK(pw_roots_length(roots) == 2);
        for (size_t i = 0; i < 2; i++) {
            double w = i ? 1 : -1;
            CHECK(read_root(&found, roots, i, AS_MPFR) == 1 && disc_is_within(&found, 15, NULL));
            CHECK(found_holds(w - step, 0) && found_holds(w + step, 0) && found_holds(w, step));
        }
        pw_roots_free(roots);
        pw_options_free(options);
    }
    pw_poly_free(f);
}

/* z^2 at 3 +/- 1/4, and at 2. */
static void check_squares(const pw_poly *f, const pw_approx *approx, const pw_points *points)
{
    pw_values *lists[4];
    FAILS(pw_poly_evaluate(f, points, NULL, &lists[0]), PW_PARTIAL, "radii");
    FAILS(pw_approx_evaluate(approx, points, NULL, &lists[1]), PW_PARTIAL, "radii");
    FAILS(pw_poly_evaluate2(f, points, NULL, &lists[2], &lists[3]), PW_PARTIAL, "derivative");
    for (int k = 0; k < 4; k++) {
        CHECK(values_cause(lists[k]) == PW_CAUSE_RADII);
        CHECK(value_status(lists[k], 0) == PW_VALUE_TOO_WIDE);
        CHECK(value_status(lists[k], 1) == PW_VALUE_ACCURATE);
        read_value(&found, lists[k], 0, AS_MPFR);
        CHECK(k < 3 ? found_holds(3.25 * 3.25, 0) && found_holds(8.9375, 1.5)
                    : found_holds(6.5, 0) && found_holds(6, -0.5));
        CHECK(disc_is_within(&found, 2, NULL));
        read_value(&found, lists[k], 1, AS_MPFR);
        CHECK(found_holds(4, 0) && disc_is_within(&found, 53, NULL));
        pw_values_free(lists[k]);
    }
}

static void values_hold_for_the_whole_disc(void)
{
    pw_poly *f = poly_from_strings((const char *[]){"0", "0", "1"}, 3);
    pw_approx *approx;
    pw_points *points;
    mpfr_t radii[2];
    mpfr_init_set_d(radii[0], 0.25, MPFR_RNDN);
    mpfr_init_set_d(radii[1], 0, MPFR_RNDN);
    OK(pw_approx_new(f, NULL, &approx));
    OK(pw_points_new(&points));
    for (form how = 0; how < FORM_COUNT; how++) {
        /* Setting the points removes the radii of the round before. */
        pw_values *values;
        OK(pw_points_set_d(points, (double[]){3, 2}, NULL, 2));
        OK(pw_poly_evaluate(f, points, NULL, &values));
        CHECK(values_cause(values) == PW_CAUSE_NONE);
        pw_values_free(values);

        if (how == AS_MPFR)
            OK(pw_points_set_radii_mpfr(points, radii, 2));
        else if (how == AS_STR)
            OK(pw_points_set_radii_str(points, (const char *[]){"1/4", "0"}, 2));
        else if (how == AS_D_2EXP)
            OK(pw_points_set_radii_d_2exp(points, (pw_d_2exp[]){{1, -2}, {0, 0}}, 2));
        else
            OK(pw_points_set_radii_d(points, (double[]){0.25, -0.0}, 2));
        FAILS(pw_points_set_radii_d(points, (double[]){0, -1}, 2), PW_ERROR_ARGUMENT, "radii[1]");
        FAILS(pw_points_set_radii_d(points, (double[]){0}, 1), PW_ERROR_ARGUMENT, "points is 2");
        FAILS(pw_points_set_radii_d(points, NULL, 2), PW_ERROR_NULL, "radii");
        check_squares(f, approx, points);
    }

    double re, im, radius;
    OK(pw_poly_set_radius_d(f, 1, 0.5));
    FAILS(pw_poly_evaluate_d(f, 2, 0, NULL, &re, &im, &radius), PW_PARTIAL, "radii");
    disc_set_d(&found, re, im, radius);
    CHECK(found_holds(5, 0) && found_holds(4, -1) && radius < 1.25);
    mpfr_clears(radii[0], radii[1], (mpfr_ptr)NULL);
    pw_points_free(points);
    pw_approx_free(approx);
    pw_poly_free(f);
}

int main(void)
{
    disc_init(&found);
    disc_init(&exact);
    radii_are_set_and_read();
    roots_hold_for_the_whole_ball();
    values_hold_for_the_whole_disc();
    disc_clear(&found);
    disc_clear(&exact);
    return 0;
}
