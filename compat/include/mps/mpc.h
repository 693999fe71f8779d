/* Complex numbers made of two GMP floats. They are not GNU MPC's, though many names are the same.
 *
 * Names follow mt.h, with _f for an mpf_t and _ui for an unsigned long. A result may be one of the
 * operands, and is cut to the precision of its variable. Exponents saturate at about those of an
 * rdpe_t. Infinity and a quotient by zero count as overflow; NaN and 0/0 give zero. */
#ifndef PWPOLY_MPS_MPC_H
#define PWPOLY_MPS_MPC_H

#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>

#include <mps/mt.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    mpf_t r, i;
} __mpc_struct;
typedef __mpc_struct mpc_t[1];

#define mpc_Re(z) ((z)->r)
#define mpc_Im(z) ((z)->i)

/* The limbs come from GMP's allocation functions, so mpf_init2 and mpf_clear work on each part. */
void mpc_init(mpc_t z);
void mpc_init2(mpc_t z, unsigned long bits);
void mpc_clear(mpc_t z);
unsigned long mpc_get_prec(const mpc_t z);
void mpc_set_prec(mpc_t z, unsigned long bits);
void mpc_swap(mpc_t z, mpc_t w);

#define mpc_valloc(count) ((mpc_t *)malloc((count) * sizeof(mpc_t)))
#define mpc_vfree(v) free(v)
void mpc_vinit(mpc_t v[], long count);
void mpc_vinit2(mpc_t v[], long count, long bits);
void mpc_vclear(mpc_t v[], long count);

void mpc_set(mpc_t out, const mpc_t z);
void mpc_set_d(mpc_t out, double re, double im);
void mpc_set_si(mpc_t out, long re, long im);
void mpc_set_ui(mpc_t out, unsigned long re, unsigned long im);
void mpc_set_z(mpc_t out, mpz_t re, mpz_t im);
void mpc_set_q(mpc_t out, mpq_t re, mpq_t im);
void mpc_set_f(mpc_t out, mpf_t re, mpf_t im);
/* Reads each part as mpf_set_str does. Returns 0, or -1 with out unchanged. */
int mpc_set_str(mpc_t out, char *re, char *im, int base);

void mpc_neg(mpc_t out, mpc_t z);
void mpc_con(mpc_t out, mpc_t z);
void mpc_inv(mpc_t out, mpc_t z);
void mpc_sqr(mpc_t out, mpc_t z);
void mpc_mod(mpf_t out, mpc_t z);
void mpc_smod(mpf_t out, mpc_t z);
void mpc_rmod(rdpe_t out, mpc_t z);
#define mpc_neg_eq(z) mpc_neg(z, z)
#define mpc_con_eq(z) mpc_con(z, z)
#define mpc_inv_eq(z) mpc_inv(z, z)
#define mpc_sqr_eq(z) mpc_sqr(z, z)

void mpc_add(mpc_t out, mpc_t z, mpc_t w);
void mpc_sub(mpc_t out, mpc_t z, mpc_t w);
void mpc_mul(mpc_t out, mpc_t z, mpc_t w);
void mpc_div(mpc_t out, mpc_t z, mpc_t w);
void mpc_add_f(mpc_t out, mpc_t z, mpf_t x);
void mpc_sub_f(mpc_t out, mpc_t z, mpf_t x);
void mpc_mul_f(mpc_t out, mpc_t z, mpf_t x);
void mpc_div_f(mpc_t out, mpc_t z, mpf_t x);
void mpc_add_ui(mpc_t out, mpc_t z, unsigned long re, unsigned long im);
void mpc_sub_ui(mpc_t out, mpc_t z, unsigned long re, unsigned long im);
void mpc_mul_ui(mpc_t out, mpc_t z, unsigned long n);
void mpc_div_ui(mpc_t out, mpc_t z, unsigned long n);
void mpc_mul_2exp(mpc_t out, mpc_t z, unsigned long shift);
void mpc_div_2exp(mpc_t out, mpc_t z, unsigned long shift);
void mpc_pow_si(mpc_t out, mpc_t z, long n);
#define mpc_add_eq(z, w) mpc_add(z, z, w)
#define mpc_sub_eq(z, w) mpc_sub(z, z, w)
#define mpc_mul_eq(z, w) mpc_mul(z, z, w)
#define mpc_div_eq(z, w) mpc_div(z, z, w)
#define mpc_add_eq_f(z, x) mpc_add_f(z, z, x)
#define mpc_sub_eq_f(z, x) mpc_sub_f(z, z, x)
#define mpc_mul_eq_f(z, x) mpc_mul_f(z, z, x)
#define mpc_div_eq_f(z, x) mpc_div_f(z, z, x)
#define mpc_add_eq_ui(z, re, im) mpc_add_ui(z, z, re, im)
#define mpc_sub_eq_ui(z, re, im) mpc_sub_ui(z, z, re, im)
#define mpc_mul_eq_ui(z, n) mpc_mul_ui(z, z, n)
#define mpc_div_eq_ui(z, n) mpc_div_ui(z, z, n)
#define mpc_mul_eq_2exp(z, shift) mpc_mul_2exp(z, z, shift)
#define mpc_div_eq_2exp(z, shift) mpc_div_2exp(z, z, shift)
#define mpc_pow_eq_si(z, n) mpc_pow_si(z, z, n)

int mpc_eq_zero(mpc_t z);
int mpc_eq_one(mpc_t z);
/* Whether the leading bits of both parts are equal, as by mpf_eq. */
int mpc_eq(mpc_t z, mpc_t w, unsigned long bits);

/* "(0.15e1, -0.2e1)", each part as by mpf_out_str. Both calls return 1, or 0 on failure. */
size_t mpc_out_str_2(FILE *stream, int base, size_t re_digits, size_t im_digits, mpc_t z);
size_t mpc_inp_str(mpc_t out, FILE *stream, int base);
#define mpc_out_str(stream, base, digits, z) mpc_out_str_2(stream, base, digits, digits, z)
#define mpc_outln_str(stream, base, digits, z) \
    (mpc_out_str(stream, base, digits, z), pw_mps_end_line(stream))

#ifdef __cplusplus
}
#endif

#endif
