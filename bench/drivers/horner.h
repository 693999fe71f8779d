/* The uncertified baseline: Horner's rule in doubles, for real coefficients, with one complex point
 * in each lane. A step is one product and three fused multiply-adds. */
#ifndef HORNER_H
#define HORNER_H

#include <stddef.h>

/* Enough independent vectors to hide the latency of a step. */
#if defined(__AVX512F__)
enum { LANES = 8, VECTORS = 6 };
#elif defined(__AVX__)
enum { LANES = 4, VECTORS = 5 };
#else
enum { LANES = 2, VECTORS = 6 };
#endif

typedef double vector __attribute__((vector_size(8 * LANES), aligned(8), may_alias));

static inline __attribute__((always_inline)) void horner_block(const double *coeffs, size_t length,
                                                               const vector *x, const vector *y,
                                                               int vectors, vector *re, vector *im)
{
    vector a[VECTORS] = {0}, b[VECTORS] = {0};
    while (length-- > 0) {
#pragma GCC unroll 8
        for (int v = 0; v < vectors; v++) {
            vector next = a[v] * x[v] + (coeffs[length] - b[v] * y[v]);
            b[v] = a[v] * y[v] + b[v] * x[v];
            a[v] = next;
        }
    }
#pragma GCC unroll 8
    for (int v = 0; v < vectors; v++) {
        re[v] = a[v];
        im[v] = b[v];
    }
}

/* The four arrays have room for whole vectors. */
static inline void horner(const double *coeffs, size_t length, const double *x, const double *y,
                          size_t count, double *re, double *im)
{
    for (size_t i = 0, left = (count + LANES - 1) / LANES; left > 0;) {
        const vector *xs = (const vector *)(x + i), *ys = (const vector *)(y + i);
        vector *res = (vector *)(re + i), *ims = (vector *)(im + i);
        size_t vectors = left >= VECTORS ? VECTORS : left >= 2 ? 2 : 1;
        if (vectors == VECTORS)
            horner_block(coeffs, length, xs, ys, VECTORS, res, ims);
        else if (vectors == 2)
            horner_block(coeffs, length, xs, ys, 2, res, ims);
        else
            horner_block(coeffs, length, xs, ys, 1, res, ims);
        i += vectors * LANES;
        left -= vectors;
    }
}

#endif
