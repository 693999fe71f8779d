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

/* Describes the first disagreement, if there is one. There must be `distinct` discs. */
static const char *disagreement(const pw_roots *roots, const disc *reference, size_t degree,
                                size_t distinct, long reference_bits, long bits)
{
    if (pw_roots_length(roots) != distinct)
        return "the number of discs is wrong";
    size_t total = 0;
    const char *flaw = NULL;
    bool *taken = calloc(degree, sizeof *taken);
    disc ours;
    disc_init(&ours);
    for (size_t i = 0; i < distinct && !flaw; i++) {
        size_t count = read_root(&ours, roots, i, AS_MPFR), inside = 0;
        double re = mpfr_get_d(ours.re, MPFR_RNDN), im = mpfr_get_d(ours.im, MPFR_RNDN);
        double nearby = 1e-6 * hypot(re, im);
        for (size_t k = 0; k < degree; k++) {
            if (fabs(mpfr_get_d(reference[k].re, MPFR_RNDN) - re) > nearby ||
                !discs_meet(&ours, &reference[k]))
                continue;
            if (taken[k])
                flaw = "two discs hold one root";
            if (!disc_is_within(&reference[k], reference_bits, NULL))
                flaw = "MPSolve's disc is too wide to tell";
            taken[k] = true;
            inside++;
        }
        total += count;
        if (count != inside)
            flaw = "a disc does not hold its count";
        if (!disc_is_within(&ours, bits, NULL))
            flaw = "a disc is too wide";
    }
    disc_clear(&ours);
    free(taken);
    return flaw || total == degree ? flaw : "the counts do not add up to the degree";
}

/* One polynomial, as both solvers hold it. */
typedef struct {
    char name[80];
    size_t degree, distinct;
    /* The accuracy that isolation alone must give. */
    long isolated_bits;
    /* MPSolve stops at doubles on a Chebyshev series, whatever the goal. */
    bool is_coarse;
    pw_poly *ours;
    mps_context *context;
    mps_polynomial *theirs;
    mps_algorithm algorithm;
} problem;

static problem new_problem(const char *name, size_t degree, bool is_complex)
{
    problem p = {.degree = degree,
                 .distinct = degree,
                 .context = mps_context_new(),
                 .algorithm = MPS_ALGORITHM_STANDARD_MPSOLVE};
    snprintf(p.name, sizeof p.name, "%s, %s, degree %zu", name, is_complex ? "complex" : "real",
             degree);
    OK(pw_poly_new(&p.ours));
    return p;
}

/* Solves it both ways, and frees it. `bits` must be enough to part the distinct roots. */
static bool agrees(problem p, long bits)
{
    mps_context_set_input_poly(p.context, p.theirs);
    mps_context_select_algorithm(p.context, p.algorithm);
    mps_context_set_output_goal(p.context, MPS_OUTPUT_GOAL_APPROXIMATE);
    mps_context_set_output_prec(p.context, bits + EXTRA_BITS);
    mps_mpsolve(p.context);
    CHECK(!mps_context_has_errors(p.context));
    disc *reference = malloc(p.degree * sizeof *reference);
    for (size_t i = 0; i < p.degree; i++)
        disc_init(&reference[i]);
    read_reference(reference, p.context, p.degree);
    mps_polynomial_free(p.context, p.theirs);
    mps_context_free(p.context);
    long reference_bits = p.is_coarse ? 35 : bits + EXTRA_BITS - 10;

    bool agreed = true;
    for (int isolate = 0; isolate <= 1; isolate++) {
        pw_options *options;
        pw_roots *roots = NULL;
        OK(pw_options_new(&options));
        OK(pw_options_set_isolate(options, isolate));
        if (!isolate)
            OK(pw_options_set_bits(options, bits));
        const char *flaw =
            pw_poly_find_roots(p.ours, options, &roots) == PW_OK
                ? disagreement(roots, reference, p.degree, p.distinct, reference_bits,
                               isolate ? p.isolated_bits : bits)
                : pw_last_error();
        if (flaw) {
            fprintf(stderr, "%s, %ld bits%s: %s\n", p.name, bits, isolate ? ", isolate" : "", flaw);
            agreed = false;
        }
        pw_roots_free(roots);
        pw_options_free(options);
    }

    for (size_t i = 0; i < p.degree; i++)
        disc_clear(&reference[i]);
    free(reference);
    pw_poly_free(p.ours);
    return agreed;
}

static problem random_problem(kind family, size_t degree, bool is_complex)
{
    uint64_t seed = 1000 * degree + 10 * family + is_complex;
    problem p = new_problem(kind_names[family], degree, is_complex);
    mps_monomial_poly *theirs = mps_monomial_poly_new(p.context, degree);
    mpq_t w, re, im;
    mpq_inits(w, re, im, NULL);
    for (size_t j = 0; j <= degree; j++) {
        weight(w, family, j, degree);
        random_multiple(re, w, &seed);
        if (is_complex)
            random_multiple(im, w, &seed);
        OK(pw_poly_set_coeff_mpq(p.ours, j, re, im));
        mps_monomial_poly_set_coefficient_q(p.context, theirs, j, re, im);
    }
    mpq_clears(w, re, im, NULL);
    p.theirs = MPS_POLYNOMIAL(theirs);
    p.isolated_bits = 30;
    return p;
}

/* The hard families fill a list of zeros with their coefficients, constant term first. */
typedef void hard_family(mpz_t *c, size_t degree);

/* Multiplies a polynomial of lower degree by z - root. */
static void add_root(mpz_t *c, size_t degree, long root)
{
    for (size_t j = degree + 1; j-- > 0;) {
        mpz_mul_si(c[j], c[j], -root);
        if (j > 0)
            mpz_add(c[j], c[j], c[j - 1]);
    }
}

static void wilkinson(mpz_t *c, size_t degree)
{
    mpz_set_ui(c[0], 1);
    for (size_t k = 1; k <= degree; k++)
        add_root(c, degree, k);
}

/* (z - 3)^4 (z^(d-4) + 2) */
static void fourfold_root(mpz_t *c, size_t degree)
{
    mpz_set_ui(c[0], 2);
    mpz_set_ui(c[degree - 4], 1);
    for (int k = 0; k < 4; k++)
        add_root(c, degree, 3);
}

/* For an even degree, since MPSolve leaves out the root 0. */
static void chebyshev(mpz_t *c, size_t degree)
{
    mpz_set_si(c[0], degree % 4 == 0 ? 1 : -1);
    for (long j = 0, d = degree; j < d; j += 2) {
        mpz_mul_si(c[j + 2], c[j], j * j - d * d);
        mpz_divexact_ui(c[j + 2], c[j + 2], (j + 1) * (j + 2));
    }
}

/* Each step to z p^2 + 1 works downwards, so it overwrites only what it no longer needs. */
static void mandelbrot(mpz_t *c, size_t degree)
{
    mpz_set_ui(c[0], 1);
    for (size_t d = 1; d <= degree; d = 2 * d + 1)
        for (size_t j = d; j > 0; j--) {
            mpz_set_ui(c[j], 0);
            for (size_t i = 0; i < j; i++)
                mpz_addmul(c[j], c[i], c[j - 1 - i]);
        }
}

/* z^d - 2 (127 z - 1)^2, with two roots that share about 3.5 d bits. */
static void mignotte(mpz_t *c, size_t degree)
{
    mpz_set_si(c[0], -2);
    mpz_set_si(c[1], 4 * 127);
    mpz_set_si(c[2], -2 * 127 * 127);
    mpz_set_si(c[degree], 1);
}

static problem hard_problem(const char *name, hard_family *fill, size_t degree, size_t distinct)
{
    problem p = new_problem(name, degree, false);
    mps_monomial_poly *theirs = mps_monomial_poly_new(p.context, degree);
    mpz_t *c = malloc((degree + 1) * sizeof *c);
    for (size_t j = 0; j <= degree; j++)
        mpz_init(c[j]);
    fill(c, degree);
    OK(pw_poly_set_coeffs_mpz(p.ours, c, NULL, degree + 1));
    mpq_t re, im;
    mpq_inits(re, im, NULL);
    for (size_t j = 0; j <= degree; j++) {
        mpq_set_z(re, c[j]);
        mps_monomial_poly_set_coefficient_q(p.context, theirs, j, re, im);
        mpz_clear(c[j]);
    }
    mpq_clears(re, im, NULL);
    free(c);
    p.theirs = MPS_POLYNOMIAL(theirs);
    p.distinct = distinct;
    return p;
}

/* Both solvers read the form from the same text: `count` random numbers under this option. */
static problem form_problem(const char *option, size_t degree, size_t count, bool is_complex)
{
    uint64_t seed = degree + is_complex;
    problem p = new_problem(option, degree, is_complex);
    char *text;
    size_t len;
    FILE *out = open_memstream(&text, &len);
    fprintf(out, "Degree=%zu;\n%s;\n%s;\nRational;\n\n", degree, option,
            is_complex ? "Complex" : "Real");
    /* A whole part of its own keeps each pole apart from the others, as MPSolve needs. */
    for (long k = 0; k < (long)count * (1 + is_complex); k++)
        fprintf(out, "%ld/521\n", (k % 3 ? 521 : -521) * k + random_coeff(&seed));
    fclose(out);
    OK(pw_poly_set_pol(p.ours, text, len));
    p.theirs = mps_parse_string(p.context, text);
    CHECK(p.theirs != NULL);
    p.algorithm = MPS_ALGORITHM_SECULAR_GA;
    p.is_coarse = strcmp(option, "Chebyshev") == 0;
    free(text);
    return p;
}

int main(void)
{
    const size_t degrees[] = {1, 2, 3, 10, 65, 250, 800};
    bool agreed = true;
    for (kind family = 0; family < KIND_COUNT; family++)
        for (size_t k = 0; k < LENGTH(degrees); k++)
            for (int is_complex = 0; is_complex <= 1; is_complex++) {
                agreed &= agrees(random_problem(family, degrees[k], is_complex), 53);
                if (degrees[k] <= 65)
                    agreed &= agrees(random_problem(family, degrees[k], is_complex), 400);
            }

    for (long bits = 53; bits <= 253; bits += 200) {
        agreed &= agrees(hard_problem("Wilkinson", wilkinson, 60, 60), bits);
        agreed &= agrees(hard_problem("T_n", chebyshev, 80, 80), bits);
        agreed &= agrees(hard_problem("Mandelbrot", mandelbrot, 127, 127), bits);
        agreed &= agrees(hard_problem("Mignotte", mignotte, 30, 30), bits + 100);
        agreed &= agrees(hard_problem("a fourfold root", fourfold_root, 24, 21), bits);
        for (int is_complex = 0; is_complex <= 1; is_complex++) {
            agreed &= agrees(form_problem("Chebyshev", 40, 41, is_complex), bits);
            agreed &= agrees(form_problem("Secular", 40, 80, is_complex), bits);
        }
    }
    return agreed ? EXIT_SUCCESS : EXIT_FAILURE;
}
