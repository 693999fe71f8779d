/* One root, with its radius and what is known about it. */
#ifndef PWPOLY_MPS_APPROXIMATION_H
#define PWPOLY_MPS_APPROXIMATION_H

#include <mps/mpc.h>
#include <mps/mt-types.h>
#include <mps/types.h>

#ifdef __cplusplus
extern "C" {
#endif

mps_approximation *mps_approximation_new(mps_context *context);
mps_approximation *mps_approximation_copy(mps_context *context, mps_approximation *root);
void mps_approximation_free(mps_context *context, mps_approximation *root);

void mps_approximation_get_fvalue(mps_context *context, mps_approximation *root, cplx_t out);
void mps_approximation_get_dvalue(mps_context *context, mps_approximation *root, cdpe_t out);
void mps_approximation_get_mvalue(mps_context *context, mps_approximation *root, mpc_t out);
double mps_approximation_get_frad(mps_context *context, mps_approximation *root);
/* True for the dvalue too, so it shows at most 53 bits. mps_context_get_roots_m shows them all. */
void mps_approximation_get_drad(mps_context *context, mps_approximation *root, rdpe_t out);
mps_root_status mps_approximation_get_status(mps_context *context, mps_approximation *root);
mps_root_attrs mps_approximation_get_attrs(mps_context *context, mps_approximation *root);
mps_boolean mps_approximation_get_again(mps_context *context, mps_approximation *root);
/* The misspelling is part of the binary interface. */
mps_root_inclusion mps_approximaiton_get_inclusion(mps_context *context, mps_approximation *root);

void mps_approximation_set_fvalue(mps_context *context, mps_approximation *root,
                                  const cplx_t value);
void mps_approximation_set_dvalue(mps_context *context, mps_approximation *root,
                                  const cdpe_t value);
void mps_approximation_set_mvalue(mps_context *context, mps_approximation *root, const mpc_t value);
void mps_approximation_set_frad(mps_context *context, mps_approximation *root, double radius);
void mps_approximation_set_drad(mps_context *context, mps_approximation *root, const rdpe_t radius);
void mps_approximation_set_status(mps_context *context, mps_approximation *root,
                                  mps_root_status status);
void mps_approximation_set_attrs(mps_context *context, mps_approximation *root,
                                 mps_root_attrs attrs);
void mps_approximation_set_inclusion(mps_context *context, mps_approximation *root,
                                     mps_root_inclusion inclusion);
void mps_approximation_set_again(mps_context *context, mps_approximation *root, mps_boolean again);

#ifdef __cplusplus
}
#endif

#endif
