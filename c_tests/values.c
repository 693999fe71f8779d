/* Values from a polynomial and from its approximation, against Horner's rule in MPFR. */
#include <math.h>

#include "support.h"

enum { DEGREE = 1500, POINTS = 60 };

static disc found, exact;
/* The sum of |f_j| |z|^j, which the goal is relative to. */
static mpfr_t scale;

/* Sets `exact` and `scale`. The radius of `exact` is far above Horner's rounding error. */
static void horner(const pw_poly *f, const disc *z)
{
    disc coeff;
    MPFR_DECL_INIT(modulus, DISC_BITS);
    MPFR_DECL_INIT(term, DISC_BITS);
    disc_init(&coeff);
    disc_set_d(&exact, 0, 0, 0);
    mpfr_set_zero(scale, 1);
    mpfr_hypot(modulus, z->re, z->im, MPFR_RNDN);
    for (int64_t j = pw_poly_degree(f); j >= 0; j--) {
        OK(pw_poly_get_coeff_mpfr(f, j, coeff.re, coeff.im, coeff.radius));
        mpfr_fmms(term, exact.re, z->re, exact.im, z->im, MPFR_RNDN);
        mpfr_fmma(exact.im, exact.re, z->im, exact.im, z->re, MPFR_RNDN);
        mpfr_add(exact.re, term, coeff.re, MPFR_RNDN);
        mpfr_add(exact.im, exact.im, coeff.im, MPFR_RNDN);
        mpfr_hypot(term, coeff.re, coeff.im, MPFR_RNDN);
        mpfr_fma(scale, scale, modulus, term, MPFR_RNDN);
    }
    mpfr_div_2si(exact.radius, scale, DISC_BITS - 64, MPFR_RNDN);
    disc_clear(&coeff);
}

static void check_found(long bits, form how)
{
    CHECK(discs_meet(&found, &exact) && disc_is_within(&found, bits_kept(bits, how), scale));
}

static void check_value(const pw_values *values, size_t i, long bits, form last)
{
    for (form how = 0; how <= last; how++) {
        read_value(&found, values, i, how);
        check_found(bits, how);
    }
}

static void check_doubles(double re, double im, double radius, long bits)
{
    disc_set_d(&found, re, im, radius);
    check_found(bits, AS_D);
}

static void every_route_agrees(const pw_poly *f, long bits)
{
    /* The origin, then a spiral that crosses the unit circle. */
    double re[POINTS] = {0}, im[POINTS] = {0};
    for (int i = 1; i < POINTS; i++) {
        double modulus = 1 + 0.2 * pow(2.0 * i / POINTS - 1, 5);
        re[i] = modulus * cos(i);
        im[i] = modulus * sin(i);
    }

    pw_options *options = options_with_bits(bits);
    pw_points *points;
    pw_approx *approx;
    pw_values *direct, *pieced;
    double a[3][POINTS], b[3][POINTS];
    OK(pw_points_new(&points));
    OK(pw_points_set_d(points, re, im, POINTS));
    OK(pw_approx_new(f, options, &approx));
    OK(pw_poly_evaluate(f, points, options, &direct));
    OK(pw_approx_evaluate(approx, points, NULL, &pieced));
    OK(pw_poly_evaluate_vec_d(f, re, im, POINTS, options, a[0], a[1], a[2]));
    memcpy(b[0], re, sizeof re);
    memcpy(b[1], im, sizeof im);
    OK(pw_approx_evaluate_vec_d(approx, b[0], b[1], POINTS, NULL, b[0], b[1], b[2]));
    CHECK(pw_values_length(direct) == POINTS && pw_values_length(pieced) == POINTS);
    CHECK(pw_approx_bits(approx) == (uint64_t)bits);

    disc z;
    disc_init(&z);
    for (int i = 0; i < POINTS; i++) {
        disc_set_d(&z, re[i], im[i], 0);
        horner(f, &z);
        check_value(direct, i, bits, AS_D);
        check_value(pieced, i, bits, AS_D);
        check_doubles(a[0][i], a[1][i], a[2][i], bits);
        check_doubles(b[0][i], b[1][i], b[2][i], bits);

        double x, y, radius;
        OK(pw_poly_evaluate_d(f, re[i], im[i], options, &x, &y, &radius));
        check_doubles(x, y, radius, bits);
        OK(pw_approx_evaluate_d(approx, re[i], im[i], NULL, &x, &y, &radius));
        check_doubles(x, y, radius, bits);
    }
    disc_clear(&z);
    pw_values_free(direct);
    pw_values_free(pieced);
    pw_approx_free(approx);
    pw_points_free(points);
    pw_options_free(options);
}

static void check_one_point(const pw_poly *f, const pw_points *points, const disc *z, form last)
{
    pw_values *values;
    OK(pw_poly_evaluate(f, points, NULL, &values));
    CHECK(pw_values_length(values) == 1);
    horner(f, z);
    check_value(values, 0, 53, last);
    pw_values_free(values);
}

/* At this degree, rounding one of these points to a double would move the value off its disc. */
static void points_are_exact(const pw_poly *f)
{
    pw_points *points;
    disc z;
    mpq_t ratio;
    OK(pw_points_new(&points));
    disc_init(&z);
    mpq_init(ratio);

    mpfr_set_str(z.re, "0.6", 10, MPFR_RNDN);
    mpfr_set_str(z.im, "-0.9", 10, MPFR_RNDN);
    OK(pw_points_set_str(points, (const char *[]){"0.6"}, (const char *[]){"-9/10"}, 1));
    check_one_point(f, points, &z, AS_D);
    OK(pw_points_set_mpfr(points, &z.im, &z.re, 1));
    mpfr_swap(z.re, z.im);
    check_one_point(f, points, &z, AS_D);

    mpq_set_si(ratio, -8, 7);
    mpfr_set_q(z.re, ratio, MPFR_RNDN);
    mpfr_set_zero(z.im, 1);
    OK(pw_points_set_mpq(points, &ratio, NULL, 1));
    check_one_point(f, points, &z, AS_D);

    for (int64_t exponent = -100000; exponent <= 100000; exponent += 200000) {
        pw_d_2exp re = {0.7, exponent}, im = {-3, exponent};
        disc_set_d_2exp(&z, re, im, (pw_d_2exp){0, 0});
        OK(pw_points_set_d_2exp(points, &re, &im, 1));
        check_one_point(f, points, &z, AS_D_2EXP);
    }
    mpq_clear(ratio);
    disc_clear(&z);
    pw_points_free(points);
}

static void one_overflow_writes_nothing(const pw_poly *f)
{
    double re[2] = {7, 7}, im[2] = {7, 7}, radius[2] = {7, 7};
    FAILS(pw_poly_evaluate_vec_d(f, (double[]){0.5, 10}, NULL, 2, NULL, re, im, radius),
          PW_ERROR_RANGE, "value 1");
    CHECK(re[0] == 7 && im[0] == 7 && radius[0] == 7);
    OK(pw_poly_evaluate_vec_d(f, NULL, NULL, 0, NULL, NULL, NULL, NULL));
}

static void zero_has_the_value_zero(void)
{
    pw_poly *zero;
    double re = 7, im = 7, radius = 7;
    OK(pw_poly_new(&zero));
    OK(pw_poly_evaluate_d(zero, 2, 3, NULL, &re, &im, &radius));
    CHECK(re == 0 && im == 0 && radius == 0);
    pw_poly_free(zero);
}

/* The disc of sector k holds the four corners of the k-th equal slice of the ring. */
static void check_sectors(const pw_approx *approx, size_t ring, size_t sectors, double inner,
                          double outer)
{
    for (size_t k = 0; k < sectors; k++) {
        double re, im, radius;
        pw_d_2exp scaled[3];
        OK(pw_approx_get_sector_d(approx, ring, k, &re, &im, &radius));
        OK(pw_approx_get_sector_d_2exp(approx, ring, k, &scaled[0], &scaled[1], &scaled[2]));
        CHECK(ldexp(scaled[0].mantissa, scaled[0].exponent) == re);
        for (int corner = 0; corner < 4; corner++) {
            double angle = 2 * M_PI * (k + corner / 2) / sectors, r = corner % 2 ? inner : outer;
            CHECK(hypot(re - r * cos(angle), im - r * sin(angle)) <= radius);
        }
    }
}

static void rings_cover_the_plane(void)
{
    const size_t degree = 20000;
    pw_poly *f = random_poly(degree, false, 2);
    pw_approx *approx;
    OK(pw_approx_new(f, NULL, &approx));
    pw_poly_free(f);

    double reached = 0;
    size_t first = 1, last = 0, all_sectors = 0;
    for (size_t ring = 0; ring < pw_approx_ring_count(approx); ring++) {
        pw_d_2exp inner, outer;
        size_t sectors, terms;
        OK(pw_approx_get_ring_radii_d_2exp(approx, ring, &inner, &outer));
        OK(pw_approx_get_ring_window(approx, ring, &first, &last));
        OK(pw_approx_get_ring_sectors(approx, ring, &sectors, &terms));
        double from = ldexp(inner.mantissa, inner.exponent);
        double to = ldexp(outer.mantissa, outer.exponent);
        CHECK(from == reached && to > from);
        CHECK(first <= last && last <= degree && terms > 0 && (ring > 0 || first == 0));
        check_sectors(approx, ring, sectors, from, to);
        reached = to;
        all_sectors += sectors;
    }
    CHECK(isinf(reached) && last == degree && all_sectors > 0);
    pw_approx_free(approx);
}

int main(void)
{
    disc_init(&found);
    disc_init(&exact);
    mpfr_init2(scale, DISC_BITS);
    pw_poly *f = random_poly(DEGREE, true, 1);
    every_route_agrees(f, 30);
    every_route_agrees(f, 53);
    every_route_agrees(f, 300);
    points_are_exact(f);
    one_overflow_writes_nothing(f);
    zero_has_the_value_zero();
    rings_cover_the_plane();
    pw_poly_free(f);
    mpfr_clear(scale);
    disc_clear(&found);
    disc_clear(&exact);
    return 0;
}
