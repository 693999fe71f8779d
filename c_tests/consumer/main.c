/* A user's C program, which needs only doubles. It solves (z - 1)(z - 2)(z - 3). */
#include <pwpoly.h>

#if defined(__GNU_MP_VERSION) || defined(MPFR_VERSION)
#error "pwpoly.h brought in GMP or MPFR"
#endif

int main(void)
{
    const double coeffs[] = {-6, 11, -6, 1};
    pw_poly *f;
    pw_roots *roots;
    if (pw_poly_new(&f) != PW_OK || pw_poly_set_coeffs_d(f, coeffs, NULL, 4) != PW_OK ||
        pw_poly_find_roots(f, NULL, &roots) != PW_OK || pw_roots_length(roots) != 3)
        return 1;

    for (size_t i = 0; i < 3; i++) {
        double re, im, radius, root = i + 1.0;
        size_t count;
        if (pw_roots_get_d(roots, i, &re, &im, &radius, &count) != PW_OK || count != 1 ||
            im != 0 || radius > 1e-15 || re - root > radius || root - re > radius)
            return 1;
    }
    pw_roots_free(roots);
    pw_poly_free(f);
    return 0;
}
