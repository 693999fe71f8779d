/* Checks, seeded input, and roots printed as compare.py reads them. Builds with either header. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <stdint.h>
#include <string.h>

#include <mps/mps.h>

#define LENGTH(array) ((int)(sizeof(array) / sizeof(array)[0]))
#define CHECK(condition) check(!!(condition), __FILE__, __LINE__, #condition)

/* MPSolve 3.2.1 exports these, but its installed headers lack them. */
void mps_output(mps_context *ctx);
void mps_thread_pool_set_concurrency_limit(mps_context *ctx, mps_thread_pool *pool, unsigned n);

void check(int holds, const char *file, int line, const char *text);

/* A nonzero integer in [-256, 256]. */
long random_coeff(uint64_t *seed);
/* From integers, constant term first. */
mps_monomial_poly *integer_poly(mps_context *ctx, const long *coeffs, int degree);
void ask_for_bits(mps_context *ctx, mps_algorithm algorithm, long bits);

/* These claim that a root is right to `bits`, which is what a caller relies on. */
void print_root_d(const cplx_t root, int bits);
void print_roots_d(cplx_t *roots, int count, int bits);
/* Also checks that each radius, if there are any, is as small as that. */
void print_roots_m(mpc_t *roots, rdpe_t *radii, int count, int bits);
/* Prints the roots of the last solve, from an array of the library's. */
void print_answer(mps_context *ctx, int bits);

#endif
