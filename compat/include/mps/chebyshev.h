/* Sums of c_i T_i(x), where T_i is the Chebyshev polynomial of the first kind. */
#ifndef PWPOLY_MPS_CHEBYSHEV_H
#define PWPOLY_MPS_CHEBYSHEV_H

#include <mps/polynomial.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MPS_CHEBYSHEV_POLY(p) \
    ((mps_chebyshev_poly *)mps_polynomial_cast("mps_chebyshev_poly", (mps_polynomial *)(p)))
#define MPS_IS_CHEBYSHEV_POLY(p) \
    mps_polynomial_check_type((mps_polynomial *)(p), "mps_chebyshev_poly")

mps_chebyshev_poly *mps_chebyshev_poly_new(mps_context *context, int degree,
                                           mps_structure structure);

void mps_chebyshev_poly_set_coefficient_i(mps_context *context, mps_chebyshev_poly *p, int i,
                                          long re, long im);
void mps_chebyshev_poly_set_coefficient_q(mps_context *context, mps_chebyshev_poly *p, int i,
                                          mpq_t re, mpq_t im);
void mps_chebyshev_poly_set_coefficient_f(mps_context *context, mps_chebyshev_poly *p, int i,
                                          mpc_t c);

#ifdef __cplusplus
}
#endif

#endif
