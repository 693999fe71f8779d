/* Prints the result of every arithmetic helper as a small disc, to compare the two libraries. */
#include "numbers_cases.h"

#include <string.h>

static int mpsolve_is_wrong(const observation *seen)
{
    /* They give 1 whatever the operands, leave out the imaginary part, and give -1 for "no". */
    const char *calls[] = {"cdpe_div_eq(", "mpc_add_f(out, x,", "mpc_eq(out, x,"};
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++)
        if (strstr(seen->call, calls[i]))
            return 1;
    /* It puts negative numbers in the wrong order. */
    int is_inequality = LT <= seen->operation && seen->operation <= GE;
    return is_inequality && (mpfr_sgn(seen->x.re) < 0 || mpfr_sgn(seen->y.re) < 0);
}

static void print(const observation *seen)
{
    if (mpsolve_is_wrong(seen))
        return;
    /* It reaches powers of ten through logarithms in doubles. */
    long bits = seen->operation == MUL_10EXP ? seen->bits - 12 : seen->bits;
    mpfr_t radius;
    mpfr_init2(radius, 53);
    mpfr_hypot(radius, seen->result.re, seen->result.im, MPFR_RNDU);
    mpfr_div_2si(radius, radius, bits, MPFR_RNDU);
    mpfr_printf("%s\ndisc %.70Re %.70Re %.3Re\n", seen->call, seen->result.re, seen->result.im,
                radius);
    mpfr_clear(radius);
}

int main(void)
{
    run_cases(6, 1500, print);
    return 0;
}
