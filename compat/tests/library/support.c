#include "support.h"

void check(int holds, const char *file, int line, const char *text)
{
    if (!holds) {
        fprintf(stderr, "%s:%d: failed: %s\n", file, line, text);
        exit(1);
    }
}

long random_coeff(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    long size = (long)(*seed >> 56) + 1;
    return *seed >> 55 & 1 ? -size : size;
}

mps_monomial_poly *integer_poly(mps_context *ctx, const long *coeffs, int degree)
{
    mps_monomial_poly *f = mps_monomial_poly_new(ctx, degree);
    for (int i = 0; i <= degree; i++)
        mps_monomial_poly_set_coefficient_int(ctx, f, i, coeffs[i], 0);
    return f;
}

void ask_for_bits(mps_context *ctx, mps_algorithm algorithm, long bits)
{
    mps_context_select_algorithm(ctx, algorithm);
    mps_context_set_output_goal(ctx, MPS_OUTPUT_GOAL_APPROXIMATE);
    mps_context_set_output_prec(ctx, bits);
}

void print_root_d(const cplx_t root, int bits)
{
    double re = cplx_Re(root), im = cplx_Im(root);
    printf("disc %.20e %.20e %.3e\n", re, im, ldexp(hypot(re, im), -bits));
}

void print_roots_d(cplx_t *roots, int count, int bits)
{
    for (int i = 0; i < count; i++)
        print_root_d(roots[i], bits);
}

void print_roots_m(mpc_t *roots, rdpe_t *radii, int count, int bits)
{
    for (int i = 0; i < count; i++) {
        mpf_srcptr re = mpc_Re(roots[i]), im = mpc_Im(roots[i]);
        double goal = ldexp(hypot(mpf_get_d(re), mpf_get_d(im)), -bits);
        CHECK(!radii || rdpe_get_d(radii[i]) <= goal);
        gmp_printf("disc %.*Fe %.*Fe %.3e\n", bits / 3 + 5, re, bits / 3 + 5, im, goal);
    }
}

void print_answer(mps_context *ctx, int bits)
{
    cplx_t *roots = NULL;
    CHECK(!mps_context_has_errors(ctx));
    CHECK(mps_context_get_roots_d(ctx, &roots, NULL) == 0);
    printf("degree %d, zero roots %d\n", mps_context_get_degree(ctx),
           mps_context_get_zero_roots(ctx));
    print_roots_d(roots, mps_context_get_degree(ctx), bits);
    free(roots);
}
