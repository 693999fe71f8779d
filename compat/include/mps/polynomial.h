/* What all kinds of polynomial share. */
#ifndef PWPOLY_MPS_POLYNOMIAL_H
#define PWPOLY_MPS_POLYNOMIAL_H

#include <mps/mpc.h>
#include <mps/mt-types.h>
#include <mps/types.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef mps_boolean (*mps_polynomial_feval_t)(mps_context *, mps_polynomial *,
                                              cplx_t, cplx_t, double *);
typedef mps_boolean (*mps_polynomial_deval_t)(mps_context *, mps_polynomial *,
                                              cdpe_t, cdpe_t, rdpe_t);
typedef mps_boolean (*mps_polynomial_meval_t)(mps_context *, mps_polynomial *,
                                              mpc_t, mpc_t, rdpe_t);
typedef void (*mps_polynomial_fstart_t)(mps_context *, mps_polynomial *, mps_approximation **);
typedef void (*mps_polynomial_dstart_t)(mps_context *, mps_polynomial *, mps_approximation **);
typedef void (*mps_polynomial_mstart_t)(mps_context *, mps_polynomial *, mps_approximation **);
typedef void (*mps_polynomial_free_t)(mps_context *, mps_polynomial *);
typedef long (*mps_polynomial_raise_data_t)(mps_context *, mps_polynomial *, long);
typedef void (*mps_polynomial_fnewton_t)(mps_context *, mps_polynomial *,
                                         mps_approximation *, cplx_t);
typedef void (*mps_polynomial_dnewton_t)(mps_context *, mps_polynomial *,
                                         mps_approximation *, cdpe_t);
typedef void (*mps_polynomial_mnewton_t)(mps_context *, mps_polynomial *,
                                         mps_approximation *, mpc_t, long);
typedef void (*mps_polynomial_get_leading_coefficient_t)(mps_context *, mps_polynomial *, mpc_t);

/* The solver works from coefficients: a polynomial that has only these callbacks gets an error. */
struct mps_polynomial {
    const char *type_name;
    int degree;
    long prec; /* Bits of the input, or 0 if it is exact. */
    mps_structure structure;
    mps_density density;
    mps_boolean thread_safe;
    mps_polynomial_feval_t feval;
    mps_polynomial_deval_t deval;
    mps_polynomial_meval_t meval;
    mps_polynomial_fstart_t fstart;
    mps_polynomial_dstart_t dstart;
    mps_polynomial_mstart_t mstart;
    mps_polynomial_free_t free;
    mps_polynomial_raise_data_t raise_data;
    mps_polynomial_fnewton_t fnewton;
    mps_polynomial_dnewton_t dnewton;
    mps_polynomial_mnewton_t mnewton;
    mps_polynomial_get_leading_coefficient_t get_leading_coefficient;
};

mps_polynomial *mps_polynomial_cast(const char *type_name, mps_polynomial *p);
mps_boolean mps_polynomial_check_type(mps_polynomial *p, const char *type_name);
#define MPS_POLYNOMIAL(p) mps_polynomial_cast("mps_polynomial", (mps_polynomial *)(p))

/* A polynomial with no coefficients, whose callbacks are to be filled in. */
mps_polynomial *mps_polynomial_new(mps_context *context);
void mps_polynomial_init(mps_context *context, mps_polynomial *p);
/* Starting points, for the callbacks fstart, dstart and mstart. */
void mps_general_fstart(mps_context *context, mps_polynomial *p, mps_approximation **roots);
void mps_general_dstart(mps_context *context, mps_polynomial *p, mps_approximation **roots);
void mps_general_mstart(mps_context *context, mps_polynomial *p, mps_approximation **roots);

void mps_polynomial_free(mps_context *context, mps_polynomial *p);
void mps_polynomial_set_input_prec(mps_context *context, mps_polynomial *p, long bits);

/* Each of these calls the callback of its name. */
void mps_polynomial_fstart(mps_context *context, mps_polynomial *p, mps_approximation **roots);
void mps_polynomial_dstart(mps_context *context, mps_polynomial *p, mps_approximation **roots);
void mps_polynomial_mstart(mps_context *context, mps_polynomial *p, mps_approximation **roots);
void mps_polynomial_fnewton(mps_context *context, mps_polynomial *p, mps_approximation *root,
                            cplx_t step);
void mps_polynomial_dnewton(mps_context *context, mps_polynomial *p, mps_approximation *root,
                            cdpe_t step);
void mps_polynomial_mnewton(mps_context *context, mps_polynomial *p, mps_approximation *root,
                            mpc_t step, long bits);
long mps_polynomial_raise_data(mps_context *context, mps_polynomial *p, long bits);
void mps_polynomial_get_leading_coefficient(mps_context *context, mps_polynomial *p, mpc_t out);

/* The value at x, and a bound on its error. */
mps_boolean mps_polynomial_feval(mps_context *context, mps_polynomial *p, cplx_t x, cplx_t value,
                                 double *error);
mps_boolean mps_polynomial_deval(mps_context *context, mps_polynomial *p, cdpe_t x, cdpe_t value,
                                 rdpe_t error);
mps_boolean mps_polynomial_meval(mps_context *context, mps_polynomial *p, mpc_t x, mpc_t value,
                                 rdpe_t error);

#ifdef __cplusplus
}
#endif

#endif
