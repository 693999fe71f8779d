/* The paper's own interface: its rings, the expansions of sectors, and roots at a fixed m. */
#include <complex.h>
#include <math.h>

#include "support.h"

static double plain(pw_d_2exp x)
{
    return ldexp(x.mantissa, (int)x.exponent);
}

static double complex value(const pw_poly *f, double complex z)
{
    double re, im, radius;
    OK(pw_poly_evaluate_d(f, creal(z), cimag(z), NULL, &re, &im, &radius));
    return re + im * I;
}

static pw_approx *approximate(const pw_poly *f, pw_options *options, double width)
{
    pw_approx *approx;
    OK(pw_options_set_ring_width(options, width));
    OK(pw_approx_new(f, options, &approx));
    return approx;
}

/* At 20 bits, doubles are enough to see that an expansion is within its error. */
static void check_expansions(const pw_poly *f, const pw_approx *approx)
{
    size_t checked = 0;
    for (size_t ring = 0; ring < pw_approx_ring_count(approx); ring++) {
        size_t sectors, terms, pivot;
        int64_t scale;
        pw_d_2exp gamma, rho, error;
        pw_poly *g;
        OK(pw_approx_get_ring_sectors(approx, ring, &sectors, &terms));
        FAILS(pw_approx_get_sector_expansion(approx, ring, sectors, &g, &pivot, &scale, &error),
              PW_ERROR_INDEX, "sector");
        for (size_t k = 0; k < sectors; k += 13, checked++) {
            OK(pw_approx_get_sector_variable_d_2exp(approx, ring, k, &gamma, &rho));
            OK(pw_approx_get_sector_expansion(approx, ring, k, &g, &pivot, &scale, &error));
            double complex t = 0.6 - 0.7 * I;
            double complex z = plain(gamma) * cexp(acos(-1) * I * (2.0 * k + 1) / sectors)
                               * (1 + plain(rho) * t);
            double complex truth = value(f, z) / cpow(z, pivot) / ldexp(1, (int)scale);
            CHECK(cabs(value(g, t) - truth) <= plain(error));
            CHECK(plain(error) < 0x1p-20);
            pw_poly_free(g);
        }
    }
    CHECK(checked > 0);
}

/* Part (i) of the ring lemma. */
static void check_growth(const pw_approx *approx, double bits)
{
    for (size_t ring = 0; ring < pw_approx_ring_count(approx); ring++) {
        size_t first, last;
        pw_d_2exp inner, outer;
        OK(pw_approx_get_ring_dominant(approx, ring, &first, &last));
        OK(pw_approx_get_ring_radii_d_2exp(approx, ring, &inner, &outer));
        if (first < last) {
            double grown = (last - first) * log2(plain(outer) / plain(inner));
            CHECK(bits / 2 - 1e-9 < grown && grown < bits);
        }
    }
}

static void test_rings(void)
{
    pw_poly *f = random_poly(300, false, 1);
    pw_options *options = options_with_bits(20);
    pw_approx *narrow = approximate(f, options, 0.4), *wide = approximate(f, options, 3.5);
    pw_approx *usual = approximate(f, options, 0), *fresh;
    CHECK(pw_approx_ring_count(narrow) > 2 * pw_approx_ring_count(wide));
    check_growth(narrow, 0.4 * 20);
    check_growth(wide, 3.5 * 20);
    check_expansions(f, narrow);
    check_expansions(f, wide);
    check_expansions(f, usual);

    pw_options *untouched = options_with_bits(20);
    OK(pw_approx_new(f, untouched, &fresh));
    CHECK(pw_approx_ring_count(usual) == pw_approx_ring_count(fresh));

    pw_d_2exp x, y;
    size_t pivot;
    pw_poly *g;
    FAILS(pw_options_set_ring_width(options, 9), PW_ERROR_ARGUMENT, "ring width");
    FAILS(pw_options_set_ring_width(options, NAN), PW_ERROR_NOT_FINITE, "NaN");
    FAILS(pw_options_set_ring_width(NULL, 1), PW_ERROR_NULL, "options");
    FAILS(pw_approx_get_sector_variable_d_2exp(wide, 999, 0, &x, &y), PW_ERROR_INDEX, "ring");
    FAILS(pw_approx_get_sector_variable_d_2exp(wide, 0, 0, &x, &x), PW_ERROR_ARGUMENT, "same");
    FAILS(pw_approx_get_sector_expansion(wide, 0, 0, &g, &pivot, NULL, &x), PW_ERROR_NULL, "scale");

    pw_approx_free(narrow);
    pw_approx_free(wide);
    pw_approx_free(usual);
    pw_approx_free(fresh);
    pw_options_free(options);
    pw_options_free(untouched);
    pw_poly_free(f);
}

static void test_basins(void)
{
    pw_poly *f = random_poly(200, true, 2);
    pw_roots *roots;
    OK(pw_poly_find_basins(f, 76, NULL, &roots));
    CHECK(pw_roots_length(roots) == 200);
    pw_roots_free(roots);
    FAILS(pw_poly_find_basins(f, 0, NULL, &roots), PW_ERROR_ARGUMENT, "m must be");
    FAILS(pw_poly_find_basins(f, 76, NULL, NULL), PW_ERROR_NULL, "out");
    pw_poly_free(f);

    /* (z - 1)^2 (z + 2) */
    const char *coeffs[] = {"2", "-3", "0", "1"};
    f = poly_from_strings(coeffs, LENGTH(coeffs));
    FAILS(pw_poly_find_basins(f, 40, NULL, &roots), PW_PARTIAL, "2 of 3 roots");
    disc found, truth;
    disc_init(&found);
    disc_init(&truth);
    disc_set_d(&truth, -2, 0, 0);
    CHECK(pw_roots_length(roots) == 1 && read_root(&found, roots, 0, AS_STR) == 1);
    CHECK(discs_meet(&found, &truth) && disc_is_within(&found, 40, NULL));
    disc_clear(&found);
    disc_clear(&truth);
    pw_roots_free(roots);
    pw_poly_free(f);
}

int main(void)
{
    test_rings();
    test_basins();
    return 0;
}
