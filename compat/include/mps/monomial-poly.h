/* Polynomials in powers of x. Index i is the power; values are copied; what is not set is zero. */
#ifndef PWPOLY_MPS_MONOMIAL_POLY_H
#define PWPOLY_MPS_MONOMIAL_POLY_H

#include <mps/polynomial.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MPS_MONOMIAL_POLY(p) \
    ((mps_monomial_poly *)mps_polynomial_cast("mps_monomial_poly", (mps_polynomial *)(p)))
#define MPS_IS_MONOMIAL_POLY(p) \
    mps_polynomial_check_type((mps_polynomial *)(p), "mps_monomial_poly")

mps_monomial_poly *mps_monomial_poly_new(mps_context *context, long degree);
void mps_monomial_poly_free(mps_context *context, mps_polynomial *p);

void mps_monomial_poly_set_coefficient_d(mps_context *context, mps_monomial_poly *p, long i,
                                         double re, double im);
void mps_monomial_poly_set_coefficient_int(mps_context *context, mps_monomial_poly *p, long i,
                                           long long re, long long im);
void mps_monomial_poly_set_coefficient_q(mps_context *context, mps_monomial_poly *p, long i,
                                         mpq_t re, mpq_t im);
void mps_monomial_poly_set_coefficient_f(mps_context *context, mps_monomial_poly *p, long i,
                                         mpc_t c);
/* Integers, fractions and decimals, read exactly. NULL is zero. */
void mps_monomial_poly_set_coefficient_s(mps_context *context, mps_monomial_poly *p, int i,
                                         const char *re, const char *im);

void mps_monomial_poly_get_coefficient_d(mps_context *context, mps_monomial_poly *p, int i,
                                         cplx_t out);
void mps_monomial_poly_get_coefficient_q(mps_context *context, mps_monomial_poly *p, int i,
                                         mpq_t re, mpq_t im);
long mps_monomial_poly_get_precision(mps_context *context, mps_monomial_poly *p);

#ifdef __cplusplus
}
#endif

#endif
