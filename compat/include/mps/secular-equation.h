/* Secular equations: the sum of n terms a_i / (x - b_i) is 1. */
#ifndef PWPOLY_MPS_SECULAR_EQUATION_H
#define PWPOLY_MPS_SECULAR_EQUATION_H

#include <mps/polynomial.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MPS_SECULAR_EQUATION(p) \
    ((mps_secular_equation *)mps_polynomial_cast("mps_secular_equation", (mps_polynomial *)(p)))
#define MPS_IS_SECULAR_EQUATION(p) \
    mps_polynomial_check_type((mps_polynomial *)(p), "mps_secular_equation")

mps_secular_equation *mps_secular_equation_new(mps_context *context, cplx_t *a, cplx_t *b,
                                               unsigned long n);
/* Leaves the terms to be set. */
mps_secular_equation *mps_secular_equation_new_raw(mps_context *context, unsigned long n);
void mps_secular_equation_free(mps_context *context, mps_polynomial *p);

void mps_secular_equation_set_coefficient_q(mps_context *context, mps_secular_equation *p, int i,
                                            mpq_t a_re, mpq_t a_im, mpq_t b_re, mpq_t b_im);
void mps_secular_equation_set_coefficient_f(mps_context *context, mps_secular_equation *p, int i,
                                            mpc_t a, mpc_t b);

#ifdef __cplusplus
}
#endif

#endif
