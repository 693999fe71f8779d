/* Calls Debian's libmps-fortran0 as a Fortran program does: everything by reference. */
#include <complex.h>
#include <stdio.h>

void mps_roots_(int *degree, double complex *coeffs, double complex *roots);

enum { MAX_DEGREE = 100 };

static void solve(const char *name, int degree, double complex *coeffs)
{
    double complex roots[MAX_DEGREE];
    mps_roots_(&degree, coeffs, roots);
    puts(name);
    for (int i = 0; i < degree; i++)
        printf("disc %.20e %.20e %.3e\n", creal(roots[i]), cimag(roots[i]),
               0x1p-50 * cabs(roots[i]));
}

int main(void)
{
    solve("cubic", 3, (double complex[]){-5, -2, 0, 1});
    solve("double root", 3, (double complex[]){2, -3, 0, 1});
    solve("wide range", 2, (double complex[]){1, -1e100, 1});

    double complex coeffs[MAX_DEGREE + 1];
    for (int i = 0; i <= MAX_DEGREE; i++)
        coeffs[i] = CMPLX(i * i % 37 - 18.5, i * i * i % 11 / 3.0);
    solve("complex", MAX_DEGREE, coeffs);
    return 0;
}
