/* Times MPSolve's library, from doubles to doubles, with a new context for each polynomial. */
#include <mps/mps.h>

#include "polynomials.h"

static polynomials given;
static mps_algorithm algorithm;
static long bits;
static cplx_t *centres;
static disc *discs;

static void solve_all(void)
{
    size_t degree = given.degree;
    for (size_t k = 0; k < given.count; k++) {
        mps_context *context = mps_context_new();
        mps_monomial_poly *f = mps_monomial_poly_new(context, degree);
        for (size_t j = 0, at = k * (degree + 1); j <= degree; j++, at++)
            mps_monomial_poly_set_coefficient_d(context, f, j, given.re[at],
                                                given.im ? given.im[at] : 0);
        mps_context_set_input_poly(context, MPS_POLYNOMIAL(f));
        mps_context_select_algorithm(context, algorithm);
        mps_context_set_output_goal(context, MPS_OUTPUT_GOAL_APPROXIMATE);
        mps_context_set_output_prec(context, bits);
        mps_mpsolve(context);
        require(!mps_context_has_errors(context), "libmps reports an error");
        mps_context_get_roots_d(context, &centres, NULL);
        for (size_t i = 0; i < degree; i++)
            discs[k * degree + i] = (disc){cplx_Re(centres[i]), cplx_Im(centres[i]), 0, 1};
        mps_polynomial_free(context, MPS_POLYNOMIAL(f));
        mps_context_free(context);
    }
}

int main(int argc, char **argv)
{
    require(argc == 5, "usage: roots_libmps secular|standard POLYNOMIALS BITS SECONDS");
    setenv("MPS_JOBS", "1", 1);
    algorithm = strcmp(argv[1], "secular") ? MPS_ALGORITHM_STANDARD_MPSOLVE
                                           : MPS_ALGORITHM_SECULAR_GA;
    given = read_polynomials(argv[2]);
    bits = atol(argv[3]);
    centres = allocate(given.degree, sizeof *centres);
    discs = allocate(given.count * given.degree, sizeof *discs);
    print_time(solve_all, atof(argv[4]));
    print_discs(&given, discs);
    return 0;
}
