/* Each root that MPSolve finds lies in exactly one of our discs, and each disc gets its count. */
#include <math.h>

/* It defines its own `true` and `false`, so it must come before stdbool.h. */
#include <mps/mps.h>

#include "support.h"

/* How much more accurate than ours the reference is. */
enum { EXTRA_BITS = 50 };

typedef enum { HYPERBOLIC, ELLIPTIC, FLAT, FRACTIONS, TWO_CIRCLES, SPARSE, KIND_COUNT } kind;

static const char *const kind_names[] = {"hyperbolic", "elliptic",    "flat",
                                         "fractions",  "two circles", "sparse"};

/* The exact weight of the random integer at z^j. */
static void weight(mpq_t w, kind family, unsigned long j, unsigned long degree)
{
    mpq_set_ui(w, 1, 1);
    if (family == ELLIPTIC) {
        mpz_bin_uiui(mpq_numref(w), degree, j);
        mpz_sqrt(mpq_numref(w), mpq_numref(w));
    } else if (family == FLAT) {
        mpz_fac_ui(mpq_denref(w), j);
        mpz_sqrt(mpq_denref(w), mpq_denref(w));
    } else if (family == FRACTIONS) {
        mpq_set_ui(w, 1, 3 + j % 17);
    } else if (family == TWO_CIRCLES && 2 * j > degree) {
        mpq_div_2exp(w, w, 3 * (2 * j - degree));
    } else if (family == SPARSE && j % 37 != 0 && j != degree) {
        mpq_set_ui(w, 0, 1);
    }
}

static void random_multiple(mpq_t x, const mpq_t w, uint64_t *seed)
{
    mpq_set_si(x, random_coeff(seed), 1);
    mpq_mul(x, x, w);
}

/* MPSolve's doubles come with the radius of the unrounded centre, so only these can be trusted. */
static void read_reference(disc *discs, mps_context *context, size_t degree)
{
    mpc_t *centres = NULL;
    rdpe_t *radii = NULL;
    mps_context_get_roots_m(context, &centres, &radii);
    for (size_t i = 0; i < degree; i++) {
        disc_set_d_2exp(&discs[i], (pw_d_2exp){0, 0}, (pw_d_2exp){0, 0},
                        (pw_d_2exp){rdpe_Mnt(radii[i]), rdpe_Esp(radii[i])});
        /* A limb more than the precision may be in use, and no bit may be lost. */
        mpfr_set_prec(discs[i].re, mpf_get_prec(mpc_Re(centres[i])) + 128);
        mpfr_set_prec(discs[i].im, mpf_get_prec(mpc_Im(centres[i])) + 128);
        mpfr_set_f(discs[i].re, mpc_Re(centres[i]), MPFR_RNDN);
        mpfr_set_f(discs[i].im, mpc_Im(centres[i]), MPFR_RNDN);
    }
    mpc_vclear(centres, degree);
    free(centres);
    free(radii);
}

/* Describes the first disagreement, if there is one. */
static const char *disagreement(const pw_roots *roots, const disc *reference, size_t degree,
                                long bits)
{
    if (pw_roots_length(roots) != degree)
        return "the number of discs is not the degree";
    const char *problem = NULL;
    bool *taken = calloc(degree, sizeof *taken);
    disc ours;
    disc_init(&ours);
    for (size_t i = 0; i < degree && !problem; i++) {
        size_t count = read_root(&ours, roots, i, AS_MPFR), inside = 0;
        double re = mpfr_get_d(ours.re, MPFR_RNDN), im = mpfr_get_d(ours.im, MPFR_RNDN);
        double nearby = 1e-6 * hypot(re, im);
        for (size_t k = 0; k < degree; k++) {
            if (fabs(mpfr_get_d(reference[k].re, MPFR_RNDN) - re) > nearby ||
                !discs_meet(&ours, &reference[k]))
                continue;
            if (taken[k])
                problem = "two discs hold one root";
            if (!disc_is_within(&reference[k], bits + EXTRA_BITS - 10, NULL))
                problem = "MPSolve's disc is too wide to tell";
            taken[k] = true;
            inside++;
        }
        if (count != 1 || inside != 1)
            problem = "a disc does not hold one root";
        if (!disc_is_within(&ours, bits, NULL))
            problem = "a disc is too wide";
    }
    disc_clear(&ours);
    free(taken);
    return problem;
}

static bool agrees(kind family, size_t degree, bool is_complex, long bits)
{
    uint64_t seed = 1000 * degree + 10 * family + is_complex;
    mps_context *context = mps_context_new();
    mps_monomial_poly *theirs = mps_monomial_poly_new(context, degree);
    pw_poly *f;
    mpq_t w, re, im;
    OK(pw_poly_new(&f));
    mpq_inits(w, re, im, NULL);
    for (size_t j = 0; j <= degree; j++) {
        weight(w, family, j, degree);
        random_multiple(re, w, &seed);
        if (is_complex)
            random_multiple(im, w, &seed);
        OK(pw_poly_set_coeff_mpq(f, j, re, im));
        mps_monomial_poly_set_coefficient_q(context, theirs, j, re, im);
    }
    mpq_clears(w, re, im, NULL);

    mps_context_set_input_poly(context, MPS_POLYNOMIAL(theirs));
    mps_context_select_algorithm(context, MPS_ALGORITHM_STANDARD_MPSOLVE);
    mps_context_set_output_goal(context, MPS_OUTPUT_GOAL_APPROXIMATE);
    mps_context_set_output_prec(context, bits + EXTRA_BITS);
    mps_mpsolve(context);
    CHECK(!mps_context_has_errors(context));
    disc *reference = malloc(degree * sizeof *reference);
    for (size_t i = 0; i < degree; i++)
        disc_init(&reference[i]);
    read_reference(reference, context, degree);
    mps_monomial_poly_free(context, MPS_POLYNOMIAL(theirs));
    mps_context_free(context);

    bool agreed = true;
    for (int isolate = 0; isolate <= 1; isolate++) {
        pw_options *options;
        pw_roots *roots = NULL;
        OK(pw_options_new(&options));
        OK(pw_options_set_isolate(options, isolate));
        if (!isolate)
            OK(pw_options_set_bits(options, bits));
        const char *problem = pw_poly_find_roots(f, options, &roots) == PW_OK
                                  ? disagreement(roots, reference, degree, isolate ? 30 : bits)
                                  : pw_last_error();
        if (problem) {
            fprintf(stderr, "%s, %s, degree %zu, %ld bits%s: %s\n", kind_names[family],
                    is_complex ? "complex" : "real", degree, bits, isolate ? ", isolate" : "",
                    problem);
            agreed = false;
        }
        pw_roots_free(roots);
        pw_options_free(options);
    }

    for (size_t i = 0; i < degree; i++)
        disc_clear(&reference[i]);
    free(reference);
    pw_poly_free(f);
    return agreed;
}

int main(void)
{
    const size_t degrees[] = {1, 2, 3, 10, 65, 250, 800};
    bool agreed = true;
    for (kind family = 0; family < KIND_COUNT; family++)
        for (size_t k = 0; k < LENGTH(degrees); k++)
            for (int is_complex = 0; is_complex <= 1; is_complex++) {
                agreed &= agrees(family, degrees[k], is_complex, 53);
                if (degrees[k] <= 65)
                    agreed &= agrees(family, degrees[k], is_complex, 400);
            }
    return agreed ? EXIT_SUCCESS : EXIT_FAILURE;
}
