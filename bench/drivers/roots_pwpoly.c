/* Times libpwpoly on many polynomials. Every handle is made and freed within the time. */
#include <pwpoly.h>

#include "polynomials.h"

static polynomials given;
static pw_options *options;
static disc *discs;
static pw_roots **answers;
static struct {
    double *re, *im, *radius;
    size_t *count;
    pw_status *statuses;
} batch;

/* From doubles to doubles. */
static void solve_singly(void)
{
    size_t length = given.degree + 1;
    for (size_t k = 0; k < given.count; k++) {
        pw_poly *f;
        pw_roots *roots;
        REQUIRE_OK(pw_poly_new(&f));
        REQUIRE_OK(pw_poly_set_coeffs_d(f, given.re + k * length,
                                        given.im ? given.im + k * length : NULL, length));
        REQUIRE_OK(pw_poly_find_roots(f, options, &roots));
        disc *root = discs + k * given.degree;
        for (size_t i = 0, found = pw_roots_length(roots); i < found; i++, root++)
            REQUIRE_OK(pw_roots_get_d(roots, i, &root->re, &root->im, &root->radius, &root->count));
        pw_roots_free(roots);
        pw_poly_free(f);
    }
}

static void solve_together(void)
{
    REQUIRE_OK(pw_batch_find_roots_d(given.re, given.im, given.degree + 1, given.count, options,
                                     batch.re, batch.im, batch.radius, batch.count,
                                     batch.statuses));
}

static void time_batch(double seconds)
{
    size_t slots = given.count * given.degree;
    batch.re = allocate(slots, sizeof(double));
    batch.im = allocate(slots, sizeof(double));
    batch.radius = allocate(slots, sizeof(double));
    batch.count = allocate(slots, sizeof(size_t));
    batch.statuses = allocate(given.count, sizeof(pw_status));
    print_time(solve_together, seconds);
    /* A disc with a count of k fills k slots. */
    for (size_t i = 0; i < slots && batch.count[i] > 0; i += batch.count[i])
        discs[i] = (disc){batch.re[i], batch.im[i], batch.radius[i], batch.count[i]};
}

/* From strings to handles, for long coefficients and many bits. */
static void solve_exactly(void)
{
    size_t length = given.degree + 1;
    for (size_t k = 0; k < given.count; k++) {
        pw_poly *f;
        pw_roots_free(answers[k]);
        REQUIRE_OK(pw_poly_new(&f));
        REQUIRE_OK(pw_poly_set_coeffs_str(f, given.re_text + k * length,
                                          given.im ? given.im_text + k * length : NULL, length));
        REQUIRE_OK(pw_poly_find_roots(f, options, &answers[k]));
        pw_poly_free(f);
    }
}

static void print_answers(void)
{
    for (size_t k = 0; k < given.count; k++)
        for (size_t i = 0; i < pw_roots_length(answers[k]); i++) {
            char *re, *im, *radius;
            size_t count;
            REQUIRE_OK(pw_roots_get_str(answers[k], i, &re, &im, &radius, &count));
            printf("\n%zu,%s,%s,%s,%zu", k, re, im, radius, count);
            pw_string_free(re);
            pw_string_free(im);
            pw_string_free(radius);
        }
}

int main(int argc, char **argv)
{
    require(argc == 5, "usage: roots_pwpoly single|batch|exact POLYNOMIALS BITS SECONDS");
    given = read_polynomials(argv[2]);
    REQUIRE_OK(pw_options_new(&options));
    REQUIRE_OK(pw_options_set_bits(options, atol(argv[3])));
    double seconds = atof(argv[4]);
    discs = allocate(given.count * given.degree, sizeof *discs);
    if (strcmp(argv[1], "exact") == 0) {
        answers = allocate(given.count, sizeof *answers);
        print_time(solve_exactly, seconds);
        print_answers();
        return 0;
    }
    if (strcmp(argv[1], "batch") == 0)
        time_batch(seconds);
    else
        print_time(solve_singly, seconds);
    print_discs(&given, discs);
    return 0;
}
