/* Arithmetic on cplx_t, rdpe_t and cdpe_t.
 *
 * The result comes first, and may be one of the operands. An _eq form updates its first operand.
 * A suffix names the type of the last operand: _d a double, _e an rdpe_t, _x a cplx_t, _si a long,
 * _2exp a power of two. mod is the modulus, smod its square, con the conjugate; clear and vinit
 * set to zero. Exponents saturate, at RDPE_MAX and RDPE_MIN with the sign of the result. */
#ifndef PWPOLY_MPS_MT_H
#define PWPOLY_MPS_MT_H

#include <stdio.h>
#include <stdlib.h>

#include <mps/mt-types.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Here, as in every call that prints, a NULL stream is standard output. */
static inline int pw_mps_end_line(FILE *stream)
{
    return fputc('\n', stream ? stream : stdout);
}

extern const cplx_t cplx_zero;
extern const cplx_t cplx_one;
extern const cplx_t cplx_i;

#define cplx_valloc(count) ((cplx_t *)malloc((count) * sizeof(cplx_t)))
#define cplx_vfree(v) free(v)
void cplx_vinit(cplx_t v[], long count);
void cplx_clear(cplx_t z);
void cplx_swap(cplx_t z, cplx_t w);

void cplx_set(cplx_t out, const cplx_t z);
void cplx_set_d(cplx_t out, double re, double im);
void cplx_get_d(double *re, double *im, const cplx_t z);

void cplx_neg(cplx_t out, const cplx_t z);
void cplx_neg_eq(cplx_t z);
void cplx_con(cplx_t out, const cplx_t z);
void cplx_con_eq(cplx_t z);
void cplx_inv(cplx_t out, const cplx_t z);
void cplx_inv_eq(cplx_t z);
void cplx_sqr(cplx_t out, const cplx_t z);
void cplx_sqr_eq(cplx_t z);
double cplx_mod(const cplx_t z);
double cplx_smod(const cplx_t z);

void cplx_add(cplx_t out, const cplx_t z, const cplx_t w);
void cplx_add_eq(cplx_t z, const cplx_t w);
void cplx_sub(cplx_t out, const cplx_t z, const cplx_t w);
void cplx_sub_eq(cplx_t z, const cplx_t w);
void cplx_mul(cplx_t out, const cplx_t z, const cplx_t w);
void cplx_mul_eq(cplx_t z, const cplx_t w);
void cplx_div(cplx_t out, const cplx_t z, const cplx_t w);
void cplx_div_eq(cplx_t z, const cplx_t w);
void cplx_mul_d(cplx_t out, const cplx_t z, double d);
void cplx_mul_eq_d(cplx_t z, double d);
void cplx_div_d(cplx_t out, const cplx_t z, double d);
void cplx_div_eq_d(cplx_t z, double d);
void cplx_pow_si(cplx_t out, const cplx_t z, long n);
void cplx_pow_eq_si(cplx_t z, long n);

int cplx_eq_zero(const cplx_t z);
int cplx_eq(const cplx_t z, const cplx_t w);
int cplx_ne(const cplx_t z, const cplx_t w);

/* "( 1.50000000000000e+00, -2.00000000000000e+00)". */
int cplx_out_str(FILE *stream, const cplx_t z);
#define cplx_outln_str(stream, z) (cplx_out_str(stream, z), pw_mps_end_line(stream))
#define cplx_out(z) cplx_out_str(stdout, z)
#define cplx_outln(z) cplx_outln_str(stdout, z)

extern const rdpe_t rdpe_zero;
extern const rdpe_t rdpe_one;
extern const rdpe_t rdpe_maxd; /* 2^1023 */
extern const rdpe_t rdpe_mind; /* 2^-1022 */
extern const rdpe_t RDPE_MAX;  /* e is LONG_MAX */
extern const rdpe_t RDPE_MIN;  /* e is LONG_MIN */
extern const rdpe_t RDPE_BIG;  /* e is 2^53 - 1 */

#define rdpe_valloc(count) ((rdpe_t *)malloc((count) * sizeof(rdpe_t)))
#define rdpe_vfree(v) free(v)
void rdpe_vinit(rdpe_t v[], long count);
void rdpe_clear(rdpe_t x);
void rdpe_swap(rdpe_t x, rdpe_t y);

void rdpe_set(rdpe_t out, const rdpe_t x);
void rdpe_set_d(rdpe_t out, double x);
double rdpe_get_d(const rdpe_t x);
/* m 2^e. */
void rdpe_set_2dl(rdpe_t out, double m, long e);
void rdpe_get_2dl(double *m, long *e, const rdpe_t x);
/* m 10^e. The e that comes out is log10 |x|, truncated toward zero. */
void rdpe_set_dl(rdpe_t out, double m, long e);
void rdpe_get_dl(double *m, long *e, const rdpe_t x);

void rdpe_neg(rdpe_t out, const rdpe_t x);
void rdpe_neg_eq(rdpe_t x);
void rdpe_abs(rdpe_t out, const rdpe_t x);
void rdpe_abs_eq(rdpe_t x);
void rdpe_inv(rdpe_t out, const rdpe_t x);
void rdpe_inv_eq(rdpe_t x);
void rdpe_sqr(rdpe_t out, const rdpe_t x);
void rdpe_sqr_eq(rdpe_t x);
void rdpe_sqrt(rdpe_t out, const rdpe_t x);
void rdpe_sqrt_eq(rdpe_t x);
double rdpe_log(const rdpe_t x);
double rdpe_log10(const rdpe_t x);

void rdpe_add(rdpe_t out, const rdpe_t x, const rdpe_t y);
void rdpe_add_eq(rdpe_t x, const rdpe_t y);
void rdpe_sub(rdpe_t out, const rdpe_t x, const rdpe_t y);
void rdpe_sub_eq(rdpe_t x, const rdpe_t y);
void rdpe_mul(rdpe_t out, const rdpe_t x, const rdpe_t y);
void rdpe_mul_eq(rdpe_t x, const rdpe_t y);
void rdpe_div(rdpe_t out, const rdpe_t x, const rdpe_t y);
void rdpe_div_eq(rdpe_t x, const rdpe_t y);
void rdpe_add_d(rdpe_t out, const rdpe_t x, double d);
void rdpe_add_eq_d(rdpe_t x, double d);
void rdpe_sub_d(rdpe_t out, const rdpe_t x, double d);
void rdpe_sub_eq_d(rdpe_t x, double d);
void rdpe_mul_d(rdpe_t out, const rdpe_t x, double d);
void rdpe_mul_eq_d(rdpe_t x, double d);
void rdpe_div_d(rdpe_t out, const rdpe_t x, double d);
void rdpe_div_eq_d(rdpe_t x, double d);
void rdpe_mul_2exp(rdpe_t out, const rdpe_t x, unsigned long shift);
void rdpe_mul_eq_2exp(rdpe_t x, unsigned long shift);
void rdpe_div_2exp(rdpe_t out, const rdpe_t x, unsigned long shift);
void rdpe_div_eq_2exp(rdpe_t x, unsigned long shift);
void rdpe_pow_si(rdpe_t out, const rdpe_t x, long n);
void rdpe_pow_eq_si(rdpe_t x, long n);

int rdpe_eq_zero(const rdpe_t x);
int rdpe_eq(const rdpe_t x, const rdpe_t y);
int rdpe_ne(const rdpe_t x, const rdpe_t y);
int rdpe_lt(const rdpe_t x, const rdpe_t y);
int rdpe_le(const rdpe_t x, const rdpe_t y);
int rdpe_gt(const rdpe_t x, const rdpe_t y);
int rdpe_ge(const rdpe_t x, const rdpe_t y);
int rdpe_cmp(const rdpe_t x, const rdpe_t y);
int rdpe_sgn(const rdpe_t x);

/* " 0.60000000000000x-002" for 0.006. The _u form has e in place of x. */
int rdpe_out_str(FILE *stream, const rdpe_t x);
int rdpe_out_str_u(FILE *stream, const rdpe_t x);
/* Fills a buffer of 40 bytes or, given NULL, one that the caller must free. */
char *rdpe_get_str(char *buffer, const rdpe_t x);
#define rdpe_outln_str(stream, x) (rdpe_out_str(stream, x), pw_mps_end_line(stream))
#define rdpe_out(x) rdpe_out_str(stdout, x)
#define rdpe_outln(x) rdpe_outln_str(stdout, x)

extern const cdpe_t cdpe_zero;
extern const cdpe_t cdpe_one;
extern const cdpe_t cdpe_i;

#define cdpe_valloc(count) ((cdpe_t *)malloc((count) * sizeof(cdpe_t)))
#define cdpe_vfree(v) free(v)
void cdpe_vinit(cdpe_t v[], long count);
void cdpe_clear(cdpe_t z);
void cdpe_swap(cdpe_t z, cdpe_t w);

void cdpe_set(cdpe_t out, const cdpe_t z);
void cdpe_set_d(cdpe_t out, double re, double im);
void cdpe_get_d(double *re, double *im, const cdpe_t z);
void cdpe_set_x(cdpe_t out, const cplx_t z);
void cdpe_get_x(cplx_t out, const cdpe_t z);
void cdpe_set_e(cdpe_t out, const rdpe_t re, const rdpe_t im);
void cdpe_get_e(rdpe_t re, rdpe_t im, const cdpe_t z);
void cdpe_set_2dl(cdpe_t out, double re_m, long re_e, double im_m, long im_e);

void cdpe_neg(cdpe_t out, const cdpe_t z);
void cdpe_neg_eq(cdpe_t z);
void cdpe_con(cdpe_t out, const cdpe_t z);
void cdpe_con_eq(cdpe_t z);
void cdpe_inv(cdpe_t out, const cdpe_t z);
void cdpe_inv_eq(cdpe_t z);
void cdpe_sqr(cdpe_t out, const cdpe_t z);
void cdpe_sqr_eq(cdpe_t z);
void cdpe_mod(rdpe_t out, const cdpe_t z);
void cdpe_smod(rdpe_t out, const cdpe_t z);

void cdpe_add(cdpe_t out, const cdpe_t z, const cdpe_t w);
void cdpe_add_eq(cdpe_t z, const cdpe_t w);
void cdpe_sub(cdpe_t out, const cdpe_t z, const cdpe_t w);
void cdpe_sub_eq(cdpe_t z, const cdpe_t w);
void cdpe_mul(cdpe_t out, const cdpe_t z, const cdpe_t w);
void cdpe_mul_eq(cdpe_t z, const cdpe_t w);
void cdpe_div(cdpe_t out, const cdpe_t z, const cdpe_t w);
void cdpe_div_eq(cdpe_t z, const cdpe_t w);
void cdpe_mul_d(cdpe_t out, const cdpe_t z, double d);
void cdpe_mul_eq_d(cdpe_t z, double d);
void cdpe_div_d(cdpe_t out, const cdpe_t z, double d);
void cdpe_div_eq_d(cdpe_t z, double d);
void cdpe_mul_e(cdpe_t out, const cdpe_t z, const rdpe_t x);
void cdpe_mul_eq_e(cdpe_t z, const rdpe_t x);
void cdpe_div_e(cdpe_t out, const cdpe_t z, const rdpe_t x);
void cdpe_div_eq_e(cdpe_t z, const rdpe_t x);
void cdpe_mul_2exp(cdpe_t out, const cdpe_t z, unsigned long shift);
void cdpe_mul_eq_2exp(cdpe_t z, unsigned long shift);
void cdpe_div_2exp(cdpe_t out, const cdpe_t z, unsigned long shift);
void cdpe_div_eq_2exp(cdpe_t z, unsigned long shift);
void cdpe_pow_si(cdpe_t out, const cdpe_t z, long n);
void cdpe_pow_eq_si(cdpe_t z, long n);

int cdpe_eq_zero(const cdpe_t z);
int cdpe_eq(const cdpe_t z, const cdpe_t w);
int cdpe_ne(const cdpe_t z, const cdpe_t w);

/* "(re, im)", each part as by rdpe_out_str. */
int cdpe_out_str(FILE *stream, const cdpe_t z);
#define cdpe_outln_str(stream, z) (cdpe_out_str(stream, z), pw_mps_end_line(stream))
#define cdpe_out(z) cdpe_out_str(stdout, z)
#define cdpe_outln(z) cdpe_outln_str(stdout, z)

#ifdef __cplusplus
}
#endif

#endif
