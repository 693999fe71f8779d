/* Real roots, roots in a region, their number, and a start from guesses. */
#include <math.h>

#include "support.h"

/* The roots are -2, 0, 1 and (1 +- i sqrt(3)) / 2. */
static const char *const FIVE_ROOTS[] = {"0", "-2", "3", "-2", "0", "1"};

/* Finding and counting both give `expected` roots. Clears the region. */
static void check_selects(const pw_poly *f, pw_options *options, size_t expected)
{
    size_t inside, undecided;
    pw_roots *roots;
    OK(pw_poly_count_roots(f, options, &inside, &undecided));
    CHECK(inside == expected && undecided == 0);
    OK(pw_poly_find_roots(f, options, &roots));
    CHECK(pw_roots_length(roots) == expected);
    pw_roots_free(roots);
    OK(pw_options_clear_region(options));
}

static void regions_are_closed_and_combine(const pw_poly *f)
{
    pw_options *options = options_with_bits(53);
    check_selects(f, options, 5);
    OK(pw_options_restrict_disc_d(options, -2, 0, 2));
    check_selects(f, options, 2);
    OK(pw_options_restrict_disc_str(options, "0.9", NULL, "1/10"));
    check_selects(f, options, 1);
    OK(pw_options_restrict_disc_d(options, 0, 0, 1));
    OK(pw_options_restrict_outside_disc_d(options, 0, 0, 1));
    check_selects(f, options, 3);
    OK(pw_options_restrict_outside_disc_str(options, "0", "0", "1.000000000000000000000001"));
    check_selects(f, options, 1);
    OK(pw_options_restrict_box_d(options, 0, 0, -INFINITY, INFINITY));
    check_selects(f, options, 1);
    OK(pw_options_restrict_box_str(options, "1e-400000", "inf", "-inf", "0"));
    check_selects(f, options, 2);
    OK(pw_options_restrict_half_plane_d(options, 0, -1, 0));
    check_selects(f, options, 4);
    OK(pw_options_set_real(options, 1));
    OK(pw_options_restrict_half_plane_str(options, "-1/3", "1/7", "0"));
    check_selects(f, options, 2);
    check_selects(f, options, 3);
    pw_options_free(options);
}

static void an_undecided_root_makes_the_answer_partial(const pw_poly *f)
{
    pw_options *options = options_with_bits(53);
    pw_roots *roots, *all;
    pw_membership membership;
    size_t inside, undecided;
    OK(pw_options_restrict_box_d(options, 0.5, INFINITY, 0, INFINITY));
    FAILS(pw_poly_count_roots(f, options, &inside, &undecided), PW_PARTIAL, "boundary");
    CHECK(inside == 1 && undecided == 1);
    FAILS(pw_poly_find_roots(f, options, &roots), PW_PARTIAL, "boundary");
    CHECK(roots_cause(roots) == PW_CAUSE_BOUNDARY);
    for (size_t i = 0; i < 2; i++) {
        OK(pw_roots_get_membership(roots, i, &membership));
        CHECK(membership == (i == 0 ? PW_ROOT_UNDECIDED : PW_ROOT_INSIDE));
    }
    FAILS(pw_roots_get_membership(roots, 2, &membership), PW_ERROR_INDEX, "disc 2");
    OK(pw_roots_get_counts(roots, &inside, &undecided));
    CHECK(inside == 1 && undecided == 1);

    OK(pw_roots_refine(roots, NULL, &all));
    OK(pw_roots_get_counts(all, &inside, &undecided));
    OK(pw_roots_get_membership(all, 4, &membership));
    CHECK(inside == 5 && undecided == 0 && membership == PW_ROOT_INSIDE);
    pw_roots_free(all);
    pw_roots_free(roots);
    pw_options_free(options);
}

static void real_roots_are_those_of_the_whole_answer(void)
{
    pw_poly *f = random_poly(2000, false, 7);
    pw_options *options = options_with_bits(53);
    pw_roots *all, *reals;
    OK(pw_poly_find_roots(f, options, &all));
    OK(pw_options_set_real(options, 1));
    OK(pw_poly_find_roots(f, options, &reals));
    disc a, b;
    disc_init(&a);
    disc_init(&b);
    size_t next = 0;
    for (size_t i = 0; i < pw_roots_length(all); i++) {
        read_root(&a, all, i, AS_MPFR);
        if (mpfr_zero_p(a.im)) {
            read_root(&b, reals, next++, AS_MPFR);
            CHECK(mpfr_zero_p(b.im) && discs_meet(&a, &b) && disc_is_within(&b, 53, NULL));
        }
    }
    CHECK(next > 0 && next == pw_roots_length(reals));
    disc_clear(&a);
    disc_clear(&b);
    pw_roots_free(reals);
    pw_roots_free(all);
    pw_options_free(options);
    pw_poly_free(f);
}

static void a_bad_region_changes_nothing(const pw_poly *f)
{
    pw_options *options = options_with_bits(53);
    size_t count;
    FAILS(pw_options_restrict_disc_d(options, 0, NAN, 1), PW_ERROR_NOT_FINITE, "im");
    FAILS(pw_options_restrict_disc_d(options, 0, 0, -1), PW_ERROR_ARGUMENT, "negative");
    FAILS(pw_options_restrict_disc_str(options, "0", "0", NULL), PW_ERROR_NULL, "radius");
    FAILS(pw_options_restrict_box_d(options, 1, 0, 0, 0), PW_ERROR_ARGUMENT, "real part");
    FAILS(pw_options_restrict_box_d(options, 0, 0, INFINITY, 0), PW_ERROR_NOT_FINITE, "im_min");
    FAILS(pw_options_restrict_box_str(options, "0", "x", "0", "0"), PW_ERROR_SYNTAX, "re_max");
    FAILS(pw_options_restrict_half_plane_d(options, 0, 0, 1), PW_ERROR_ARGUMENT, "zero");
    FAILS(pw_options_restrict_half_plane_d(NULL, 1, 0, 0), PW_ERROR_NULL, "options");
    FAILS(pw_poly_count_roots(f, options, &count, NULL), PW_ERROR_NULL, "undecided");
    FAILS(pw_poly_count_roots(f, options, &count, &count), PW_ERROR_ARGUMENT, "same output");
    check_selects(f, options, 5);
    pw_options_free(options);
}

static void guesses_go_with_a_selection(const pw_poly *f)
{
    const double re[] = {-2.1, 0.5, 0.5, 1e300}, im[] = {0, 0.9, 0.9, 0}, bad[] = {NAN};
    const char *const texts[] = {"1", "1e-400000"};
    pw_options *options = options_with_bits(53);
    pw_points *guesses;
    pw_roots *roots;
    OK(pw_poly_find_roots_near_d(f, re, im, LENGTH(re), NULL, &roots));
    CHECK(pw_roots_length(roots) == 5);
    pw_roots_free(roots);

    OK(pw_options_set_real(options, 1));
    OK(pw_poly_find_roots_near_d(f, NULL, NULL, 0, options, &roots));
    CHECK(pw_roots_length(roots) == 3);
    pw_roots_free(roots);
    OK(pw_points_new(&guesses));
    OK(pw_points_set_str(guesses, texts, NULL, LENGTH(texts)));
    OK(pw_poly_find_roots_near(f, guesses, options, &roots));
    CHECK(pw_roots_length(roots) == 3);
    pw_roots_free(roots);

    FAILS(pw_poly_find_roots_near_d(f, bad, NULL, 1, NULL, &roots), PW_ERROR_NOT_FINITE, "re[0]");
    FAILS(pw_poly_find_roots_near(f, NULL, NULL, &roots), PW_ERROR_NULL, "guesses");
    pw_points_free(guesses);
    pw_options_free(options);
}

int main(void)
{
    pw_poly *f = poly_from_strings(FIVE_ROOTS, LENGTH(FIVE_ROOTS));
    regions_are_closed_and_combine(f);
    an_undecided_root_makes_the_answer_partial(f);
    real_roots_are_those_of_the_whole_answer();
    a_bad_region_changes_nothing(f);
    guesses_go_with_a_selection(f);
    pw_poly_free(f);
    return 0;
}
