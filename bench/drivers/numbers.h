/* Reads and prints Arb's numbers in the syntax of pwpoly: 12, 1.5e-3, 3p-5 and -1/3. */
#ifndef NUMBERS_H
#define NUMBERS_H

#if __has_include(<flint/acb_poly.h>)
#include <flint/acb_poly.h>
#include <flint/fmpz.h>
#else
#include <acb_poly.h>
#endif

#include "driver.h"

static inline void parse_number(arb_t x, char *word, slong bits)
{
    char *end;
    long whole = strtol(word, &end, 10);
    if (*end == '\0' && end - word < 18) {
        arb_set_si(x, whole);
        return;
    }
    char *mark = strpbrk(word, "p/"), kind = mark ? *mark : '\0';
    if (mark)
        *mark = '\0';
    require(arb_set_str(x, word, bits + 4 * strlen(word)) == 0, "a number is malformed");
    if (kind == 'p')
        arb_mul_2exp_si(x, x, atol(mark + 1));
    if (kind == '/')
        arb_div_si(x, x, atol(mark + 1), bits);
    require(arb_is_finite(x), "a number is not finite");
}

/* Balls of at least `bits` around the numbers of a file. For 0 bits, each number is rounded to the
 * 53 bits of a double instead, and is exact from then on. */
static inline arb_ptr read_numbers(const char *path, slong bits, size_t *count)
{
    char **words = read_words(path, count);
    arb_ptr numbers = _arb_vec_init(*count);
    for (size_t i = 0; i < *count; i++) {
        arb_ptr x = numbers + i;
        parse_number(x, words[i], bits ? bits : 128);
        if (bits == 0) {
            arf_set_round(arb_midref(x), arb_midref(x), 53, ARF_RND_NEAR);
            mag_zero(arb_radref(x));
        }
    }
    return numbers;
}

static inline void print_number(const arf_t x, char after)
{
    require(arf_is_finite(x), "a value is not finite");
    fmpz_t mantissa, exponent;
    fmpz_init(mantissa);
    fmpz_init(exponent);
    arf_get_fmpz_2exp(mantissa, exponent, x);
    fmpz_print(mantissa);
    printf("p%ld%c", (long)fmpz_get_si(exponent), after);
    fmpz_clear(mantissa);
    fmpz_clear(exponent);
}

#endif
