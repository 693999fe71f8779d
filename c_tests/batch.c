/* Many polynomials in one call: each member against a call of its own. */
#include <math.h>

#include "support.h"

enum { MOST_MEMBERS = 300, MOST_LEN = 22, MOST = MOST_MEMBERS * MOST_LEN };

typedef struct {
    double re[MOST], im[MOST], radius[MOST];
    size_t count[MOST];
    pw_status statuses[MOST_MEMBERS];
} answers;

static double re[MOST], im[MOST];
static answers got, again;

static pw_status solve(const double *real, const double *imaginary, size_t len, size_t members,
                       const pw_options *options, answers *out)
{
    return pw_batch_find_roots_d(real, imaginary, len, members, options, out->re, out->im,
                                 out->radius, out->count, out->statuses);
}

static void fill(size_t entries, uint64_t seed)
{
    for (size_t i = 0; i < entries; i++) {
        re[i] = (double)random_coeff(&seed) / 7;
        im[i] = (double)random_coeff(&seed) / 7;
    }
}

/* The slots of a member are those of its roots at 200 bits, and the rest are marked as unused. */
static void check_member(size_t member, size_t len, bool is_complex)
{
    pw_poly *f;
    pw_roots *roots;
    pw_options *options = options_with_bits(200);
    OK(pw_poly_new(&f));
    OK(pw_poly_set_coeffs_d(f, re + member * len, is_complex ? im + member * len : NULL, len));
    OK(pw_poly_find_roots(f, options, &roots));
    CHECK(got.statuses[member] == PW_OK);

    disc truth, found;
    disc_init(&truth);
    disc_init(&found);
    size_t slot = member * (len - 1);
    for (size_t i = 0; i < pw_roots_length(roots); i++) {
        size_t count = read_root(&truth, roots, i, AS_MPFR);
        for (size_t copy = 0; copy < count; copy++, slot++) {
            disc_set_d(&found, got.re[slot], got.im[slot], got.radius[slot]);
            CHECK(got.count[slot] == count && discs_meet(&found, &truth));
            CHECK(disc_is_within(&found, bits_kept(53, AS_D), NULL));
            CHECK(is_complex || (got.im[slot] == 0) == (mpfr_zero_p(truth.im) != 0));
        }
    }
    for (; slot < (member + 1) * (len - 1); slot++)
        CHECK(got.count[slot] == 0 && isnan(got.re[slot]) && isnan(got.radius[slot]));
    disc_clear(&truth);
    disc_clear(&found);
    pw_options_free(options);
    pw_roots_free(roots);
    pw_poly_free(f);
}

static void members_have_their_own_roots(void)
{
    for (size_t len = 1; len <= MOST_LEN; len += 3) {
        fill(19 * len, len);
        OK(solve(re, len % 2 ? im : NULL, len, 19, NULL, &got));
        for (size_t member = 0; member < 19; member++)
            check_member(member, len, len % 2);
    }
}

static void a_bad_member_spoils_no_other(void)
{
    const double members[][4] = {
        {-5, -2, 0, 1},           {0, 0, 0, 0}, {1, NAN, 0, 1}, {-1, 3, -3, 1}, {-4, 0, 1, 0},
        {1e300, 1e-300, 0, 0},    {0, 0, 2, 1}, {7, 0, 0, 0},   {1, 2, 3, 4},
    };
    const pw_status expected[LENGTH(members)] = {
        [1] = PW_ERROR_ZERO_POLYNOMIAL, [2] = PW_ERROR_NOT_FINITE, [5] = PW_ERROR_RANGE};
    memcpy(re, members, sizeof members);
    FAILS(solve(re, NULL, 4, LENGTH(members), NULL, &got), PW_PARTIAL,
          "3 of 9 members fall short, first member 1: the polynomial is zero");
    for (size_t member = 0; member < LENGTH(members); member++) {
        CHECK(got.statuses[member] == expected[member]);
        if (expected[member] == PW_OK)
            check_member(member, 4, false);
        else
            CHECK(got.count[3 * member] == 0 && isnan(got.im[3 * member + 2]));
    }
}

static void options_apply_to_each_member(void)
{
    const double members[] = {-5, -2, 0, 1, 0, -1, 0, 1};
    pw_options *options = options_with_bits(1000);
    OK(pw_options_set_real(options, 1));
    OK(solve(members, NULL, 4, 2, options, &got));
    CHECK(got.count[0] == 1 && got.count[1] == 0 && got.re[3] == -1 && got.re[5] == 1);
    OK(pw_options_set_max_bits(options, 200));
    FAILS(solve(members, NULL, 4, 1, options, &got), PW_PARTIAL, "precision cap");
    CHECK(got.statuses[0] == PW_PARTIAL && fabs(got.re[0] - 2.094551481542) < 1e-9);
    pw_options_free(options);
}

static void place_and_threads_change_nothing(void)
{
    enum { LEN = 21, SKIPPED = 5, SLOTS = (MOST_MEMBERS - SKIPPED) * (LEN - 1) };
    pw_options *options = options_with_bits(53);
    OK(pw_options_set_threads(options, 3));
    fill(MOST, 99);
    OK(solve(re, NULL, LEN, MOST_MEMBERS, NULL, &got));
    OK(solve(re + SKIPPED * LEN, NULL, LEN, MOST_MEMBERS - SKIPPED, options, &again));
    for (size_t slot = 0, old = SKIPPED * (LEN - 1); slot < SLOTS; slot++, old++) {
        CHECK(again.re[slot] == got.re[old] && again.im[slot] == got.im[old]);
        CHECK(again.radius[slot] == got.radius[old]);
    }
    pw_options_free(options);
}

static void bad_arguments_write_nothing(void)
{
    again = got;
    OK(pw_batch_find_roots_d(NULL, NULL, 5, 0, NULL, NULL, NULL, NULL, NULL, NULL));
    FAILS(solve(NULL, NULL, 5, 2, NULL, &got), PW_ERROR_NULL, "re is NULL");
    FAILS(solve(re, NULL, 0, 2, NULL, &got), PW_ERROR_ARGUMENT, "len must be at least 1");
    FAILS(solve(re, NULL, 4, SIZE_MAX / 2, NULL, &got), PW_ERROR_RANGE, "entries");
    FAILS(solve(got.im + 7, NULL, 5, 2, NULL, &got), PW_ERROR_ARGUMENT, "re and root_im overlap");
    FAILS(pw_batch_find_roots_d(re, im, 5, 2, NULL, got.re, got.im, got.radius, got.count, NULL),
          PW_ERROR_NULL, "statuses is NULL");
    CHECK(memcmp(&got, &again, sizeof got) == 0);
}

int main(void)
{
    members_have_their_own_roots();
    a_bad_member_spoils_no_other();
    options_apply_to_each_member();
    place_and_threads_change_nothing();
    bad_arguments_write_nothing();
    return 0;
}
