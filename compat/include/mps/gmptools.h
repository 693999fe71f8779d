/* Additions to GMP's floats. */
#ifndef PWPOLY_MPS_GMPTOOLS_H
#define PWPOLY_MPS_GMPTOOLS_H

#include <stdio.h>

#include <gmp.h>

#ifdef __cplusplus
extern "C" {
#endif

/* m 2^e. The m that comes out is zero, or 1/2 <= |m| < 1. */
void mpf_set_2dl(mpf_t out, double m, long e);
void mpf_get_2dl(double *m, long *e, mpf_t x);

#ifdef __cplusplus
}
#endif

#endif
