/* Time limits, cancellation and progress, on work that would otherwise take hours. */
#include <fenv.h>
#include <math.h>
#include <pthread.h>
#include <semaphore.h>

#include "support.h"

enum { DEGREE = 300, MANY_BITS = 1 << 21 };

static pw_poly *f;
static pw_cancel *cancel;
static sem_t is_refining;

/* Each disc meets the one that a complete answer has in its place. */
static void check_coarse_discs(const pw_roots *partial)
{
    pw_roots *complete;
    disc a, b;
    disc_init(&a);
    disc_init(&b);
    OK(pw_poly_find_roots(f, NULL, &complete));
    CHECK(pw_roots_length(partial) == DEGREE);
    for (size_t i = 0; i < DEGREE; i++) {
        CHECK(read_root(&a, partial, i, AS_MPFR) == read_root(&b, complete, i, AS_MPFR));
        CHECK(discs_meet(&a, &b));
    }
    disc_clear(&a);
    disc_clear(&b);
    pw_roots_free(complete);
}

static void a_time_limit(void)
{
    pw_options *options = options_with_bits(MANY_BITS);
    pw_roots *roots;
    pw_approx *approx;
    OK(pw_options_set_time_limit(options, 0.05));
    FAILS(pw_poly_find_roots(f, options, &roots), PW_PARTIAL, "at the time limit");
    CHECK(roots_cause(roots) == PW_CAUSE_TIME_LIMIT);
    pw_roots_free(roots);

    double re, im, radius;
    OK(pw_options_set_bits(options, 53));
    OK(pw_options_set_time_limit(options, 1e-12));
    FAILS(pw_approx_new(f, options, &approx), PW_ERROR_STOPPED, "at the time limit");
    FAILS(pw_poly_evaluate_d(f, 1, 0, options, &re, &im, &radius), PW_PARTIAL, "not reached");
    CHECK(re == 0 && im == 0 && radius == INFINITY);

    FAILS(pw_options_set_time_limit(options, 0), PW_ERROR_ARGUMENT, "positive");
    FAILS(pw_options_set_time_limit(options, NAN), PW_ERROR_ARGUMENT, "positive");
    OK(pw_options_set_time_limit(options, INFINITY));
    OK(pw_poly_evaluate_d(f, 1, 0, options, &re, &im, &radius));
    pw_options_free(options);
}

static int announce_refining(void *user, const char *stage, double fraction)
{
    CHECK(pthread_equal(*(pthread_t *)user, pthread_self()) && fraction >= 0 && fraction <= 1);
    if (strcmp(stage, "refining roots") == 0)
        sem_post(&is_refining);
    return 0;
}

static void *cancel_the_refining(void *unused)
{
    sem_wait(&is_refining);
    pw_cancel_request(cancel);
    return unused;
}

static void cancellation_from_another_thread(size_t threads)
{
    pw_options *options = options_with_bits(MANY_BITS);
    pw_roots *roots;
    pthread_t self = pthread_self(), other;
    sem_init(&is_refining, 0, 0);
    OK(pw_cancel_new(&cancel));
    OK(pw_options_set_threads(options, threads));
    OK(pw_options_set_cancel(options, cancel));
    OK(pw_options_set_progress(options, announce_refining, &self));
    CHECK(pthread_create(&other, NULL, cancel_the_refining, NULL) == 0);
    FAILS(pw_poly_find_roots(f, options, &roots), PW_PARTIAL, "cancelled");
    CHECK(pthread_join(other, NULL) == 0 && roots_cause(roots) == PW_CAUSE_CANCELLED);
    check_coarse_discs(roots);
    pw_roots_free(roots);

    /* The request stands until it is withdrawn, and the options outlive the handle. */
    OK(pw_options_set_bits(options, 53));
    FAILS(pw_poly_find_roots(f, options, &roots), PW_PARTIAL, "cancelled");
    pw_roots_free(roots);
    pw_cancel_reset(cancel);
    pw_cancel_free(cancel);
    OK(pw_poly_find_roots(f, options, &roots));
    pw_roots_free(roots);
    pw_options_free(options);
    sem_destroy(&is_refining);
}

/* It calls the library, and leaves a rounding mode behind. */
static int meddle_and_stop(void *user, const char *stage, double fraction)
{
    (void)fraction;
    pw_roots *roots;
    OK(pw_poly_find_roots(f, NULL, &roots));
    pw_roots_free(roots);
    volatile double tiny = 1e-30;
    CHECK(1 + tiny == 1 && fesetround(FE_UPWARD) == 0);
    ++*(int *)user;
    return strcmp(stage, "refining roots") == 0;
}

static void the_progress_function_can_cancel(void)
{
    pw_options *options = options_with_bits(MANY_BITS);
    pw_roots *roots;
    int calls = 0;
    OK(pw_options_set_progress(options, meddle_and_stop, &calls));
    FAILS(pw_poly_find_roots(f, options, &roots), PW_PARTIAL, "cancelled");
    CHECK(calls >= 2 && fesetround(FE_TONEAREST) == 0);
    check_coarse_discs(roots);
    pw_roots_free(roots);
    pw_options_free(options);
}

int main(void)
{
    f = random_poly(DEGREE, true, 9);
    a_time_limit();
    cancellation_from_another_thread(1);
    cancellation_from_another_thread(3);
    the_progress_function_can_cancel();
    pw_poly_free(f);
    return 0;
}
