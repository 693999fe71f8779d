/* High goals, the precision cap, refinement, relative values, derivatives and condition numbers. */
#include <math.h>

#include "support.h"

static disc found;

/* The disc is on the real axis and holds `x`, in exact arithmetic. */
static bool holds(const disc *d, const mpq_t x)
{
    mpq_t gap;
    mpq_init(gap);
    mpfr_get_q(gap, d->re);
    mpq_sub(gap, gap, x);
    mpq_abs(gap, gap);
    bool inside = mpfr_zero_p(d->im) && mpfr_cmp_q(d->radius, gap) >= 0;
    mpq_clear(gap);
    return inside;
}

/* z^2 - 2 changes sign across each of two discs. */
static void check_square_roots(const pw_roots *roots, long bits)
{
    mpq_t end, radius;
    mpq_inits(end, radius, NULL);
    CHECK(pw_roots_length(roots) == 2);
    for (size_t i = 0; i < 2; i++) {
        CHECK(read_root(&found, roots, i, AS_MPFR) == 1 && disc_is_within(&found, bits, NULL));
        CHECK(mpfr_zero_p(found.im) && (mpfr_sgn(found.re) > 0) == (i == 1));
        mpfr_get_q(radius, found.radius);
        for (int outer = 0; outer <= 1; outer++) {
            mpfr_get_q(end, found.re);
            mpq_abs(end, end);
            (outer ? mpq_add : mpq_sub)(end, end, radius);
            mpq_mul(end, end, end);
            CHECK((mpq_cmp_ui(end, 2, 1) > 0) == outer);
        }
    }
    mpq_clears(end, radius, NULL);
}

static void a_capped_answer_is_refined(void)
{
    pw_poly *f = poly_from_strings((const char *[]){"-2", "0", "1"}, 3);
    pw_options *high = options_with_bits(100000), *capped = options_with_bits(100000);
    pw_roots *direct, *partial, *refined;
    OK(pw_options_set_max_bits(capped, 200));
    OK(pw_poly_find_roots(f, high, &direct));
    FAILS(pw_poly_find_roots(f, capped, &partial), PW_PARTIAL, "cap of 200 bits");
    pw_poly_free(f);
    OK(pw_roots_refine(partial, high, &refined));

    check_square_roots(direct, 100000);
    check_square_roots(partial, 30);
    check_square_roots(refined, 100000);
    CHECK(roots_cause(partial) == PW_CAUSE_PRECISION_CAP && roots_cause(refined) == PW_CAUSE_NONE);

    pw_cause cause;
    FAILS(pw_options_set_max_bits(capped, 0), PW_ERROR_ARGUMENT, "precision cap");
    FAILS(pw_roots_refine(NULL, high, &refined), PW_ERROR_NULL, "roots");
    FAILS(pw_roots_refine(partial, high, NULL), PW_ERROR_NULL, "out");
    FAILS(pw_roots_get_cause(NULL, &cause), PW_ERROR_NULL, "roots");
    pw_roots_free(direct);
    pw_roots_free(partial);
    pw_roots_free(refined);
    pw_options_free(high);
    pw_options_free(capped);
}

/* 1 + 2z + z^3/3, and 2 + z^2. */
static void values_and_derivatives(long bits)
{
    pw_poly *f = poly_from_strings((const char *[]){"1", "2", "0", "1/3"}, 4), *slope;
    const char *where[] = {"1/7", "3"};
    const char *expected[][2] = {{"1324/1029", "16"}, {"99/49", "11"}};
    pw_options *options = options_with_bits(bits);
    pw_points *points;
    pw_values *lists[3];
    OK(pw_points_new(&points));
    OK(pw_points_set_str(points, where, NULL, 2));
    OK(pw_poly_evaluate2(f, points, options, &lists[0], &lists[1]));
    OK(pw_poly_derivative(f, &slope));
    OK(pw_poly_evaluate(slope, points, options, &lists[2]));
    CHECK(pw_poly_degree(slope) == 2);
    FAILS(pw_poly_evaluate2(f, points, NULL, lists, lists), PW_ERROR_ARGUMENT, "same output");
    FAILS(pw_poly_derivative(NULL, &slope), PW_ERROR_NULL, "f");

    mpq_t x;
    mpq_init(x);
    for (size_t k = 0; k < LENGTH(lists); k++) {
        for (size_t i = 0; i < 2; i++) {
            CHECK(mpq_set_str(x, expected[k > 0][i], 10) == 0);
            read_value(&found, lists[k], i, AS_MPFR);
            /* Every term is positive, so the value is its own scale. */
            CHECK(holds(&found, x) && disc_is_within(&found, bits, NULL));
        }
        pw_values_free(lists[k]);
    }
    mpq_clear(x);
    pw_points_free(points);
    pw_options_free(options);
    pw_poly_free(slope);
    pw_poly_free(f);
}

/* 3z - 1 at its root, and at a point where 100 digits cancel. */
static void values_with_bits_of_their_own(void)
{
    pw_poly *f = poly_from_strings((const char *[]){"-1", "3"}, 2);
    pw_options *options = options_with_bits(80);
    pw_points *points;
    pw_approx *approx;
    pw_values *lists[2];
    mpq_t where[2], tiny, zero;
    mpq_inits(where[0], where[1], tiny, zero, NULL);
    mpz_ui_pow_ui(mpq_numref(tiny), 10, 100);
    mpq_inv(tiny, tiny);
    mpq_set_ui(where[0], 1, 3);
    mpq_mul(where[1], where[0], tiny);
    mpq_add(where[1], where[1], where[0]);
    OK(pw_points_new(&points));
    OK(pw_points_set_mpq(points, where, NULL, 2));
    OK(pw_options_set_relative(options, 1));
    OK(pw_approx_new(f, options, &approx));

    for (int capped = 0; capped <= 1; capped++) {
        OK(pw_options_set_max_bits(options, capped ? 200 : 2000));
        FAILS(pw_poly_evaluate(f, points, options, &lists[0]), PW_PARTIAL, "may be zero");
        FAILS(pw_approx_evaluate(approx, points, options, &lists[1]), PW_PARTIAL, "may be zero");
        for (int k = 0; k < 2; k++) {
            pw_value_status status;
            CHECK(values_cause(lists[k]) == PW_CAUSE_PRECISION_CAP);
            read_value(&found, lists[k], 0, AS_MPFR);
            CHECK(holds(&found, zero) && value_status(lists[k], 0) == PW_VALUE_MAY_BE_ZERO);
            read_value(&found, lists[k], 1, AS_MPFR);
            CHECK(holds(&found, tiny) && disc_is_within(&found, 80, NULL) == !capped);
            CHECK(value_status(lists[k], 1) == (capped ? PW_VALUE_MAY_BE_ZERO : PW_VALUE_ACCURATE));
            FAILS(pw_values_get_status(lists[k], 2, &status), PW_ERROR_INDEX, "no value 2");
            pw_values_free(lists[k]);
        }
    }
    mpq_clears(where[0], where[1], tiny, zero, NULL);
    pw_approx_free(approx);
    pw_points_free(points);
    pw_options_free(options);
    pw_poly_free(f);
}

static void condition_numbers(void)
{
    /* z (z - 1) (z - 2) (z - 3) */
    pw_poly *f = poly_from_strings((const char *[]){"0", "-6", "11", "-6", "1"}, 5);
    const double expected[] = {0, 12, 30, 20};
    double plain[4];
    pw_d_2exp scaled[4];
    pw_roots *roots;
    OK(pw_poly_find_roots(f, NULL, &roots));
    OK(pw_roots_conditions_d(roots, NULL, plain, 4));
    OK(pw_roots_conditions_d_2exp(roots, NULL, scaled, 4));
    for (size_t i = 0; i < 4; i++) {
        CHECK(fabs(plain[i] - expected[i]) <= 0.01 * expected[i]);
        CHECK(ldexp(scaled[i].mantissa, scaled[i].exponent) == plain[i]);
    }
    FAILS(pw_roots_conditions_d(roots, NULL, plain, 3), PW_ERROR_ARGUMENT, "discs is 4");
    FAILS(pw_roots_conditions_d(roots, NULL, NULL, 4), PW_ERROR_NULL, "conditions");
    pw_roots_free(roots);
    pw_poly_free(f);
}

int main(void)
{
    disc_init(&found);
    a_capped_answer_is_refined();
    values_and_derivatives(53);
    values_and_derivatives(100000);
    values_with_bits_of_their_own();
    condition_numbers();
    disc_clear(&found);
    return 0;
}
