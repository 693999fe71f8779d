/* A program for Arb or FLINT 3 that has switched: one include, and pw_ before one call. */
#include <stdio.h>

#include <pwpoly_arb.h>

int main(void)
{
    const slong degree = 10000;
    fmpz_poly_t f; /* z^10000 - z - 1 */
    fmpz_poly_init(f);
    fmpz_poly_set_coeff_si(f, degree, 1);
    fmpz_poly_set_coeff_si(f, 1, -1);
    fmpz_poly_set_coeff_si(f, 0, -1);

    acb_ptr roots = _acb_vec_init(degree);
    pw_arb_fmpz_poly_complex_roots(roots, f, 0, 64);
    for (slong i = 0; i < 4; i++) { /* Real roots first, then conjugate pairs. */
        acb_printn(roots + i, 15, ARB_STR_NO_RADIUS);
        printf("\n");
    }

    _acb_vec_clear(roots, degree);
    fmpz_poly_clear(f);
    return 0;
}
