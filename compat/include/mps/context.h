/* A problem, its settings and its roots. Separate contexts may be used from separate threads. */
#ifndef PWPOLY_MPS_CONTEXT_H
#define PWPOLY_MPS_CONTEXT_H

#include <stdio.h>

#include <mps/debug.h>
#include <mps/mpc.h>
#include <mps/mt-types.h>
#include <mps/types.h>

#ifdef __cplusplus
extern "C" {
#endif

mps_context *mps_context_new(void);
/* Leaves the polynomial alone, and closes a log stream other than stdout and stderr. */
void mps_context_free(mps_context *context);
/* Stops the running solve, from any thread. If some roots have no disc yet, that solve fails. */
void mps_context_abort(mps_context *context);

/* Borrows p. A monomial polynomial loses its zero roots, and its degree drops by as many. */
void mps_context_set_input_poly(mps_context *context, mps_polynomial *p);
/* These copy degree + 1 coefficients, from the constant term up. */
int mps_context_set_poly_d(mps_context *context, cplx_t *coefficients, unsigned long degree);
int mps_context_set_poly_i(mps_context *context, int *coefficients, unsigned long degree);
mps_polynomial *mps_context_get_active_poly(mps_context *context);
int mps_context_get_degree(mps_context *context);
int mps_context_get_zero_roots(mps_context *context);
/* Does nothing until a polynomial is attached. */
void mps_context_set_input_prec(mps_context *context, long bits);

void mps_context_set_output_goal(mps_context *context, mps_output_goal goal);
void mps_context_set_output_prec(mps_context *context, long bits);
void mps_context_set_output_format(mps_context *context, mps_output_format format);
void mps_thread_pool_set_concurrency_limit(mps_context *context, mps_thread_pool *pool,
                                           unsigned int threads);

/* From MPSolve 3.2.2. */
void mps_context_set_search_set(mps_context *context, mps_search_set set);
void mps_context_set_n_threads(mps_context *context, int threads);
void mps_context_set_root_properties(mps_context *context, char flags);
void mps_context_set_root_stream(mps_context *context, FILE *starting_points);

/* Both fill mps_context_get_degree entries. If *roots or *radii is NULL, that array comes from
 * malloc. radii itself may be NULL. The caller's own mpc_t entries must be initialised. */
int mps_context_get_roots_d(mps_context *context, cplx_t **roots, double **radii);
int mps_context_get_roots_m(mps_context *context, mpc_t **roots, rdpe_t **radii);
mps_root_status mps_context_get_root_status(mps_context *context, int i);
/* All roots, with the zero roots last. Free each with mps_approximation_free, then the array. */
mps_approximation **mps_context_get_approximations(mps_context *context);
long mps_context_get_data_prec_max(mps_context *context);
/* Whether the precision of the input ran out. */
mps_boolean mps_context_get_over_max(mps_context *context);

/* An error stays set. The message is NULL, or a copy that the caller frees. */
mps_boolean mps_context_has_errors(mps_context *context);
char *mps_context_error_msg(mps_context *context);

/* Hints about MPSolve's methods, and its log. They do not change the answer. */
void mps_context_select_algorithm(mps_context *context, mps_algorithm algorithm);
void mps_context_select_starting_strategy(mps_context *context, mps_starting_strategy strategy);
void mps_context_set_starting_phase(mps_context *context, mps_phase phase);
void mps_context_set_jacobi_iterations(mps_context *context, mps_boolean enabled);
void mps_context_set_avoid_multiprecision(mps_context *context, mps_boolean enabled);
void mps_context_set_crude_approximation_mode(mps_context *context, mps_boolean enabled);
void mps_context_set_debug_level(mps_context *context, mps_debug_level level);
void mps_context_add_debug_domain(mps_context *context, mps_debug_level domain);
void mps_context_set_log_stream(mps_context *context, FILE *stream);

#ifdef __cplusplus
}
#endif

#endif
