/*
 * pwpoly behind the signatures of Arb 2.23 and FLINT 3: put pw_ before the name of the call.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Link pwpoly, MPFR and your own FLINT or Arb. These rules hold for every function.
 *
 * - The caller allocates and initialises the output, as for Arb. It may overlap any input.
 * - `prec` is the accuracy to reach, not a limit on the working precision. Below 2 it counts as 2.
 * - Results hold for every polynomial and every point in the balls.
 * - As many threads are used as flint_set_num_threads allows. Nothing is printed.
 *
 * Names that start with pwarb_ are private.
 */

#ifndef PWPOLY_ARB_H
#define PWPOLY_ARB_H

#include <stdint.h>
#include <stdlib.h>

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpz_poly.h>
#if __FLINT_VERSION >= 3
#include <flint/acb_poly.h>
#include <flint/arb_fmpz_poly.h>
#else
#include <acb_poly.h>
#include <arb_fmpz_poly.h>
#endif

#include "pwpoly.h"

/*
 * Writes one ball for each degree, and returns how many are isolated. Those come first: each holds
 * exactly one root, and meets no other ball. Each of the others holds at least one root. All roots
 * are accounted for if the degree is returned.
 *
 * Exact coefficients give `prec` bits of relative accuracy, whatever the conditioning. A multiple
 * root is repeated and is not isolated, and so may be roots that agree to `prec` bits. A root of a
 * real polynomial that is proved to be real has an imaginary part of exactly 0. Midpoints are not
 * rounded to `prec`. `initial` is NULL, or has one guess of any quality for each degree.
 *
 * A constant gives 0, and so does the zero polynomial, for which Arb aborts. If a coefficient is
 * not finite, or the leading one contains 0, the result is 0 with unbounded balls.
 *
 * What is beyond the limits of pwpoly, numbers outside 2^(+-2^44) or about 2^28 bits, is left to
 * Arb's own function. Only then is `maxiter` used.
 */
static inline slong pw_acb_poly_find_roots(acb_ptr roots, const acb_poly_t poly,
                                           acb_srcptr initial, slong maxiter, slong prec);
static inline slong _pw_acb_poly_find_roots(acb_ptr roots, acb_srcptr poly, acb_srcptr initial,
                                            slong len, slong maxiter, slong prec);

/*
 * Writes every root, with `prec` bits of relative accuracy. The balls of distinct roots are
 * disjoint. Real roots come first, ascending, with an imaginary part of exactly 0. Conjugate pairs
 * follow, upper root first, by ascending imaginary part, then real part.
 *
 * Arb never returns if a root is multiple. Here its ball, or its pair of balls, is repeated by the
 * multiplicity. A constant and the zero polynomial write nothing. If the work would need more than
 * 2^28 bits, every ball is indeterminate. `flags` are ignored.
 */
static inline void pw_arb_fmpz_poly_complex_roots(acb_ptr roots, const fmpz_poly_t poly, int flags,
                                                  slong prec);

/*
 * Sets ys[i] to a ball that holds the values at xs[i]. For exact input its radius is at most
 * 2^(1-prec) sum |f_j| |x|^j, at any degree, but need not be 0 where Arb's is. A real polynomial at
 * a real point has an imaginary part of exactly 0.
 *
 * Unless the polynomial is constant, a point or a coefficient that is not finite gives an
 * indeterminate value. What is beyond the limits of pwpoly is left to Arb, point by point.
 */
static inline void pw_acb_poly_evaluate_vec_fast(acb_ptr ys, const acb_poly_t poly, acb_srcptr xs,
                                                 slong n, slong prec);
static inline void _pw_acb_poly_evaluate_vec_fast(acb_ptr ys, acb_srcptr poly, slong plen,
                                                  acb_srcptr xs, slong n, slong prec);

/* From rectangles to discs. */

/* Half the library's limit, which leaves room for one product. */
#define PWARB_MAX_EXPONENT ((slong)1 << 43)

static inline int pwarb_is_answer(pw_status status)
{
    return status == PW_OK || status == PW_PARTIAL;
}

static inline int pwarb_all(int (*test)(const acb_t), acb_srcptr balls, slong len)
{
    for (slong i = 0; i < len; i++)
        if (!test(balls + i))
            return 0;
    return 1;
}

static inline int pwarb_part_fits(const arb_t x, slong limit)
{
    const fmpz *mid = ARF_EXPREF(arb_midref(x)), *rad = MAG_EXPREF(arb_radref(x));
    return !COEFF_IS_MPZ(*mid) && FLINT_ABS(*mid) <= limit && !COEFF_IS_MPZ(*rad) &&
           FLINT_ABS(*rad) <= limit;
}

/* Whether `z` is finite, with no exponent beyond `limit`. */
static inline int pwarb_fits(const acb_t z, slong limit)
{
    return acb_is_finite(z) && pwarb_part_fits(acb_realref(z), limit) &&
           pwarb_part_fits(acb_imagref(z), limit);
}

/* Arb and MPFR normalise alike, so `view` can borrow the limbs of `x`. It must not be cleared. */
static inline void pwarb_view(mpfr_ptr view, const arf_t x)
{
    const mp_limb_t *limbs;
    mp_size_t size;
    ARF_GET_MPN_READONLY(limbs, size, x);
    int kind = arf_is_zero(x) ? (int)MPFR_ZERO_KIND : arf_sgn(x) * (int)MPFR_REGULAR_KIND;
    (mpfr_custom_init_set)(view, kind, ARF_EXP(x), FLINT_MAX(size, 1) * FLINT_BITS, (void *)limbs);
}

/* The radius of the disc through the corners of `z`. */
static inline pw_d_2exp pwarb_circumradius(const acb_t z)
{
    mag_t radius;
    mag_init(radius);
    mag_hypot(radius, arb_radref(acb_realref(z)), arb_radref(acb_imagref(z)));
    pw_d_2exp result = {(double)MAG_MAN(radius), MAG_EXP(radius) - MAG_BITS};
    mag_clear(radius);
    return result;
}

/* NULL after a failure, as for the other handles below. The next call then fails too. */
static inline pw_poly *pwarb_poly(acb_srcptr coeffs, slong len)
{
    for (slong j = 0; j < len; j++)
        if (!pwarb_fits(coeffs + j, 2 * PWARB_MAX_EXPONENT))
            return NULL;

    mpfr_t *views = (mpfr_t *)flint_malloc(2 * len * sizeof(mpfr_t));
    for (slong j = 0; j < len; j++) {
        pwarb_view(views[j], arb_midref(acb_realref(coeffs + j)));
        pwarb_view(views[len + j], arb_midref(acb_imagref(coeffs + j)));
    }
    const mpfr_t *re = (const mpfr_t *)views;
    pw_poly *f = NULL;
    pw_status status = pw_poly_new(&f);
    if (status == PW_OK)
        status = pw_poly_set_coeffs_mpfr(f, re, re + len, len);
    for (slong j = len - 1; status == PW_OK && j >= 0; j--)
        if (!acb_is_exact(coeffs + j))
            status = pw_poly_set_radius_d_2exp(f, j, pwarb_circumradius(coeffs + j));
    flint_free(views);
    if (status == PW_OK)
        return f;
    pw_poly_free(f);
    return NULL;
}

/* Points that do not fit `limit` are replaced by 0. */
static inline pw_points *pwarb_points(acb_srcptr xs, slong n, slong limit)
{
    mpfr_t *views = (mpfr_t *)flint_malloc(2 * n * sizeof(mpfr_t));
    pw_d_2exp *radii = (pw_d_2exp *)flint_malloc(n * sizeof(pw_d_2exp));
    acb_t zero;
    acb_init(zero);
    for (slong i = 0; i < n; i++) {
        acb_srcptr x = pwarb_fits(xs + i, limit) ? xs + i : zero;
        pwarb_view(views[i], arb_midref(acb_realref(x)));
        pwarb_view(views[n + i], arb_midref(acb_imagref(x)));
        radii[i] = pwarb_circumradius(x);
    }
    const mpfr_t *re = (const mpfr_t *)views;
    pw_points *points = NULL;
    pw_status status = pw_points_new(&points);
    if (status == PW_OK)
        status = pw_points_set_mpfr(points, re, re + n, n);
    if (status == PW_OK)
        status = pw_points_set_radii_d_2exp(points, radii, n);
    acb_clear(zero);
    flint_free(radii);
    flint_free(views);
    if (status == PW_OK)
        return points;
    pw_points_free(points);
    return NULL;
}

/* Unlike the other handles, NULL options would be accepted, so check for them. */
static inline pw_options *pwarb_options(uint64_t bits)
{
    pw_options *options = NULL;
    if (pw_options_new(&options) == PW_OK && pw_options_set_bits(options, bits) == PW_OK &&
        pw_options_set_threads(options, flint_get_num_threads()) == PW_OK)
        return options;
    pw_options_free(options);
    return NULL;
}

/* From discs to rectangles. */

/* Receives discs of any size. Until it is cleared, the thread's MPFR range is at its widest. */
typedef struct {
    mpfr_t re, im, radius;
    mpfr_exp_t host_min, host_max;
} pwarb_disc;

static inline void pwarb_disc_init(pwarb_disc *disc)
{
    disc->host_min = mpfr_get_emin();
    disc->host_max = mpfr_get_emax();
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    mpfr_inits2(FLINT_BITS, disc->re, disc->im, disc->radius, (mpfr_ptr)NULL);
}

static inline void pwarb_disc_clear(pwarb_disc *disc)
{
    mpfr_clears(disc->re, disc->im, disc->radius, (mpfr_ptr)NULL);
    mpfr_set_emin(disc->host_min);
    mpfr_set_emax(disc->host_max);
}

/* FLINT 3 declares arf_set_mpfr only if mpfr.h came first, which is up to the caller. */
static inline void pwarb_set_mpfr(arf_t y, mpfr_srcptr x)
{
    if (mpfr_regular_p(x)) {
        mp_size_t size = (mpfr_get_prec(x) + FLINT_BITS - 1) / FLINT_BITS;
        arf_set_mpn(y, (const mp_limb_t *)mpfr_custom_get_significand(x), size, mpfr_signbit(x));
        arf_mul_2exp_si(y, y, mpfr_get_exp(x) - size * FLINT_BITS);
    } else if (mpfr_zero_p(x)) {
        arf_zero(y);
    } else {
        arf_pos_inf(y);
    }
}

/* The square around a disc. */
static inline void pwarb_set_disc(acb_t z, const pwarb_disc *disc)
{
    arb_ptr re = acb_realref(z), im = acb_imagref(z);
    pwarb_set_mpfr(arb_midref(re), disc->radius);
    arf_get_mag(arb_radref(re), arb_midref(re));
    mag_set(arb_radref(im), arb_radref(re));
    pwarb_set_mpfr(arb_midref(re), disc->re);
    pwarb_set_mpfr(arb_midref(im), disc->im);
}

static inline void pwarb_move_and_clear(acb_ptr to, acb_ptr from, slong len)
{
    for (slong i = 0; i < len; i++)
        acb_swap(to + i, from + i);
    _acb_vec_clear(from, len);
}

/* Values. */

static inline pw_values *pwarb_values(acb_srcptr poly, slong plen, acb_srcptr xs, slong n,
                                      slong limit, slong prec)
{
    pw_options *options = pwarb_options(prec);
    pw_poly *f = pwarb_poly(poly, plen);
    pw_points *points = pwarb_points(xs, n, limit);
    pw_values *values = NULL;
    if (options)
        pw_poly_evaluate(f, points, options, &values);
    pw_points_free(points);
    pw_poly_free(f);
    pw_options_free(options);
    return values;
}

static inline void _pw_acb_poly_evaluate_vec_fast(acb_ptr ys, acb_srcptr poly, slong plen,
                                                  acb_srcptr xs, slong n, slong prec)
{
    if (n <= 0)
        return;
    prec = FLINT_MAX(prec, 2);
    acb_ptr results = _acb_vec_init(n);
    if (plen <= 1) {
        for (slong i = 0; plen == 1 && i < n; i++)
            acb_set(results + i, poly);
        pwarb_move_and_clear(ys, results, n);
        return;
    }

    /* One point whose powers leave the range must not cost the others their speed. */
    slong limit = PWARB_MAX_EXPONENT / plen;
    int is_finite = pwarb_all(acb_is_finite, poly, plen);
    int is_real = pwarb_all(acb_is_real, poly, plen);
    pw_values *values = pwarb_values(poly, plen, xs, n, limit, prec);
    pwarb_disc disc;
    pwarb_disc_init(&disc);
    for (slong i = 0; i < n; i++) {
        acb_ptr y = results + i;
        if (!is_finite || !acb_is_finite(xs + i)) {
            acb_indeterminate(y);
        } else if (pwarb_fits(xs + i, limit) &&
                   pw_values_get_mpfr(values, i, disc.re, disc.im, disc.radius) == PW_OK) {
            pwarb_set_disc(y, &disc);
            if (is_real && acb_is_real(xs + i))
                arb_zero(acb_imagref(y));
            acb_set_round(y, y, prec);
        } else {
            _acb_poly_evaluate(y, poly, plen, xs + i, prec);
        }
    }
    pwarb_disc_clear(&disc);
    pw_values_free(values);
    pwarb_move_and_clear(ys, results, n);
}

static inline void pw_acb_poly_evaluate_vec_fast(acb_ptr ys, const acb_poly_t poly, acb_srcptr xs,
                                                 slong n, slong prec)
{
    _pw_acb_poly_evaluate_vec_fast(ys, poly->coeffs, poly->length, xs, n, prec);
}

/* Roots. */

/* acb_rel_accuracy_bits compares exponents, and with the larger part, which loses up to 2 bits. */
static inline pw_options *pwarb_root_options(slong prec)
{
    return pwarb_options((uint64_t)FLINT_MAX(prec, 2) + 2);
}

/* What one call of the solver proved. */
typedef struct {
    pw_status status;
    /* The balls that were written, and how many at the front hold a single root. */
    slong found, simple;
} pwarb_solution;

/*
 * Writes the square around each disc, as often as its count. The solver leaves room for any disc
 * around its own with 3/2 of the radius. A square needs only sqrt(2), so it keeps its count, and
 * meets no other.
 */
static inline pwarb_solution pwarb_solve(acb_ptr balls, acb_srcptr poly, slong len,
                                         acb_srcptr initial, const pw_options *options)
{
    pw_poly *f = pwarb_poly(poly, len);
    pw_points *guesses = initial ? pwarb_points(initial, len - 1, PWARB_MAX_EXPONENT) : NULL;
    pw_roots *roots = NULL;
    pwarb_solution solution = {PW_ERROR_ARGUMENT, 0, 0};
    if (options)
        solution.status = guesses ? pw_poly_find_roots_near(f, guesses, options, &roots)
                                  : pw_poly_find_roots(f, options, &roots);
    pw_points_free(guesses);
    pw_poly_free(f);

    int is_real = pwarb_all(acb_is_real, poly, len);
    pwarb_disc disc;
    pwarb_disc_init(&disc);
    for (size_t i = 0, discs = pw_roots_length(roots); i < discs; i++) {
        size_t count;
        pw_status status = pw_roots_get_mpfr(roots, i, disc.re, disc.im, disc.radius, &count);
        if (status != PW_OK) {
            solution.status = status;
            break;
        }
        acb_ptr ball = balls + solution.found;
        pwarb_set_disc(ball, &disc);
        for (size_t copy = 1; copy < count; copy++)
            acb_set(ball + copy, ball);
        solution.found += count;
        if (count == 1) {
            /* A lone root in a disc centred on the axis is its own conjugate. */
            if (is_real && mpfr_zero_p(disc.im))
                arb_zero(acb_imagref(ball));
            acb_swap(balls + solution.simple++, ball);
        }
    }
    pwarb_disc_clear(&disc);
    pw_roots_free(roots);
    return solution;
}

/* The extent of a ball along the real axis. */
typedef struct {
    arf_t left, right;
    slong index;
} pwarb_span;

static inline int pwarb_by_left_end(const void *a, const void *b)
{
    return arf_cmp(((const pwarb_span *)a)->left, ((const pwarb_span *)b)->left);
}

/*
 * For each ball, whether it meets one of another group. Those before `split` are one group, and
 * each of the others is its own. The caller frees the result.
 */
static inline char *pwarb_overlaps(acb_srcptr balls, slong split, slong len, slong prec)
{
    char *overlaps = (char *)flint_calloc(len, 1);
    pwarb_span *spans = (pwarb_span *)flint_malloc(len * sizeof(pwarb_span));
    for (slong i = 0; i < len; i++) {
        arf_init(spans[i].left);
        arf_init(spans[i].right);
        arb_get_lbound_arf(spans[i].left, acb_realref(balls + i), prec);
        arb_get_ubound_arf(spans[i].right, acb_realref(balls + i), prec);
        spans[i].index = i;
    }
    qsort(spans, len, sizeof(pwarb_span), pwarb_by_left_end);
    for (pwarb_span *a = spans; a < spans + len; a++) {
        for (pwarb_span *b = a + 1; b < spans + len && arf_cmp(b->left, a->right) <= 0; b++) {
            slong i = a->index, j = b->index;
            if (FLINT_MAX(i, j) >= split && !(overlaps[i] && overlaps[j]) &&
                acb_overlaps(balls + i, balls + j))
                overlaps[i] = overlaps[j] = 1;
        }
        arf_clear(a->left);
        arf_clear(a->right);
    }
    flint_free(spans);
    return overlaps;
}

/* After the `found` balls, writes the roots of the midpoint polynomial that they do not hold. */
static inline void pwarb_guess_missing(acb_ptr balls, slong found, acb_srcptr poly, slong len,
                                       const pw_options *options, slong prec)
{
    slong degree = len - 1;
    acb_ptr midpoints = _acb_vec_init(len), both = _acb_vec_init(degree + found);
    for (slong j = 0; j < len; j++)
        acb_get_mid(midpoints + j, poly + j);
    slong guesses = pwarb_solve(both, midpoints, len, NULL, options).found;
    _acb_vec_set(both + guesses, balls, found);
    if (guesses > 0) {
        char *is_held = pwarb_overlaps(both, guesses, guesses + found, prec);
        for (slong i = 0, next = found; i < guesses && next < degree; i++)
            if (!is_held[i])
                acb_get_mid(balls + next++, both + i);
        flint_free(is_held);
    }
    _acb_vec_clear(both, degree + found);
    _acb_vec_clear(midpoints, len);
}

/* Widens points until each holds a root: one is within d |f/f'|, and within |f/f_d|^(1/d). */
static inline void pwarb_enclose(acb_ptr points, slong n, acb_srcptr poly, slong len, slong prec)
{
    slong degree = len - 1;
    acb_ptr derivative = _acb_vec_init(degree);
    acb_ptr values = _acb_vec_init(n), slopes = _acb_vec_init(n);
    _acb_poly_derivative(derivative, poly, len, prec);
    _pw_acb_poly_evaluate_vec_fast(values, poly, len, points, n, prec);
    _pw_acb_poly_evaluate_vec_fast(slopes, derivative, degree, points, n, prec);

    mag_t lead, by_lead, by_slope;
    mag_init(lead);
    mag_init(by_lead);
    mag_init(by_slope);
    acb_get_mag_lower(lead, poly + degree);
    for (slong i = 0; i < n; i++) {
        acb_get_mag(by_lead, values + i);
        acb_get_mag_lower(by_slope, slopes + i);
        mag_div(by_slope, by_lead, by_slope);
        mag_mul_ui(by_slope, by_slope, degree);
        mag_div(by_lead, by_lead, lead);
        mag_root(by_lead, by_lead, degree);
        mag_min(by_lead, by_lead, by_slope);
        acb_add_error_mag(points + i, by_lead);
    }
    mag_clear(by_slope);
    mag_clear(by_lead);
    mag_clear(lead);
    _acb_vec_clear(slopes, n);
    _acb_vec_clear(values, n);
    _acb_vec_clear(derivative, degree);
}

/* Moves to the front those of the `simple` balls that meet no other, and returns their number. */
static inline slong pwarb_gather_isolated(acb_ptr balls, slong simple, slong degree, slong prec)
{
    char *overlaps = pwarb_overlaps(balls, simple, degree, prec);
    slong isolated = 0, apart = 0;
    for (slong i = 0; i < degree; i++) {
        apart += !overlaps[i];
        if (i < simple && !overlaps[i])
            acb_swap(balls + isolated++, balls + i);
    }
    flint_free(overlaps);
    /* As many disjoint balls as roots, with a root in each, have exactly one in each. */
    return apart == degree ? degree : isolated;
}

static inline slong _pw_acb_poly_find_roots(acb_ptr roots, acb_srcptr poly, acb_srcptr initial,
                                            slong len, slong maxiter, slong prec)
{
    slong degree = len - 1;
    if (degree <= 0)
        return 0;
    if (!pwarb_all(acb_is_finite, poly, len) || acb_contains_zero(poly + degree)) {
        for (slong i = 0; i < degree; i++) {
            arb_zero_pm_inf(acb_realref(roots + i));
            arb_zero_pm_inf(acb_imagref(roots + i));
        }
        return 0;
    }

    prec = FLINT_MAX(prec, 2);
    pw_options *options = pwarb_root_options(prec);
    acb_ptr balls = _acb_vec_init(degree);
    pwarb_solution solution = pwarb_solve(balls, poly, len, initial, options);
    slong isolated = solution.simple, found = solution.found;
    if (!pwarb_is_answer(solution.status)) {
        isolated = _acb_poly_find_roots(balls, poly, initial, len, maxiter, prec);
    } else if (found < degree) {
        /* The solver leaves out roots that the radii do not keep apart, but Arb owes a ball. */
        slong guarded = prec + 8;
        pwarb_guess_missing(balls, found, poly, len, options, guarded);
        pwarb_enclose(balls + found, degree - found, poly, len, guarded);
        isolated = pwarb_gather_isolated(balls, solution.simple, degree, guarded);
    }
    pw_options_free(options);
    pwarb_move_and_clear(roots, balls, degree);
    return isolated;
}

static inline slong pw_acb_poly_find_roots(acb_ptr roots, const acb_poly_t poly,
                                           acb_srcptr initial, slong maxiter, slong prec)
{
    return _pw_acb_poly_find_roots(roots, poly->coeffs, initial, poly->length, maxiter, prec);
}

/* Roots of integer polynomials. */

static inline int pwarb_by_real_part(const void *a, const void *b)
{
    return arf_cmp(arb_midref(acb_realref((acb_srcptr)a)), arb_midref(acb_realref((acb_srcptr)b)));
}

static inline int pwarb_by_imag_part(const void *a, const void *b)
{
    return arf_cmp(arb_midref(acb_imagref((acb_srcptr)a)), arb_midref(acb_imagref((acb_srcptr)b)));
}

/* Sorts by imaginary part, and by real part where the balls cannot tell those apart. */
static inline void pwarb_sort(acb_ptr balls, slong len)
{
    qsort(balls, len, sizeof(acb_struct), pwarb_by_imag_part);
    for (slong start = 0, end = 1; start < len; start = end++) {
        while (end < len && arb_overlaps(acb_imagref(balls + end - 1), acb_imagref(balls + end)))
            end++;
        qsort(balls + start, end - start, sizeof(acb_struct), pwarb_by_real_part);
    }
}

/* Writes Arb's order, from balls that are symmetric about the axis and hold one point each. */
static inline void pwarb_pair_conjugates(acb_ptr roots, acb_ptr balls, slong degree)
{
    slong real = 0, upper = 0;
    for (slong i = 0; i < degree; i++) {
        int side = arf_sgn(arb_midref(acb_imagref(balls + i)));
        if (side == 0) {
            arb_zero(acb_imagref(balls + i));
            acb_swap(roots + real++, balls + i);
        } else if (side > 0) {
            acb_swap(balls + upper++, balls + i);
        }
    }
    qsort(roots, real, sizeof(acb_struct), pwarb_by_real_part);
    pwarb_sort(balls, upper);
    for (slong i = 0; i < upper; i++) {
        acb_conj(roots + real + 2 * i + 1, balls + i);
        acb_swap(roots + real + 2 * i, balls + i);
    }
}

static inline void pw_arb_fmpz_poly_complex_roots(acb_ptr roots, const fmpz_poly_t poly, int flags,
                                                  slong prec)
{
    (void)flags;
    slong len = poly->length, degree = len - 1;
    if (degree <= 0)
        return;
    acb_ptr coeffs = _acb_vec_init(len), balls = _acb_vec_init(degree);
    for (slong j = 0; j < len; j++)
        acb_set_fmpz(coeffs + j, poly->coeffs + j);

    /* The default cap ignores the size of the coefficients, and Arb has none. */
    pw_options *options = pwarb_root_options(prec);
    if (pw_options_set_isolate(options, 1) == PW_OK &&
        pw_options_set_max_bits(options, (uint64_t)1 << 28) == PW_OK &&
        pwarb_solve(balls, coeffs, len, NULL, options).status == PW_OK) {
        pwarb_pair_conjugates(roots, balls, degree);
    } else {
        for (slong i = 0; i < degree; i++)
            acb_indeterminate(roots + i);
    }
    pw_options_free(options);
    _acb_vec_clear(balls, degree);
    _acb_vec_clear(coeffs, len);
}

#undef PWARB_MAX_EXPONENT

#endif /* PWPOLY_ARB_H */
