/* Every way into a polynomial is exact, and every way out is true. */
#include <float.h>
#include <limits.h>

#include "support.h"

static bool equals(mpq_t value, const char *fraction)
{
    mpq_t expected;
    mpq_init(expected);
    CHECK(mpq_set_str(expected, fraction, 10) == 0);
    bool equal = mpq_equal(value, expected);
    mpq_clear(expected);
    return equal;
}

static bool coeff_is(const pw_poly *f, size_t power, const char *re, const char *im)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    OK(pw_poly_get_coeff_mpq(f, power, x, y));
    bool equal = equals(x, re) && equals(y, im);
    mpq_clears(x, y, NULL);
    return equal;
}

/* Checks that f is (3 - i) + (-5 + 2i) z, then empties it for the next setter. */
static void check_sample(pw_poly *f)
{
    CHECK(pw_poly_degree(f) == 1 && coeff_is(f, 0, "3", "-1") && coeff_is(f, 1, "-5", "2"));
    OK(pw_poly_set_coeffs_d(f, NULL, NULL, 0));
    CHECK(pw_poly_degree(f) == -1);
}

static void every_setter_agrees(pw_poly *f)
{
    const long si[] = {3, -5, -1, 2};
    const double d[] = {3, -5, -1, 2};
    const pw_d_2exp scaled[] = {{0.75, 2}, {-40, -3}, {-1, 0}, {1, 1}};
    const char *str[] = {"3", "-0.5e1", "-7/7", "2.0"};
    mpz_t z[4];
    mpq_t q[4];
    mpfr_t x[4];
    for (int k = 0; k < 4; k++) {
        mpz_init_set_si(z[k], si[k]);
        mpq_init(q[k]);
        mpq_set_si(q[k], 6 * si[k], 6);
        mpfr_init2(x[k], 3 + 100 * k);
        mpfr_set_si(x[k], si[k], MPFR_RNDN);
    }

#define BOTH_WAYS(all, first, second) \
    OK(all);                          \
    check_sample(f);                  \
    OK(first);                        \
    OK(second);                       \
    check_sample(f)

    BOTH_WAYS(pw_poly_set_coeffs_d(f, d, d + 2, 2), pw_poly_set_coeff_d(f, 0, d[0], d[2]),
              pw_poly_set_coeff_d(f, 1, d[1], d[3]));
    BOTH_WAYS(pw_poly_set_coeffs_d_2exp(f, scaled, scaled + 2, 2),
              pw_poly_set_coeff_d_2exp(f, 0, scaled[0], scaled[2]),
              pw_poly_set_coeff_d_2exp(f, 1, scaled[1], scaled[3]));
    BOTH_WAYS(pw_poly_set_coeffs_si(f, si, si + 2, 2), pw_poly_set_coeff_si(f, 0, si[0], si[2]),
              pw_poly_set_coeff_si(f, 1, si[1], si[3]));
    BOTH_WAYS(pw_poly_set_coeffs_str(f, str, str + 2, 2),
              pw_poly_set_coeff_str(f, 0, str[0], str[2]),
              pw_poly_set_coeff_str(f, 1, str[1], str[3]));
    BOTH_WAYS(pw_poly_set_coeffs_mpz(f, z, z + 2, 2), pw_poly_set_coeff_mpz(f, 0, z[0], z[2]),
              pw_poly_set_coeff_mpz(f, 1, z[1], z[3]));
    BOTH_WAYS(pw_poly_set_coeffs_mpq(f, q, q + 2, 2), pw_poly_set_coeff_mpq(f, 0, q[0], q[2]),
              pw_poly_set_coeff_mpq(f, 1, q[1], q[3]));
    BOTH_WAYS(pw_poly_set_coeffs_mpfr(f, x, x + 2, 2), pw_poly_set_coeff_mpfr(f, 0, x[0], x[2]),
              pw_poly_set_coeff_mpfr(f, 1, x[1], x[3]));

    const char pol[] = "Degree=1;\nMonomial;\nComplex;\nInteger;\n\n3 -1\n-5 2\n";
    OK(pw_poly_set_pol(f, pol, strlen(pol)));
    check_sample(f);

    /* The fractions were not in lowest terms, and still are not. */
    CHECK(mpz_cmp_si(mpq_denref(q[0]), 6) == 0);
    for (int k = 0; k < 4; k++) {
        mpz_clear(z[k]);
        mpq_clear(q[k]);
        mpfr_clear(x[k]);
    }
}

static void input_is_exact(pw_poly *f)
{
    OK(pw_poly_set_coeff_d(f, 0, 0.1, -0.0));
    CHECK(coeff_is(f, 0, "3602879701896397/36028797018963968", "0"));
    OK(pw_poly_set_coeff_str(f, 0, "0.1", NULL));
    CHECK(coeff_is(f, 0, "1/10", "0"));
    OK(pw_poly_set_coeff_si(f, 0, LONG_MIN, LONG_MAX));
    CHECK(coeff_is(f, 0, "-9223372036854775808", "9223372036854775807"));
}

static void long_numbers_are_copied(pw_poly *f)
{
    const char *digits = "-123456789012345678901234567890123456789012345678901234567890";
    mpz_t z;
    mpfr_t x;
    mpz_init_set_str(z, digits, 10);
    mpfr_init2(x, 300);
    mpfr_set_z(x, z, MPFR_RNDN);
    OK(pw_poly_set_coeff_mpz(f, 0, z, NULL));
    OK(pw_poly_set_coeff_mpfr(f, 1, x, x));
    mpz_set_ui(z, 1);
    mpfr_set_ui(x, 1, MPFR_RNDN);
    mpz_clear(z);
    mpfr_clear(x);
    CHECK(coeff_is(f, 0, digits, "0") && coeff_is(f, 1, digits, digits));
}

static void degree_follows_the_coefficients(pw_poly *f)
{
    OK(pw_poly_set_coeffs_d(f, (double[]){1, 2, 0, 0}, NULL, 4));
    CHECK(pw_poly_degree(f) == 1 && coeff_is(f, SIZE_MAX, "0", "0"));
    OK(pw_poly_set_coeff_d(f, 9, 0, 1));

    pw_poly *copy;
    OK(pw_poly_copy(f, &copy));
    OK(pw_poly_set_coeff_d(f, 9, 0, 0));
    CHECK(pw_poly_degree(f) == 1);
    CHECK(pw_poly_degree(copy) == 9 && coeff_is(copy, 9, "0", "1") && coeff_is(copy, 5, "0", "0"));
    pw_poly_free(copy);
}

static void doubles_come_back_unchanged(pw_poly *f)
{
    const double pairs[][2] = {{0.1, -1e300}, {DBL_MAX, DBL_TRUE_MIN}, {DBL_MIN, 0}, {0, 0}};
    for (size_t k = 0; k < LENGTH(pairs); k++) {
        double re, im, radius;
        OK(pw_poly_set_coeff_d(f, 0, pairs[k][0], pairs[k][1]));
        OK(pw_poly_get_coeff_d(f, 0, &re, &im, &radius));
        CHECK(re == pairs[k][0] && im == pairs[k][1] && radius == 0);
    }

    const int64_t huge = INT64_C(1) << 40;
    pw_d_2exp re, im, radius;
    OK(pw_poly_set_coeff_d_2exp(f, 0, (pw_d_2exp){3, huge}, (pw_d_2exp){-1, -huge}));
    OK(pw_poly_get_coeff_d_2exp(f, 0, &re, &im, &radius));
    CHECK(re.mantissa == 0.75 && re.exponent == huge + 2);
    CHECK(im.mantissa == -0.5 && im.exponent == 1 - huge && radius.mantissa == 0);
}

static void rounded_coefficients_are_enclosed(pw_poly *f)
{
    disc exact, read;
    disc_init(&exact);
    disc_init(&read);
    OK(pw_poly_set_coeff_str(f, 0, "1/3", "-0.1"));
    mpfr_set_ui(exact.re, 1, MPFR_RNDN);
    mpfr_div_ui(exact.re, exact.re, 3, MPFR_RNDN);
    mpfr_set_str(exact.im, "-0.1", 10, MPFR_RNDN);

    double re, im, radius;
    OK(pw_poly_get_coeff_d(f, 0, &re, &im, &radius));
    disc_set_d(&read, re, im, radius);
    CHECK(re == 1.0 / 3 && im == -0.1 && discs_meet(&read, &exact));
    CHECK(disc_is_within(&read, 52, NULL));

    mpfr_set_prec(read.re, 300);
    mpfr_set_prec(read.im, 2);
    OK(pw_poly_get_coeff_mpfr(f, 0, read.re, read.im, read.radius));
    CHECK(discs_meet(&read, &exact) && disc_is_within(&read, 298, NULL));
    disc_clear(&exact);
    disc_clear(&read);
}

static void strings_read_back(pw_poly *f)
{
    char *re, *im;
    OK(pw_poly_set_coeff_str(f, 0, "-22/7", "1.25e-3"));
    OK(pw_poly_get_coeff_str(f, 0, &re, &im));
    OK(pw_poly_set_coeff_str(f, 1, im, re));
    CHECK(coeff_is(f, 1, "1/800", "-22/7"));
    pw_string_free(re);
    pw_string_free(im);

    /* A huge exponent is never multiplied out. */
    OK(pw_poly_set_coeff_str(f, 0, "1e-400000000", NULL));
    OK(pw_poly_get_coeff_str(f, 0, &re, &im));
    CHECK(strcmp(re, "1e-400000000") == 0 && strcmp(im, "0") == 0);
    pw_string_free(re);
    pw_string_free(im);
}

int main(void)
{
    pw_poly *f;
    OK(pw_poly_new(&f));
    every_setter_agrees(f);
    input_is_exact(f);
    long_numbers_are_copied(f);
    degree_follows_the_coefficients(f);
    doubles_come_back_unchanged(f);
    rounded_coefficients_are_enclosed(f);
    strings_read_back(f);
    pw_poly_free(f);
    return 0;
}
