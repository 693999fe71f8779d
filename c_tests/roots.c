/* Roots that are known in closed form, read in every form. */
#include "support.h"

static disc found, exact;

/* Disc i holds `exact` alone, and meets the goal as far as the form allows. */
static void check_root(const pw_roots *roots, size_t i, long bits, form last)
{
    for (form how = 0; how <= last; how++) {
        CHECK(read_root(&found, roots, i, how) == 1);
        CHECK(discs_meet(&found, &exact) && disc_is_within(&found, bits_kept(bits, how), NULL));
    }
}

/* For even n, the roots of z^n - 1 run from -1 to 1, with the lower one of each pair first. */
static void roots_of_unity(size_t n, const pw_options *options, long bits)
{
    pw_poly *f;
    pw_roots *roots;
    OK(pw_poly_new(&f));
    OK(pw_poly_set_coeff_si(f, 0, -1, 0));
    OK(pw_poly_set_coeff_si(f, n, 1, 0));
    OK(pw_poly_find_roots(f, options, &roots));
    pw_poly_free(f);

    CHECK(pw_roots_length(roots) == n);
    for (size_t i = 0; i < n; i++) {
        long turns = n / 2 - (i + 1) / 2;
        mpfr_set_si(exact.im, i % 2 ? -turns : turns, MPFR_RNDN);
        mpfr_cosu(exact.re, exact.im, n, MPFR_RNDN);
        mpfr_sinu(exact.im, exact.im, n, MPFR_RNDN);
        check_root(roots, i, bits, AS_D);
    }
    pw_roots_free(roots);
}

static void zero_is_exact_and_counted(void)
{
    pw_poly *f = poly_from_strings((const char *[]){"0", "0", "0", "-1/3", "1"}, 5);
    pw_roots *roots;
    OK(pw_poly_find_roots(f, NULL, &roots));
    CHECK(pw_roots_length(roots) == 2);
    for (form how = 0; how < FORM_COUNT; how++) {
        CHECK(read_root(&found, roots, 0, how) == 3);
        CHECK(mpfr_zero_p(found.re) && mpfr_zero_p(found.im) && mpfr_zero_p(found.radius));
    }

    /* Outputs of two bits grow to hold the disc. */
    disc narrow;
    mpfr_inits2(2, narrow.re, narrow.im, narrow.radius, (mpfr_ptr)NULL);
    read_root(&narrow, roots, 1, AS_MPFR);
    read_root(&found, roots, 1, AS_MPFR);
    CHECK(mpfr_equal_p(narrow.re, found.re) && mpfr_equal_p(narrow.radius, found.radius));
    CHECK(mpfr_get_prec(narrow.re) > 50 && mpfr_get_prec(found.re) == DISC_BITS);
    disc_clear(&narrow);
    pw_roots_free(roots);
    pw_poly_free(f);
}

static void a_constant_has_no_roots(void)
{
    pw_poly *f = poly_from_strings((const char *[]){"5"}, 1);
    pw_roots *roots;
    OK(pw_poly_find_roots(f, NULL, &roots));
    CHECK(roots != NULL && pw_roots_length(roots) == 0);
    pw_roots_free(roots);
    pw_poly_free(f);
}

static void roots_beyond_doubles(const char *constant, const char *root, const char *why)
{
    pw_poly *f = poly_from_strings((const char *[]){constant, "0", "1"}, 3);
    pw_roots *roots;
    OK(pw_poly_find_roots(f, NULL, &roots));
    disc_set_d(&exact, 0, 0, 0);
    mpfr_set_str(exact.re, root, 10, MPFR_RNDN);
    /* Allows for the rounding of the decimal. */
    mpfr_div_2si(exact.radius, exact.re, DISC_BITS - 2, MPFR_RNDN);
    check_root(roots, 1, 53, AS_D_2EXP);

    double re = 7, im = 7, radius = 7;
    size_t count = 7;
    FAILS(pw_roots_get_d(roots, 1, &re, &im, &radius, &count), PW_ERROR_RANGE, why);
    CHECK(re == 7 && im == 7 && radius == 7 && count == 7);
    pw_roots_free(roots);
    pw_poly_free(f);
}

static void a_high_goal(void)
{
    pw_options *options = options_with_bits(300);
    roots_of_unity(6, options, 300);
    roots_of_unity(1000, options, 300);
    pw_options_free(options);
}

/* Whether or not the goal is within the cap, the status tells the truth and so does each disc. */
static void a_double_root_under_a_cap(void)
{
    /* (z - 1)^2 (z + 2) */
    pw_poly *f = poly_from_strings((const char *[]){"2", "-3", "0", "1"}, 4);
    pw_options *options = options_with_bits(300);
    pw_roots *roots;
    OK(pw_options_set_max_bits(options, 400));
    pw_status status = pw_poly_find_roots(f, options, &roots);
    CHECK((status == PW_OK || status == PW_PARTIAL) && pw_roots_length(roots) > 0);

    size_t accurate = 0;
    for (size_t i = 0; i < pw_roots_length(roots); i++) {
        size_t count = read_root(&found, roots, i, AS_MPFR);
        disc_set_d(&exact, 1, 0, 0);
        size_t inside = 2 * discs_meet(&found, &exact);
        disc_set_d(&exact, -2, 0, 0);
        CHECK(count == inside + discs_meet(&found, &exact));
        accurate += disc_is_within(&found, 300, NULL) ? count : 0;
    }
    CHECK((status == PW_OK) == (accurate == 3));
    pw_roots_free(roots);
    pw_options_free(options);
    pw_poly_free(f);
}

int main(void)
{
    disc_init(&found);
    disc_init(&exact);
    roots_of_unity(6, NULL, 53);
    roots_of_unity(1000, NULL, 53);

    pw_options *options;
    OK(pw_options_new(&options));
    OK(pw_options_set_isolate(options, 1));
    roots_of_unity(1000, options, 30);
    OK(pw_options_set_bits(options, 53));
    OK(pw_options_set_threads(options, 0));
    roots_of_unity(1000, options, 53);
    pw_options_free(options);

    a_high_goal();
    zero_is_exact_and_counted();
    a_constant_has_no_roots();
    roots_beyond_doubles("-9e-200000", "3e-100000", "too small");
    roots_beyond_doubles("-4e800", "2e400", "too large");
    a_double_root_under_a_cap();
    disc_clear(&found);
    disc_clear(&exact);
    return 0;
}
