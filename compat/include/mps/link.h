/* Conversions between the multiprecision types and the others. Doubles are rounded to nearest. */
#ifndef PWPOLY_MPS_LINK_H
#define PWPOLY_MPS_LINK_H

#include <mps/mpc.h>
#include <mps/mt-types.h>

#ifdef __cplusplus
extern "C" {
#endif

void mpf_set_rdpe(mpf_t out, rdpe_t x);
void mpf_get_rdpe(rdpe_t out, mpf_t x);
void mpc_set_cplx(mpc_t out, cplx_t z);
void mpc_get_cplx(cplx_t out, mpc_t z);
void mpc_set_cdpe(mpc_t out, cdpe_t z);
void mpc_get_cdpe(cdpe_t out, mpc_t z);

#ifdef __cplusplus
}
#endif

#endif
