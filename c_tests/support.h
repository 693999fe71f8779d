/* Checks, seeded input, and discs in far more precision than any result under test. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>
#include <mpfr.h>

#include <pwpoly.h>

#define LENGTH(array) (sizeof(array) / sizeof(array)[0])
#define CHECK(condition) check(condition, __FILE__, __LINE__, #condition)
#define OK(call) check_status(call, PW_OK, NULL, __FILE__, __LINE__)
/* The call ends with this status, and with a message that contains `words`. */
#define FAILS(call, status, words) check_status(call, status, words, __FILE__, __LINE__)

void check(bool holds, const char *file, int line, const char *text);
void check_status(pw_status actual, pw_status expected, const char *words, const char *file,
                  int line);

/* A nonzero integer in [-256, 256]. */
long random_coeff(uint64_t *seed);
pw_poly *random_poly(size_t degree, bool is_complex, uint64_t seed);
pw_poly *poly_from_strings(const char *const *coeffs, size_t len);
pw_options *options_with_bits(uint64_t bits);

enum { DISC_BITS = 512 };

typedef struct {
    mpfr_t re, im, radius;
} disc;

/* The forms in which a result can be read. */
typedef enum { AS_MPFR, AS_STR, AS_D_2EXP, AS_D, FORM_COUNT } form;

/* What is left of a goal of `bits` in a form. Rounding a centre to doubles costs up to 2^-53. */
long bits_kept(long bits, form how);

void disc_init(disc *d);
void disc_clear(disc *d);
void disc_set_d(disc *d, double re, double im, double radius);
void disc_set_d_2exp(disc *d, pw_d_2exp re, pw_d_2exp im, pw_d_2exp radius);
bool discs_meet(const disc *a, const disc *b);
/* Whether the radius is at most 2^-bits times `scale`, or times the centre if that is NULL. */
bool disc_is_within(const disc *d, long bits, mpfr_srcptr scale);
/* Returns the count. */
size_t read_root(disc *d, const pw_roots *roots, size_t i, form how);
void read_value(disc *d, const pw_values *values, size_t i, form how);

pw_cause roots_cause(const pw_roots *roots);
pw_cause values_cause(const pw_values *values);
pw_value_status value_status(const pw_values *values, size_t i);

#endif
