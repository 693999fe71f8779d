/* Finds every root of a random polynomial of degree 100,000, and prints a summary. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <pwpoly.h>

enum { DEGREE = 100000 };

static void require(pw_status status)
{
    if (status != PW_OK) {
        fprintf(stderr, "high_degree: %s\n", pw_last_error());
        exit(EXIT_FAILURE);
    }
}

static double seconds(void)
{
    struct timespec now;
    timespec_get(&now, TIME_UTC);
    return now.tv_sec + 1e-9 * now.tv_nsec;
}

int main(void)
{
    static double coeffs[DEGREE + 1];
    for (size_t j = 0; j <= DEGREE; j++)
        coeffs[j] = 2.0 * rand() / RAND_MAX - 1;

    pw_poly *f;
    pw_roots *roots;
    require(pw_poly_new(&f));
    require(pw_poly_set_coeffs_d(f, coeffs, NULL, DEGREE + 1));
    double start = seconds();
    require(pw_poly_find_roots(f, NULL, &roots));
    printf("Degree %d, random coefficients in [-1, 1]: 53 bits on one thread in %.2f s\n\n",
           DEGREE, seconds() - start);

    size_t total = 0;
    double sum = 0;
    puts("The real roots:");
    for (size_t i = 0; i < pw_roots_length(roots); i++) {
        double re, im, radius;
        size_t count;
        require(pw_roots_get_d(roots, i, &re, &im, &radius, &count));
        total += count;
        sum += count * re;
        /* A lone root in a disc centred on the axis is its own conjugate. */
        if (im == 0 && count == 1)
            printf("  % .17g +/- %.1e\n", re, radius);
    }

    double vieta = -coeffs[DEGREE - 1] / coeffs[DEGREE];
    printf("\n%zu roots proved, in %zu disjoint discs\n", total, pw_roots_length(roots));
    printf("Their sum is %.6f, and Vieta's formula gives %.6f\n", sum, vieta);

    pw_roots_free(roots);
    pw_poly_free(f);
    return total == DEGREE && fabs(sum - vieta) < 1e-6 ? EXIT_SUCCESS : EXIT_FAILURE;
}
