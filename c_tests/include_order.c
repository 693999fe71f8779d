/* The GMP and MPFR functions compile and work when pwpoly.h comes first. */
#include <pwpoly.h>

#include "support.h"

int main(void)
{
    pw_poly *f;
    mpz_t coeffs[2];
    disc coeff;
    mpz_init_set_si(coeffs[0], -7);
    mpz_init_set_si(coeffs[1], 1);
    disc_init(&coeff);

    OK(pw_poly_new(&f));
    OK(pw_poly_set_coeffs_mpz(f, coeffs, NULL, 2));
    OK(pw_poly_set_coeff_mpz(f, 2, coeffs[1], coeffs[0]));
    OK(pw_poly_get_coeff_mpfr(f, 2, coeff.re, coeff.im, coeff.radius));
    CHECK(mpfr_get_d(coeff.re, MPFR_RNDN) == 1 && mpfr_get_d(coeff.im, MPFR_RNDN) == -7);

    pw_poly_free(f);
    disc_clear(&coeff);
    mpz_clears(coeffs[0], coeffs[1], NULL);
    return 0;
}
