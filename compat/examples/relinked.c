/* A program written for MPSolve. Nothing in it changes for pwpoly. With
 * P=PREFIX/lib/pwpoly/mpsolve, any one of these makes the switch:
 *
 *     LD_LIBRARY_PATH=$P/lib ./relinked                       (no rebuild)
 *     target_link_libraries(relinked PRIVATE PWPoly::mps)     (after find_package(PWPoly))
 *     cc relinked.c -I$P/include -L$P/lib -Wl,-rpath,$P/lib -lmps
 */
#include <mps/mps.h>

int main(void)
{
    const long coeffs[] = {-5, -2, 0, 1}; /* x^3 - 2x - 5 */
    mps_context *ctx = mps_context_new();
    mps_monomial_poly *f = mps_monomial_poly_new(ctx, 3);
    for (int i = 0; i <= 3; i++)
        mps_monomial_poly_set_coefficient_int(ctx, f, i, coeffs[i], 0);
    mps_context_set_input_poly(ctx, MPS_POLYNOMIAL(f));
    mps_context_set_output_goal(ctx, MPS_OUTPUT_GOAL_APPROXIMATE);
    mps_context_set_output_prec(ctx, 53);
    mps_mpsolve(ctx);

    int failed = mps_context_has_errors(ctx);
    if (!failed) {
        cplx_t *roots = NULL;
        mps_context_get_roots_d(ctx, &roots, NULL);
        for (int i = 0; i < mps_context_get_degree(ctx); i++)
            printf("%+.12f %+.12fi\n", cplx_Re(roots[i]), cplx_Im(roots[i]));
        free(roots);
    }
    mps_polynomial_free(ctx, MPS_POLYNOMIAL(f));
    mps_context_free(ctx);
    return failed;
}
