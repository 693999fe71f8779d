/* Roots through a function, a memory budget, and shares. */
#define _POSIX_C_SOURCE 200809L

#include <math.h>
#include <unistd.h>

#include "support.h"

enum { DEGREE = 50000, SHARES = 3 };

static pw_poly *f;
static pw_options *options;
static pw_roots *whole;

typedef struct {
    size_t batches, most_batches, roots;
    double sum_of_squares;
} tally;

static int take(void *user, const pw_roots *batch)
{
    tally *seen = user;
    for (size_t i = 0; i < pw_roots_length(batch); i++) {
        double re, im, radius;
        size_t count;
        OK(pw_roots_get_d(batch, i, &re, &im, &radius, &count));
        seen->roots += count;
        seen->sum_of_squares += re * re + im * im;
    }
    return ++seen->batches == seen->most_batches;
}

static void a_stream(void)
{
    tally expected = {0}, seen = {0}, stopped = {.most_batches = 1};
    take(&expected, whole);

    pw_roots *roots;
    OK(pw_options_set_memory(options, 30000000));
    FAILS(pw_poly_find_roots(f, options, &roots), PW_ERROR_MEMORY, "a budget of 30 MB");
    OK(pw_poly_stream_roots(f, options, take, &seen));
    CHECK(seen.batches > 2 && seen.roots == DEGREE);
    CHECK(fabs(seen.sum_of_squares - expected.sum_of_squares) < 1e-5);
    OK(pw_options_set_memory(options, 0));

    FAILS(pw_poly_stream_roots(f, options, take, &stopped), PW_PARTIAL, "cancelled");
    CHECK(stopped.batches == 1 && stopped.roots < DEGREE);
    FAILS(pw_poly_stream_roots(f, options, NULL, NULL), PW_ERROR_NULL, "take");
}

static void check_and_free(pw_roots *merged)
{
    CHECK(pw_roots_length(merged) == DEGREE);
    for (size_t i = 0; i < DEGREE; i++) {
        double a[3], b[3];
        size_t count;
        OK(pw_roots_get_d(whole, i, a, a + 1, a + 2, &count));
        OK(pw_roots_get_d(merged, i, b, b + 1, b + 2, &count));
        CHECK(memcmp(a, b, sizeof a) == 0);
    }
    pw_roots_free(merged);
}

static void shares(void)
{
    pw_share *all[SHARES], *other;
    pw_roots *roots;
    const char *paths[SHARES] = {"large.1.share", "large.2.share", "large.3.share"};
    for (size_t i = 0; i < SHARES; i++) {
        OK(pw_poly_solve_share(f, i + 1, SHARES, options, &all[i]));
        OK(pw_share_save(all[i], paths[i]));
    }
    OK(pw_share_merge_files(paths, SHARES, NULL, &roots));
    check_and_free(roots);

    const uint8_t *bytes;
    size_t len;
    OK(pw_share_get_bytes(all[0], &bytes, &len));
    FAILS(pw_share_from_bytes(bytes, len - 1, &other), PW_ERROR_SHARES, "share 1/3 is cut short");
    OK(pw_share_from_bytes(bytes, len, &other));
    pw_share_free(all[0]);
    pw_share_free(all[1]);
    all[0] = all[1] = other;
    FAILS(pw_share_merge(all, SHARES, NULL, &roots), PW_ERROR_SHARES,
          "share 1/3 is repeated\nshare 2/3 is missing");
    OK(pw_share_load(paths[1], &all[1]));
    OK(pw_share_merge(all, SHARES, NULL, &roots));
    check_and_free(roots);

    pw_share_free(all[2]);
    OK(pw_options_set_time_limit(options, 1e-12));
    FAILS(pw_poly_solve_share(f, 3, SHARES, options, &all[2]), PW_PARTIAL, "cut short");
    FAILS(pw_share_merge(all, SHARES, NULL, &roots), PW_PARTIAL, "share 3/3 was cut short");
    CHECK(roots_cause(roots) == PW_CAUSE_TIME_LIMIT && pw_roots_length(roots) > DEGREE / 3);
    pw_roots_free(roots);

    FAILS(pw_poly_solve_share(f, 0, SHARES, NULL, &other), PW_ERROR_ARGUMENT, "count from 1");
    FAILS(pw_share_merge(NULL, 0, NULL, &roots), PW_ERROR_SHARES, "no shares");
    FAILS(pw_share_save(all[0], "no/such/folder"), PW_ERROR_IO, "no/such/folder");
    for (size_t i = 0; i < SHARES; i++) {
        CHECK(unlink(paths[i]) == 0);
        pw_share_free(all[i]);
    }
    FAILS(pw_share_load(paths[0], &other), PW_ERROR_IO, paths[0]);
}

int main(void)
{
    f = random_poly(DEGREE, false, 1);
    OK(pw_options_new(&options));
    OK(pw_options_set_isolate(options, 1));
    OK(pw_poly_find_roots(f, options, &whole));
    a_stream();
    shares();
    pw_roots_free(whole);
    pw_options_free(options);
    pw_poly_free(f);
    return 0;
}
