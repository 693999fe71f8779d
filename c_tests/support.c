#include "support.h"

void check(bool holds, const char *file, int line, const char *text)
{
    if (!holds) {
        fprintf(stderr, "%s:%d: failed: %s\n", file, line, text);
        exit(EXIT_FAILURE);
    }
}

void check_status(pw_status actual, pw_status expected, const char *words, const char *file,
                  int line)
{
    if (actual != expected || (words && !strstr(pw_last_error(), words))) {
        fprintf(stderr, "%s:%d: expected status %d (%s), got %d (%s)\n", file, line, expected,
                words ? words : "", actual, pw_last_error());
        exit(EXIT_FAILURE);
    }
}

long random_coeff(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    long value = (long)(*seed >> 55) - 256;
    return value < 0 ? value : value + 1;
}

pw_poly *random_poly(size_t degree, bool is_complex, uint64_t seed)
{
    pw_poly *f;
    OK(pw_poly_new(&f));
    for (size_t j = 0; j <= degree; j++) {
        long re = random_coeff(&seed), im = is_complex ? random_coeff(&seed) : 0;
        OK(pw_poly_set_coeff_si(f, j, re, im));
    }
    return f;
}

pw_poly *poly_from_strings(const char *const *coeffs, size_t len)
{
    pw_poly *f;
    OK(pw_poly_new(&f));
    OK(pw_poly_set_coeffs_str(f, coeffs, NULL, len));
    return f;
}

pw_options *options_with_bits(uint64_t bits)
{
    pw_options *options;
    OK(pw_options_new(&options));
    OK(pw_options_set_bits(options, bits));
    return options;
}

long bits_kept(long bits, form how)
{
    return how == AS_MPFR || how == AS_STR ? bits : (bits < 52 ? bits : 52) - 1;
}

void disc_init(disc *d)
{
    mpfr_inits2(DISC_BITS, d->re, d->im, d->radius, (mpfr_ptr)NULL);
    disc_set_d(d, 0, 0, 0);
}

void disc_clear(disc *d)
{
    mpfr_clears(d->re, d->im, d->radius, (mpfr_ptr)NULL);
}

void disc_set_d(disc *d, double re, double im, double radius)
{
    disc_set_d_2exp(d, (pw_d_2exp){re, 0}, (pw_d_2exp){im, 0}, (pw_d_2exp){radius, 0});
}

static void set_d_2exp(mpfr_t x, pw_d_2exp value)
{
    mpfr_set_d(x, value.mantissa, MPFR_RNDN);
    mpfr_mul_2si(x, x, value.exponent, MPFR_RNDN);
}

void disc_set_d_2exp(disc *d, pw_d_2exp re, pw_d_2exp im, pw_d_2exp radius)
{
    set_d_2exp(d->re, re);
    set_d_2exp(d->im, im);
    set_d_2exp(d->radius, radius);
}

static void disc_take_strings(disc *d, char *text[3])
{
    mpfr_ptr parts[] = {d->re, d->im, d->radius};
    for (int k = 0; k < 3; k++) {
        CHECK(mpfr_set_str(parts[k], text[k], 10, MPFR_RNDN) == 0);
        pw_string_free(text[k]);
    }
}

bool discs_meet(const disc *a, const disc *b)
{
    disc gap;
    disc_init(&gap);
    mpfr_sub(gap.re, a->re, b->re, MPFR_RNDN);
    mpfr_sub(gap.im, a->im, b->im, MPFR_RNDN);
    mpfr_hypot(gap.re, gap.re, gap.im, MPFR_RNDN);
    mpfr_add(gap.radius, a->radius, b->radius, MPFR_RNDN);
    bool meet = mpfr_lessequal_p(gap.re, gap.radius);
    disc_clear(&gap);
    return meet;
}

bool disc_is_within(const disc *d, long bits, mpfr_srcptr scale)
{
    MPFR_DECL_INIT(limit, DISC_BITS);
    mpfr_hypot(limit, d->re, d->im, MPFR_RNDN);
    mpfr_div_2si(limit, scale ? scale : limit, bits, MPFR_RNDN);
    return mpfr_lessequal_p(d->radius, limit);
}

size_t read_root(disc *d, const pw_roots *roots, size_t i, form how)
{
    size_t count = 0;
    if (how == AS_MPFR) {
        OK(pw_roots_get_mpfr(roots, i, d->re, d->im, d->radius, &count));
    } else if (how == AS_STR) {
        char *x[3];
        OK(pw_roots_get_str(roots, i, &x[0], &x[1], &x[2], &count));
        disc_take_strings(d, x);
    } else if (how == AS_D_2EXP) {
        pw_d_2exp x[3];
        OK(pw_roots_get_d_2exp(roots, i, &x[0], &x[1], &x[2], &count));
        disc_set_d_2exp(d, x[0], x[1], x[2]);
    } else {
        double x[3];
        OK(pw_roots_get_d(roots, i, &x[0], &x[1], &x[2], &count));
        disc_set_d(d, x[0], x[1], x[2]);
    }
    return count;
}

void read_value(disc *d, const pw_values *values, size_t i, form how)
{
    if (how == AS_MPFR) {
        OK(pw_values_get_mpfr(values, i, d->re, d->im, d->radius));
    } else if (how == AS_STR) {
        char *x[3];
        OK(pw_values_get_str(values, i, &x[0], &x[1], &x[2]));
        disc_take_strings(d, x);
    } else if (how == AS_D_2EXP) {
        pw_d_2exp x[3];
        OK(pw_values_get_d_2exp(values, i, &x[0], &x[1], &x[2]));
        disc_set_d_2exp(d, x[0], x[1], x[2]);
    } else {
        double x[3];
        OK(pw_values_get_d(values, i, &x[0], &x[1], &x[2]));
        disc_set_d(d, x[0], x[1], x[2]);
    }
}

pw_cause roots_cause(const pw_roots *roots)
{
    pw_cause cause;
    OK(pw_roots_get_cause(roots, &cause));
    return cause;
}

pw_cause values_cause(const pw_values *values)
{
    pw_cause cause;
    OK(pw_values_get_cause(values, &cause));
    return cause;
}

pw_value_status value_status(const pw_values *values, size_t i)
{
    pw_value_status status;
    OK(pw_values_get_status(values, i, &status));
    return status;
}
