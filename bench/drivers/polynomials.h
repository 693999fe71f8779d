/* Many polynomials of one degree. The file has their number, the degree, and then the real parts of
 * all coefficients, constant terms first. The imaginary parts follow if there are any. */
#ifndef POLYNOMIALS_H
#define POLYNOMIALS_H

#include "driver.h"

typedef struct {
    size_t count, degree;
    const char *const *re_text, *const *im_text;
    double *re, *im;
} polynomials;

static inline polynomials read_polynomials(const char *path)
{
    size_t length;
    const char *const *words = (const char *const *)read_words(path, &length);
    require(length > 2, "there are no polynomials");
    polynomials given = {.count = atol(words[0]), .degree = atol(words[1]), .re_text = words + 2};
    size_t parts = length - 2, coeffs = given.count * (given.degree + 1);
    require(parts == coeffs || parts == 2 * coeffs, "the number of coefficients is wrong");
    given.re = allocate(parts, sizeof(double));
    for (size_t i = 0; i < parts; i++)
        given.re[i] = atof(given.re_text[i]);
    if (parts > coeffs) {
        given.im_text = given.re_text + coeffs;
        given.im = given.re + coeffs;
    }
    return given;
}

typedef struct {
    double re, im, radius;
    size_t count;
} disc;

/* Each polynomial has `degree` places, of which the unused ones have a count of 0. */
static inline void print_discs(const polynomials *given, const disc *discs)
{
    for (size_t i = 0; i < given->count * given->degree; i++) {
        disc root = discs[i];
        if (root.count > 0)
            printf("\n%zu,%.40g,%.40g,%.40g,%zu", i / given->degree, root.re, root.im, root.radius,
                   root.count);
    }
}

#endif
