/* pwpoly_arb.h, against known roots and against Arb itself. */
#include <stdbool.h>
#include <stdio.h>

#include <pwpoly_arb.h>

#define CHECK(condition) check(condition, __LINE__, #condition)

/* Enough to multiply out the small products below exactly, and to serve as a reference. */
enum { EXACT = 4096 };

static void check(bool holds, int line, const char *text)
{
    if (!holds) {
        printf("%s:%d: %s\n", __FILE__, line, text);
        exit(EXIT_FAILURE);
    }
}

/* A nonzero integer in [-256, 256]. */
static slong draw(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    slong n = (slong)(*seed >> 55) - 256;
    return n < 0 ? n : n + 1;
}

static void random_poly(acb_poly_t f, slong degree, bool is_complex, uint64_t *seed)
{
    acb_poly_fit_length(f, degree + 1);
    for (slong j = 0; j <= degree; j++) {
        slong re = draw(seed), im = draw(seed);
        acb_set_si_si(f->coeffs + j, re, is_complex ? im : 0);
    }
    _acb_poly_set_length(f, degree + 1);
}

static void widen(acb_ptr balls, slong len, slong exponent)
{
    for (slong i = 0; i < len; i++) {
        if (!acb_is_real(balls + i))
            arb_add_error_2exp_si(acb_imagref(balls + i), exponent);
        arb_add_error_2exp_si(acb_realref(balls + i), exponent);
    }
}

/* Corners are where a disc that is too small for its rectangle would fail. */
static void random_corners(acb_ptr corners, acb_srcptr balls, slong len, uint64_t *seed)
{
    for (slong i = 0; i < len; i++) {
        acb_zero(corners + i);
        (draw(seed) > 0 ? arb_get_ubound_arf : arb_get_lbound_arf)(
            arb_midref(acb_realref(corners + i)), acb_realref(balls + i), EXACT);
        (draw(seed) > 0 ? arb_get_ubound_arf : arb_get_lbound_arf)(
            arb_midref(acb_imagref(corners + i)), acb_imagref(balls + i), EXACT);
    }
}

static slong count_overlaps(const acb_t ball, acb_srcptr others, slong len)
{
    slong count = 0;
    for (slong i = 0; i < len; i++)
        count += acb_overlaps(ball, others + i) != 0;
    return count;
}

/* Arb's contract, given the roots exactly or in far smaller balls. */
static void check_contract(acb_srcptr roots, slong isolated, acb_srcptr truth, slong degree)
{
    for (slong i = 0; i < degree; i++) {
        slong held = count_overlaps(roots + i, truth, degree);
        CHECK(held >= 1);
        if (i < isolated)
            CHECK(held == 1 && count_overlaps(roots + i, roots, degree) == 1);
    }
}

static void check_accuracy(acb_srcptr balls, slong len, slong bits)
{
    for (slong i = 0; i < len; i++)
        CHECK(acb_rel_accuracy_bits(balls + i) >= bits);
}

/* Solves `f`, whose roots are `truth`, and returns how many were isolated. */
static slong solve_known(const acb_poly_t f, acb_srcptr truth, slong prec, slong accuracy)
{
    slong degree = acb_poly_degree(f);
    acb_ptr roots = _acb_vec_init(degree);
    slong isolated = pw_acb_poly_find_roots(roots, f, NULL, 0, prec);
    check_contract(roots, isolated, truth, degree);
    check_accuracy(roots, degree, accuracy);
    _acb_vec_clear(roots, degree);
    return isolated;
}

static void roots_overlap_those_of_arb(void)
{
    const slong degrees[] = {1, 2, 7, 40}, precs[] = {2, 53, 64, 300};
    uint64_t seed = 1;
    acb_poly_t f;
    acb_poly_init(f);
    for (int trial = 0; trial < 8; trial++) {
        slong degree = degrees[trial / 2];
        random_poly(f, degree, trial % 2, &seed);
        acb_ptr theirs = _acb_vec_init(degree);
        CHECK(acb_poly_find_roots(theirs, f, NULL, 1000, 512) == degree);
        for (int i = 0; i < 4; i++)
            CHECK(solve_known(f, theirs, precs[i], precs[i]) == degree || precs[i] == 2);
        _acb_vec_clear(theirs, degree);
    }
    acb_poly_clear(f);
}

static void real_roots_are_real(void)
{
    enum { DEGREE = 20 };
    acb_ptr truth = _acb_vec_init(DEGREE), roots = _acb_vec_init(DEGREE);
    acb_poly_t f;
    acb_poly_init(f);
    for (slong i = 0; i < DEGREE; i++)
        acb_set_si(truth + i, i);
    acb_poly_product_roots(f, truth, DEGREE, EXACT);
    CHECK(solve_known(f, truth, 53, 53) == DEGREE);
    CHECK(pw_acb_poly_find_roots(roots, f, NULL, 0, 53) == DEGREE);
    CHECK(_acb_vec_is_real(roots, DEGREE));
    CHECK(acb_poly_validate_real_roots(roots, f, 256));

    /* The midpoints are still real, but the polynomial need not be. */
    arb_add_error_2exp_si(acb_imagref(f->coeffs), -10);
    CHECK(pw_acb_poly_find_roots(roots, f, NULL, 0, 53) == DEGREE);
    for (slong i = 0; i < DEGREE; i++)
        CHECK(!acb_is_real(roots + i));
    acb_poly_clear(f);
    _acb_vec_clear(roots, DEGREE);
    _acb_vec_clear(truth, DEGREE);
}

static void any_guesses_will_do(void)
{
    enum { DEGREE = 60 };
    acb_ptr truth = _acb_vec_init(DEGREE), roots = _acb_vec_init(DEGREE);
    acb_poly_t f;
    acb_poly_init(f);
    for (slong i = 0; i < DEGREE; i++)
        acb_set_si_si(truth + i, i, 1);
    acb_poly_product_roots(f, truth, DEGREE, EXACT);
    /* All equal at first, then the last answer with one spoilt. */
    for (slong prec = 32; prec <= 256; prec *= 2) {
        acb_indeterminate(roots + 7);
        CHECK(pw_acb_poly_find_roots(roots, f, roots, 1, prec) == DEGREE);
        check_contract(roots, DEGREE, truth, DEGREE);
        check_accuracy(roots, DEGREE, prec);
    }
    acb_poly_clear(f);
    _acb_vec_clear(roots, DEGREE);
    _acb_vec_clear(truth, DEGREE);
}

static void multiple_and_close_roots_come_last(void)
{
    const int parts[][2] = {{0, 0}, {0, 0}, {1, 1}, {1, 1}, {1, 1}, {-2, 0}, {3, 5}, {3, 5}};
    acb_ptr truth = _acb_vec_init(8);
    acb_poly_t f;
    acb_poly_init(f);
    for (int i = 0; i < 8; i++)
        acb_set_si_si(truth + i, parts[i][0], parts[i][1]);
    acb_poly_product_roots(f, truth, 8, EXACT);
    CHECK(solve_known(f, truth, 100, 100) == 1);

    /* Discs that only just miss each other on a diagonal would have squares that meet. */
    for (slong gap = 10; gap < 50; gap++) {
        acb_set_si_si(truth + 7, 1, 1);
        acb_mul_2exp_si(truth + 7, truth + 7, -gap);
        acb_add(truth + 7, truth + 7, truth + 6, EXACT);
        acb_poly_product_roots(f, truth, 8, EXACT);
        slong isolated = solve_known(f, truth, 30, 30);
        CHECK(isolated == 3 || (isolated == 1 && gap > 24));
    }
    CHECK(solve_known(f, truth, 60, 60) == 3);
    acb_poly_clear(f);
    _acb_vec_clear(truth, 8);
}

/* From balls that blur every root to balls that blur none. */
static void roots_hold_at_the_corners_of_the_coefficients(void)
{
    uint64_t seed = 2;
    slong some = 0, none = 0;
    acb_poly_t f, corner;
    acb_poly_init(f);
    acb_poly_init(corner);
    for (int trial = 0; trial < 120; trial++) {
        slong degree = 1 + trial % 7, exponent = trial < 100 ? 4 - trial / 10 : -40;
        acb_ptr roots = _acb_vec_init(degree), truth = _acb_vec_init(degree);
        random_poly(f, degree, trial % 2, &seed);
        widen(f->coeffs, degree + 1, exponent);
        slong theirs = acb_poly_find_roots(roots, f, NULL, 200, 64);
        slong isolated = pw_acb_poly_find_roots(roots, f, NULL, 0, 64);
        none += isolated == 0;
        some += isolated > 0 && isolated < degree;
        if (exponent == -40) {
            CHECK(isolated == degree && theirs == degree);
            check_accuracy(roots, degree, 36);
        }
        for (int sample = 0; sample < 4 && !acb_contains_zero(f->coeffs + degree); sample++) {
            acb_poly_set(corner, f);
            random_corners(corner->coeffs, f->coeffs, degree + 1, &seed);
            CHECK(acb_poly_find_roots(truth, corner, NULL, 1000, 128) == degree);
            check_contract(roots, isolated, truth, degree);
        }
        _acb_vec_clear(truth, degree);
        _acb_vec_clear(roots, degree);
    }
    CHECK(some > 0 && none > 0);
    acb_poly_clear(corner);
    acb_poly_clear(f);
}

static void blurred_roots_still_get_small_balls(void)
{
    const slong thirds[] = {1, 1, 4, -5, 10};
    acb_ptr truth = _acb_vec_init(5);
    acb_poly_t f;
    acb_poly_init(f);
    for (int i = 0; i < 5; i++) {
        acb_set_si(truth + i, thirds[i]);
        acb_div_ui(truth + i, truth + i, 3, EXACT);
    }
    acb_poly_product_roots(f, truth, 5, 100);
    CHECK(solve_known(f, truth, 100, 30) == 3);

    /* z^2 - [1 +/- 1/4] is too wide for the solver's own proof, but not for Arb's. */
    acb_set_si(truth, 1);
    acb_set_si(truth + 1, -1);
    acb_poly_product_roots(f, truth, 2, EXACT);
    widen(f->coeffs, 1, -2);
    CHECK(solve_known(f, truth, 53, 0) == 2);
    acb_poly_clear(f);
    _acb_vec_clear(truth, 5);
}

static void wide_balls_keep_the_contract(void)
{
    acb_ptr truth = _acb_vec_init(4);
    acb_poly_t f;
    acb_poly_init(f);
    /* z^4 - [1 +/- 1] holds z^4 - 1/16, whose roots are twice a Newton step from the midpoint's. */
    _acb_vec_unit_roots(truth, 4, 4, EXACT);
    acb_poly_product_roots(f, truth, 4, EXACT);
    widen(f->coeffs, 1, 0);
    _acb_vec_scalar_mul_2exp_si(truth, truth, 4, -1);
    CHECK(solve_known(f, truth, 53, -8) == 0);

    /* The solver proves the root 1, but the balls of the pair near 0 reach it. */
    const double reals[] = {-0x1p-40, 0x1p-40, 1, 0x1p40};
    for (int i = 0; i < 4; i++)
        acb_set_d(truth + i, reals[i]);
    acb_poly_product_roots(f, truth, 4, EXACT);
    widen(f->coeffs, 2, 20);
    CHECK(solve_known(f, truth, 53, -64) == 1);
    acb_poly_clear(f);
    _acb_vec_clear(truth, 4);
}

/* Beyond MPFR's default range, then beyond the library's, then beyond a machine word. */
static void set_huge_exponent(fmpz_t exponent, int trial)
{
    const int lengths[] = {35, 50, 70};
    fmpz_set_si(exponent, trial % 2 ? -1 : 1);
    fmpz_mul_2exp(exponent, exponent, lengths[trial / 2]);
}

static void roots_of_any_size(void)
{
    acb_ptr truth = _acb_vec_init(3), roots = _acb_vec_init(3);
    acb_poly_t f;
    fmpz_t exponent;
    acb_poly_init(f);
    fmpz_init(exponent);
    for (int trial = 0; trial < 6; trial++) {
        set_huge_exponent(exponent, trial);
        for (int i = 0; i < 3; i++) {
            acb_set_si_si(truth + i, 2 * i + 1, i - 1);
            acb_mul_2exp_fmpz(truth + i, truth + i, exponent);
        }
        acb_poly_product_roots(f, truth, 3, EXACT);
        if (trial < 2)
            CHECK(solve_known(f, truth, 64, 64) == 3);
        for (int i = 0; i < 3; i++)
            acb_mul_ui(roots + i, truth + i, 2, 64);
        CHECK(pw_acb_poly_find_roots(roots, f, roots, 100, 64) == 3);
        check_contract(roots, 3, truth, 3);
        check_accuracy(roots, 3, 50);
    }
    fmpz_clear(exponent);
    acb_poly_clear(f);
    _acb_vec_clear(roots, 3);
    _acb_vec_clear(truth, 3);
}

static void degenerate_polynomials_have_no_isolated_root(void)
{
    acb_ptr coeffs = _acb_vec_init(3), roots = _acb_vec_init(2);
    acb_poly_t f;
    acb_poly_init(f);
    CHECK(pw_acb_poly_find_roots(NULL, f, NULL, 0, 53) == 0);
    acb_poly_one(f);
    CHECK(pw_acb_poly_find_roots(NULL, f, NULL, 0, 53) == 0);

    for (int flaw = 0; flaw < 5; flaw++) {
        for (int j = 0; j < 3; j++)
            acb_one(coeffs + j);
        switch (flaw) {
        case 0: acb_zero(coeffs + 2); break;
        case 1: widen(coeffs + 2, 1, 0); break;
        case 2: acb_indeterminate(coeffs); break;
        case 3: arb_pos_inf(acb_imagref(coeffs + 1)); break;
        default: arb_zero_pm_inf(acb_realref(coeffs));
        }
        _acb_vec_zero(roots, 2);
        CHECK(_pw_acb_poly_find_roots(roots, coeffs, NULL, 3, 0, 53) == 0);
        CHECK(!acb_is_finite(roots) && !acb_is_finite(roots + 1));
    }
    acb_poly_clear(f);
    _acb_vec_clear(roots, 2);
    _acb_vec_clear(coeffs, 3);
}

static void roots_may_overwrite_the_coefficients(void)
{
    uint64_t seed = 3;
    acb_ptr roots = _acb_vec_init(6);
    acb_poly_t f;
    acb_poly_init(f);
    for (int is_blurred = 0; is_blurred < 2; is_blurred++) {
        random_poly(f, 6, true, &seed);
        widen(f->coeffs, is_blurred ? 6 : 0, 5);
        slong isolated = pw_acb_poly_find_roots(roots, f, NULL, 0, 53);
        CHECK((isolated < 6) == is_blurred);
        CHECK(_pw_acb_poly_find_roots(f->coeffs, f->coeffs, NULL, 7, 0, 53) == isolated);
        for (int i = 0; i < 6; i++)
            CHECK(acb_equal(roots + i, f->coeffs + i));
    }
    acb_poly_clear(f);
    _acb_vec_clear(roots, 6);
}

static void check_same_as_arb(const fmpz_poly_t f, slong prec)
{
    slong degree = fmpz_poly_degree(f);
    acb_ptr ours = _acb_vec_init(degree), theirs = _acb_vec_init(degree);
    pw_arb_fmpz_poly_complex_roots(ours, f, ARB_FMPZ_POLY_ROOTS_VERBOSE, prec);
    arb_fmpz_poly_complex_roots(theirs, f, 0, prec + 64);
    check_contract(ours, degree, theirs, degree);
    check_accuracy(ours, degree, prec);
    for (slong i = 0; i < degree; i++) {
        CHECK(acb_overlaps(ours + i, theirs + i));
        CHECK(acb_is_real(ours + i) == acb_is_real(theirs + i));
        CHECK(acb_is_real(ours + i) || !arb_contains_zero(acb_imagref(ours + i)));
    }
    _acb_vec_clear(theirs, degree);
    _acb_vec_clear(ours, degree);
}

/* z^degree + sign (2^bits z - 1)^2, which has two roots very close to 2^-bits. */
static void mignotte(fmpz_poly_t f, slong degree, slong bits, slong sign)
{
    fmpz_poly_zero(f);
    fmpz_poly_set_coeff_si(f, 1, 1);
    fmpz_poly_scalar_mul_2exp(f, f, bits);
    fmpz_poly_set_coeff_si(f, 0, -1);
    fmpz_poly_sqr(f, f);
    fmpz_poly_scalar_mul_si(f, f, sign);
    fmpz_poly_set_coeff_si(f, degree, 1);
}

static void integer_roots_come_in_the_order_of_arb(void)
{
    uint64_t seed = 4;
    fmpz_poly_t f;
    fmpz_poly_init(f);
    for (slong degree = 1; degree < 40; degree += 6) {
        for (slong j = 0; j <= degree; j++)
            fmpz_poly_set_coeff_si(f, j, draw(&seed));
        check_same_as_arb(f, 10 * degree);
    }
    fmpz_poly_shift_left(f, f, 1);
    check_same_as_arb(f, 53);
    fmpz_poly_chebyshev_t(f, 25);
    check_same_as_arb(f, 53);
    fmpz_poly_cyclotomic(f, 60);
    check_same_as_arb(f, 53);
    for (slong sign = -1; sign <= 1; sign += 2) {
        mignotte(f, 7, 20, sign);
        check_same_as_arb(f, 16);
    }
    fmpz_poly_clear(f);
}

static void integer_roots_are_separated_beyond_the_default_cap(void)
{
    acb_ptr roots = _acb_vec_init(3);
    fmpz_poly_t f;
    fmpz_poly_init(f);
    mignotte(f, 3, 20000, -1);
    pw_arb_fmpz_poly_complex_roots(roots, f, 0, 53);
    CHECK(_acb_vec_is_real(roots, 3));
    CHECK(arb_lt(acb_realref(roots), acb_realref(roots + 1)));
    CHECK(arb_lt(acb_realref(roots + 1), acb_realref(roots + 2)));

    pw_arb_fmpz_poly_complex_roots(roots, f, 0, WORD_MAX);
    for (int i = 0; i < 3; i++)
        CHECK(!acb_is_finite(roots + i));
    fmpz_poly_clear(f);
    _acb_vec_clear(roots, 3);
}

static void multiple_integer_roots_are_repeated(void)
{
    const int parts[][2] = {{-3, 0}, {-3, 0}, {0, 0}, {0, 0}, {0, 0}, {2, 0},
                            {5, 1},  {5, -1}, {5, 1}, {5, -1}, {1, 2}, {1, -2}};
    acb_ptr truth = _acb_vec_init(12), roots = _acb_vec_init(12);
    acb_poly_t product;
    fmpz_poly_t f;
    acb_poly_init(product);
    fmpz_poly_init(f);
    pw_arb_fmpz_poly_complex_roots(NULL, f, 0, 53);
    fmpz_poly_set_si(f, 7);
    pw_arb_fmpz_poly_complex_roots(NULL, f, 0, 53);

    for (int i = 0; i < 12; i++)
        acb_set_si_si(truth + i, parts[i][0], parts[i][1]);
    acb_poly_product_roots(product, truth, 12, EXACT);
    CHECK(acb_poly_get_unique_fmpz_poly(f, product));
    pw_arb_fmpz_poly_complex_roots(roots, f, 0, 100);
    check_accuracy(roots, 12, 100);
    for (int i = 0; i < 12; i++)
        CHECK(acb_contains(roots + i, truth + i) && acb_is_real(roots + i) == (i < 6));
    fmpz_poly_clear(f);
    acb_poly_clear(product);
    _acb_vec_clear(roots, 12);
    _acb_vec_clear(truth, 12);
}

/* Arb would take minutes, so the roots of z^d - 1 are compared with their formula. */
static void high_degree_on_two_threads(void)
{
    enum { DEGREE = 5001 };
    acb_ptr roots = _acb_vec_init(DEGREE), unit = _acb_vec_init(DEGREE);
    fmpz_poly_t f;
    fmpz_poly_init(f);
    fmpz_poly_set_coeff_si(f, DEGREE, 1);
    fmpz_poly_set_coeff_si(f, 0, -1);
    flint_set_num_threads(2);
    pw_arb_fmpz_poly_complex_roots(roots, f, 0, 53);
    flint_set_num_threads(1);
    check_accuracy(roots, DEGREE, 53);
    _acb_vec_unit_roots(unit, DEGREE, DEGREE, 200);
    CHECK(acb_contains(roots, unit));
    for (slong m = 1; 2 * m < DEGREE; m++) {
        /* The m-th lowest upper root is at the angle m pi/d from one end of the axis. */
        slong k = m % 2 ? (DEGREE - m) / 2 : m / 2;
        CHECK(acb_contains(roots + 2 * m - 1, unit + k));
        CHECK(acb_contains(roots + 2 * m, unit + DEGREE - k));
    }
    fmpz_poly_clear(f);
    _acb_vec_clear(unit, DEGREE);
    _acb_vec_clear(roots, DEGREE);
}

/* Real and complex points on both sides of the unit circle. */
static void random_points(acb_ptr xs, slong n, uint64_t *seed)
{
    for (slong i = 0; i < n; i++) {
        slong re = draw(seed), im = draw(seed);
        acb_set_si_si(xs + i, re, i % 3 ? im : 0);
        acb_mul_2exp_si(xs + i, xs + i, -8);
    }
}

/* Whether the radii of `y` are at most 2^-bits sum |f_j| |x|^j. */
static bool is_tight(const acb_t y, const acb_poly_t f, const acb_t x, slong bits)
{
    mag_t sum, modulus, size;
    mag_init(sum);
    mag_init(modulus);
    mag_init(size);
    acb_get_mag(modulus, x);
    for (slong j = acb_poly_degree(f); j >= 0; j--) {
        acb_get_mag(size, f->coeffs + j);
        mag_mul(sum, sum, modulus);
        mag_add(sum, sum, size);
    }
    mag_mul_2exp_si(sum, sum, -bits);
    mag_max(size, arb_radref(acb_realref(y)), arb_radref(acb_imagref(y)));
    bool result = mag_cmp(size, sum) <= 0;
    mag_clear(size);
    mag_clear(modulus);
    mag_clear(sum);
    return result;
}

static void values_are_tight_and_overlap_those_of_arb(void)
{
    enum { N = 60 };
    const slong precs[] = {2, 53, 64, 300};
    uint64_t seed = 5;
    acb_ptr xs = _acb_vec_init(N), ys = _acb_vec_init(N);
    acb_ptr theirs = _acb_vec_init(N), truth = _acb_vec_init(N);
    acb_poly_t f;
    acb_poly_init(f);
    for (int trial = 0; trial < 16; trial++) {
        slong prec = precs[trial / 4];
        bool is_complex = trial % 2;
        random_poly(f, trial % 4 < 2 ? 1 : 200, is_complex, &seed);
        random_points(xs, N, &seed);
        acb_zero(xs);
        pw_acb_poly_evaluate_vec_fast(ys, f, xs, N, prec);
        acb_poly_evaluate_vec_fast(theirs, f, xs, N, 512);
        acb_poly_evaluate_vec_iter(truth, f, xs, N, EXACT);
        for (slong i = 0; i < N; i++) {
            CHECK(acb_contains(ys + i, truth + i) && acb_overlaps(ys + i, theirs + i));
            CHECK(is_tight(ys + i, f, xs + i, prec - 1) && acb_bits(ys + i) <= prec);
            CHECK(is_complex || !acb_is_real(xs + i) || acb_is_real(ys + i));
        }
        pw_acb_poly_evaluate_vec_fast(xs, f, xs, N, prec);
        for (slong i = 0; i < N; i++)
            CHECK(acb_equal(xs + i, ys + i));
    }
    acb_poly_clear(f);
    _acb_vec_clear(truth, N);
    _acb_vec_clear(theirs, N);
    _acb_vec_clear(ys, N);
    _acb_vec_clear(xs, N);
}

static void values_hold_at_the_corners(void)
{
    enum { N = 30 };
    uint64_t seed = 6;
    acb_ptr xs = _acb_vec_init(N), ys = _acb_vec_init(N), truth = _acb_vec_init(N);
    acb_poly_t f, corner;
    acb_poly_init(f);
    acb_poly_init(corner);
    for (int trial = 0; trial < 24; trial++) {
        /* At degree 1 the bound on a disc is attained, so no slack hides a corner that is cut. */
        slong degree = trial < 18 ? 1 : 30;
        random_poly(f, degree, trial % 2, &seed);
        random_points(xs, N, &seed);
        widen(f->coeffs, trial % 3 == 0 ? 0 : degree + 1, -30);
        widen(xs, trial % 3 == 1 ? 0 : N, -40);
        pw_acb_poly_evaluate_vec_fast(ys, f, xs, N, 64);
        for (int sample = 0; sample < 8; sample++) {
            acb_poly_set(corner, f);
            random_corners(corner->coeffs, f->coeffs, degree + 1, &seed);
            random_corners(truth, xs, N, &seed);
            acb_poly_evaluate_vec_iter(truth, corner, truth, N, EXACT);
            for (slong i = 0; i < N; i++)
                CHECK(acb_contains(ys + i, truth + i) && is_tight(ys + i, f, xs + i, 28));
        }
    }
    acb_poly_clear(corner);
    acb_poly_clear(f);
    _acb_vec_clear(truth, N);
    _acb_vec_clear(ys, N);
    _acb_vec_clear(xs, N);
}

static void values_of_any_size(void)
{
    uint64_t seed = 7;
    acb_ptr xs = _acb_vec_init(3), ys = _acb_vec_init(3), truth = _acb_vec_init(3);
    acb_poly_t f;
    fmpz_t exponent;
    acb_poly_init(f);
    fmpz_init(exponent);
    for (int trial = 0; trial < 18; trial++) {
        random_poly(f, 9, true, &seed);
        random_points(xs, 3, &seed);
        set_huge_exponent(exponent, trial % 6);
        if (trial < 6)
            acb_mul_2exp_fmpz(xs + 1, xs + 1, exponent);
        else if (trial < 12)
            acb_mul_2exp_fmpz(f->coeffs + 4, f->coeffs + 4, exponent);
        else
            mag_set_d_2exp_fmpz(arb_radref(acb_realref(xs + 1)), 1, exponent);
        pw_acb_poly_evaluate_vec_fast(ys, f, xs, 3, 64);
        acb_poly_evaluate_vec_iter(truth, f, xs, 3, EXACT);
        for (slong i = 0; i < 3; i++) {
            bool is_wide = trial >= 12 && i == 1 && fmpz_sgn(exponent) > 0;
            CHECK(acb_is_finite(ys + i) && acb_overlaps(ys + i, truth + i));
            CHECK(is_wide || is_tight(ys + i, f, xs + i, 55));
        }
    }
    fmpz_clear(exponent);
    acb_poly_clear(f);
    _acb_vec_clear(truth, 3);
    _acb_vec_clear(ys, 3);
    _acb_vec_clear(xs, 3);
}

static void degenerate_values(void)
{
    acb_ptr coeffs = _acb_vec_init(3), xs = _acb_vec_init(3), ys = _acb_vec_init(3);
    acb_set_si(coeffs, 5);
    acb_set_si(coeffs + 1, 3);
    acb_indeterminate(xs);
    acb_set_si(xs + 1, 2);
    arb_zero_pm_inf(acb_imagref(xs + 2));

    _pw_acb_poly_evaluate_vec_fast(NULL, coeffs, 3, NULL, 0, 53);
    _pw_acb_poly_evaluate_vec_fast(ys, coeffs, 1, xs, 3, 53);
    CHECK(acb_equal_si(ys, 5) && acb_equal_si(ys + 1, 5) && acb_equal_si(ys + 2, 5));
    _pw_acb_poly_evaluate_vec_fast(ys, NULL, 0, xs, 3, 53);
    CHECK(_acb_vec_is_zero(ys, 3));
    _pw_acb_poly_evaluate_vec_fast(ys, coeffs, 3, xs, 3, ARF_PREC_EXACT);
    CHECK(acb_equal_si(ys + 1, 11));

    _pw_acb_poly_evaluate_vec_fast(coeffs, coeffs, 3, xs, 3, 53);
    CHECK(!acb_is_finite(coeffs) && !acb_is_finite(coeffs + 2));
    CHECK(acb_contains(coeffs + 1, ys + 1) && acb_rel_accuracy_bits(coeffs + 1) >= 50);
    _pw_acb_poly_evaluate_vec_fast(ys, coeffs, 3, xs, 3, 53);
    CHECK(!acb_is_finite(ys + 1));
    _acb_vec_clear(ys, 3);
    _acb_vec_clear(xs, 3);
    _acb_vec_clear(coeffs, 3);
}

int main(void)
{
    const mpfr_exp_t min = mpfr_get_emin(), max = mpfr_get_emax();
    roots_overlap_those_of_arb();
    real_roots_are_real();
    any_guesses_will_do();
    multiple_and_close_roots_come_last();
    roots_hold_at_the_corners_of_the_coefficients();
    blurred_roots_still_get_small_balls();
    wide_balls_keep_the_contract();
    roots_of_any_size();
    degenerate_polynomials_have_no_isolated_root();
    roots_may_overwrite_the_coefficients();
    integer_roots_come_in_the_order_of_arb();
    integer_roots_are_separated_beyond_the_default_cap();
    multiple_integer_roots_are_repeated();
    high_degree_on_two_threads();
    values_are_tight_and_overlap_those_of_arb();
    values_hold_at_the_corners();
    values_of_any_size();
    degenerate_values();
    CHECK(mpfr_get_emin() == min && mpfr_get_emax() == max);
    flint_cleanup_master();
    return EXIT_SUCCESS;
}
