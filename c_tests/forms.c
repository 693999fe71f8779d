/* Chebyshev series and secular equations: their setters, their expansions and their errors. */
#include <math.h>

#include "support.h"

static bool coeff_is(const pw_poly *f, size_t power, long re, long im)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    OK(pw_poly_get_coeff_mpq(f, power, x, y));
    bool equal = mpq_cmp_si(x, re, 1) == 0 && mpq_cmp_si(y, im, 1) == 0;
    mpq_clears(x, y, NULL);
    return equal;
}

/* Checks a quadratic, then empties it for the next setter. */
static void check_quadratic(pw_poly *f, const long expected[3][2])
{
    CHECK(pw_poly_degree(f) == 2 && pw_poly_is_exact(f));
    for (size_t j = 0; j < 3; j++)
        CHECK(coeff_is(f, j, expected[j][0], expected[j][1]));
    OK(pw_poly_set_chebyshev_d(f, NULL, NULL, 0));
    CHECK(pw_poly_degree(f) == -1);
}

static void every_setter_agrees(pw_poly *f)
{
    const long si[] = {3, -5, -1, 2, 4, 1, 0, 6};
    pw_d_2exp scaled[8];
    double d[8];
    const char *str[] = {"3", "-0.5e1", "-7/7", "2.0", "1p2", "1", "0", "60e-1"};
    mpz_t z[8];
    mpq_t q[8];
    mpfr_t x[8];
    for (int k = 0; k < 8; k++) {
        d[k] = si[k];
        scaled[k] = (pw_d_2exp){ldexp(d[k], k), -k};
        mpz_init_set_si(z[k], si[k]);
        mpq_init(q[k]);
        mpq_set_si(q[k], si[k], 1);
        mpfr_init_set_si(x[k], si[k], MPFR_RNDN);
    }
    /* (3 + 2i) T_0 + (-5 + 4i) T_1 + (-1 + i) T_2 */
    const long series[3][2] = {{4, 1}, {-5, 4}, {-2, 2}};
    /* (3 - i) / (z - 4) + (-5 + 2i) / (z - 1 - 6i) = 1 */
    const long equation[3][2] = {{-7, 49}, {-3, -7}, {1, 0}};

#define BOTH_FORMS(chebyshev, secular) \
    OK(chebyshev);                     \
    check_quadratic(f, series);        \
    OK(secular);                       \
    check_quadratic(f, equation)

    BOTH_FORMS(pw_poly_set_chebyshev_d(f, d, d + 3, 3),
               pw_poly_set_secular_d(f, d, d + 2, d + 4, d + 6, 2));
    BOTH_FORMS(pw_poly_set_chebyshev_d_2exp(f, scaled, scaled + 3, 3),
               pw_poly_set_secular_d_2exp(f, scaled, scaled + 2, scaled + 4, scaled + 6, 2));
    BOTH_FORMS(pw_poly_set_chebyshev_si(f, si, si + 3, 3),
               pw_poly_set_secular_si(f, si, si + 2, si + 4, si + 6, 2));
    BOTH_FORMS(pw_poly_set_chebyshev_str(f, str, str + 3, 3),
               pw_poly_set_secular_str(f, str, str + 2, str + 4, str + 6, 2));
    BOTH_FORMS(pw_poly_set_chebyshev_mpz(f, z, z + 3, 3),
               pw_poly_set_secular_mpz(f, z, z + 2, z + 4, z + 6, 2));
    BOTH_FORMS(pw_poly_set_chebyshev_mpq(f, q, q + 3, 3),
               pw_poly_set_secular_mpq(f, q, q + 2, q + 4, q + 6, 2));
    BOTH_FORMS(pw_poly_set_chebyshev_mpfr(f, x, x + 3, 3),
               pw_poly_set_secular_mpfr(f, x, x + 2, x + 4, x + 6, 2));

    for (int k = 0; k < 8; k++) {
        mpz_clear(z[k]);
        mpq_clear(q[k]);
        mpfr_clear(x[k]);
    }
}

static void chebyshev_roots_are_cosines(pw_poly *f)
{
    enum { DEGREE = 60 };
    const double c[DEGREE + 3] = {[DEGREE] = 1};
    pw_roots *roots;
    OK(pw_poly_set_chebyshev_d(f, c, NULL, LENGTH(c)));
    OK(pw_poly_find_roots(f, NULL, &roots));
    CHECK(pw_poly_degree(f) == DEGREE && pw_roots_length(roots) == DEGREE);
    disc ours, cosine;
    disc_init(&ours);
    disc_init(&cosine);
    for (size_t k = 0; k < DEGREE; k++) {
        disc_set_d(&cosine, 2 * (DEGREE - k) - 1, 0, 0x1p-500);
        mpfr_cosu(cosine.re, cosine.re, 4 * DEGREE, MPFR_RNDN);
        CHECK(read_root(&ours, roots, k, AS_MPFR) == 1 && mpfr_zero_p(ours.im));
        CHECK(discs_meet(&ours, &cosine) && disc_is_within(&ours, 53, NULL));
    }
    disc_clear(&ours);
    disc_clear(&cosine);
    pw_roots_free(roots);
}

static void equal_poles_and_zero_weights_leave_roots(pw_poly *f)
{
    const long weights[] = {1, 1, 2, 0}, poles[] = {3, 3, 3, -2};
    const struct {
        double root;
        size_t count;
    } expected[] = {{-2, 1}, {3, 2}, {7, 1}};
    pw_roots *roots;
    OK(pw_poly_set_secular_si(f, weights, NULL, poles, NULL, 4));
    OK(pw_poly_find_roots(f, NULL, &roots));
    CHECK(pw_roots_length(roots) == LENGTH(expected));
    for (size_t i = 0; i < LENGTH(expected); i++) {
        double re, im, radius;
        size_t count;
        OK(pw_roots_get_d(roots, i, &re, &im, &radius, &count));
        CHECK(hypot(re - expected[i].root, im) <= radius && count == expected[i].count);
    }
    pw_roots_free(roots);

    OK(pw_poly_set_secular_si(f, NULL, NULL, NULL, NULL, 0));
    CHECK(pw_poly_degree(f) == 0 && coeff_is(f, 0, 1, 0));
}

static void a_change_applies_to_the_monomials_of_one_copy(pw_poly *f)
{
    const long c[] = {0, 0, 0, 1};
    pw_poly *copy;
    OK(pw_poly_set_chebyshev_si(f, c, NULL, 4));
    OK(pw_poly_copy(f, &copy));
    OK(pw_poly_set_coeff_si(f, 3, 0, 0));
    CHECK(pw_poly_degree(f) == 1 && coeff_is(f, 1, -3, 0) && coeff_is(copy, 3, 4, 0));
    pw_poly_free(copy);
}

static void bad_input_changes_nothing(pw_poly *f)
{
    const double good[] = {1, 2}, bad[] = {1, NAN};
    const char *text[] = {"1", "two"};
    OK(pw_poly_set_secular_d(f, good, NULL, good, NULL, 1));
    FAILS(pw_poly_set_chebyshev_d(NULL, good, NULL, 2), PW_ERROR_NULL, "f");
    FAILS(pw_poly_set_chebyshev_d(f, NULL, good, 2), PW_ERROR_NULL, "re");
    FAILS(pw_poly_set_chebyshev_d(f, good, bad, 2), PW_ERROR_NOT_FINITE, "im[1]");
    FAILS(pw_poly_set_chebyshev_d(f, good, NULL, SIZE_MAX), PW_ERROR_RANGE, "degree");
    FAILS(pw_poly_set_secular_d(NULL, good, NULL, good, NULL, 2), PW_ERROR_NULL, "f");
    FAILS(pw_poly_set_secular_d(f, good, NULL, NULL, NULL, 2), PW_ERROR_NULL, "b_re");
    FAILS(pw_poly_set_secular_d(f, good, bad, good, NULL, 2), PW_ERROR_NOT_FINITE, "a_im[1]");
    FAILS(pw_poly_set_secular_d(f, good, NULL, good, bad, 2), PW_ERROR_NOT_FINITE, "b_im[1]");
    FAILS(pw_poly_set_secular_d(f, good, NULL, good, NULL, SIZE_MAX), PW_ERROR_RANGE, "degree");
    FAILS(pw_poly_set_secular_str(f, text, NULL, text, NULL, 2), PW_ERROR_SYNTAX, "a_re[1]");
    CHECK(pw_poly_degree(f) == 1 && coeff_is(f, 0, -2, 0));
}

static void check_no_expansion(pw_poly *f, const char *pol, int64_t degree, pw_status status)
{
    double d[3];
    pw_d_2exp scaled[3];
    char *text[2];
    mpq_t q[2];
    disc x;
    pw_poly *derivative;
    pw_approx *approx;
    mpq_inits(q[0], q[1], NULL);
    disc_init(&x);
    OK(pw_poly_set_pol(f, pol, strlen(pol)));
    FAILS(pw_poly_get_coeff_d(f, 0, d, d + 1, d + 2), status, "monomials");
    FAILS(pw_poly_get_coeff_d_2exp(f, 0, scaled, scaled + 1, scaled + 2), status, "monomials");
    FAILS(pw_poly_get_coeff_mpfr(f, 0, x.re, x.im, x.radius), status, "monomials");
    FAILS(pw_poly_get_coeff_str(f, 0, text, text + 1), status, "monomials");
    FAILS(pw_poly_get_coeff_mpq(f, 0, q[0], q[1]), status, "monomials");
    FAILS(pw_poly_set_coeff_d(f, 0, 1, 0), status, "monomials");
    FAILS(pw_poly_set_radius_d(f, 0, 1), status, "monomials");
    FAILS(pw_poly_add_radii_d(f, 1, 1), status, "monomials");
    FAILS(pw_poly_derivative(f, &derivative), status, "monomials");
    FAILS(pw_approx_new(f, NULL, &approx), status, "monomials");
    CHECK(pw_poly_degree(f) == degree && pw_poly_is_exact(f) && coeff_is(f, degree + 1, 0, 0));
    mpq_clears(q[0], q[1], NULL);
    disc_clear(&x);
}

int main(void)
{
    pw_poly *f;
    OK(pw_poly_new(&f));
    every_setter_agrees(f);
    chebyshev_roots_are_cosines(f);
    equal_poles_and_zero_weights_leave_roots(f);
    a_change_applies_to_the_monomials_of_one_copy(f);
    bad_input_changes_nothing(f);
    check_no_expansion(f, "uri 0 16777215", 16777215, PW_ERROR_MEMORY);
    check_no_expansion(f, "Degree=1; Secular; Real; 1e-400000000 1", 1, PW_ERROR_RANGE);
    pw_poly_free(f);
    return EXIT_SUCCESS;
}
