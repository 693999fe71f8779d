/* Contexts in several threads at once, and a solve in the background. */
#include <semaphore.h>

#include "support.h"

enum { THREADS = 4, ROUNDS = 5, DEGREE = 10 };

typedef struct {
    pthread_t thread;
    uint64_t seed;
    cplx_t roots[ROUNDS][DEGREE];
} worker;

static mps_polynomial *attach_random_poly(mps_context *ctx, uint64_t *seed)
{
    long coeffs[DEGREE + 1];
    for (int i = 0; i <= DEGREE; i++)
        coeffs[i] = random_coeff(seed);
    mps_polynomial *f = MPS_POLYNOMIAL(integer_poly(ctx, coeffs, DEGREE));
    mps_context_set_input_poly(ctx, f);
    ask_for_bits(ctx, MPS_ALGORITHM_SECULAR_GA, 53);
    return f;
}

static void *work(void *argument)
{
    worker *self = argument;
    for (int round = 0; round < ROUNDS; round++) {
        mps_context *ctx = mps_context_new();
        mps_polynomial *f = attach_random_poly(ctx, &self->seed);
        mps_mpsolve(ctx);
        cplx_t *roots = self->roots[round];
        CHECK(mps_context_get_roots_d(ctx, &roots, NULL) == 0);
        mps_polynomial_free(ctx, f);
        mps_context_free(ctx);
    }
    return NULL;
}

static void solve_in_parallel(void)
{
    static worker workers[THREADS];
    for (int k = 0; k < THREADS; k++) {
        workers[k].seed = k + 1;
        CHECK(pthread_create(&workers[k].thread, NULL, work, &workers[k]) == 0);
    }
    for (int k = 0; k < THREADS; k++) {
        CHECK(pthread_join(workers[k].thread, NULL) == 0);
        for (int round = 0; round < ROUNDS; round++) {
            printf("thread %d, round %d\n", k, round);
            print_roots_d(workers[k].roots[round], DEGREE, 50);
        }
    }
}

static void *report(mps_context *ctx, void *done)
{
    print_answer(ctx, 50);
    sem_post(done);
    return NULL;
}

static void solve_in_the_background(void)
{
    /* The original's thread still uses the context after the callback, so nothing is freed. */
    static mps_context *volatile ctx;
    static mps_polynomial *volatile f;
    static sem_t done;
    uint64_t seed = 9;
    sem_init(&done, 0, 0);
    ctx = mps_context_new();
    f = attach_random_poly(ctx, &seed);
    mps_mpsolve_async(ctx, report, &done);
    sem_wait(&done);
    CHECK(mps_context_get_active_poly(ctx) == f);
}

int main(void)
{
    solve_in_parallel();
    solve_in_the_background();
    return 0;
}
