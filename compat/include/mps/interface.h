/* Solving, and printing the roots. */
#ifndef PWPOLY_MPS_INTERFACE_H
#define PWPOLY_MPS_INTERFACE_H

#include <stddef.h>
#include <time.h>

#include <mps/context.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Returns at once if the context has an error. */
void mps_mpsolve(mps_context *context);

/* Solves on another thread, which then calls done(context, user). */
typedef void *(*mps_callback)(mps_context *context, void *user);
void mps_mpsolve_async(mps_context *context, mps_callback done, void *user);

/* Prints the roots to standard output, in the context's format. */
void mps_output(mps_context *context);

/* Stopping frees the timer, and returns the milliseconds of processor time since its start. */
clock_t *mps_start_timer(void);
unsigned long mps_stop_timer(clock_t *timer);

/* Memory that is released with free. */
void *mps_malloc(size_t size);
void *mps_realloc(void *memory, size_t size);
#define mps_new(type) ((type *)mps_malloc(sizeof(type)))
#define mps_newv(type, count) ((type *)mps_malloc(sizeof(type) * (count)))

#ifdef __cplusplus
}
#endif

#endif
