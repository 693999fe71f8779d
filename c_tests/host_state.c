/* The library gives the same bits whatever state its host is in, and leaves that state alone. */
#define _GNU_SOURCE
#include <fenv.h>
#include <float.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support.h"

enum { DEGREE = 1200, POINTS = 200, THREADS = 4, HIGH_DEGREE = 40, HIGH_BITS = 1000 };

static pw_poly *shared_poly;
static pw_approx *shared_approx;
static double points[POINTS];

/* Everything is compared as bytes, so the test itself does no arithmetic in a strange mode. */
typedef struct {
    double roots[DEGREE][3], direct[3][POINTS], pieced[3][POINTS], subnormal[3];
    /* The digits of each root at a high goal, and of a value that cancels. */
    char digits[HIGH_DEGREE + 1][3][HIGH_BITS];
} results;

static results expected;

static void keep_strings(char kept[3][HIGH_BITS], char *text[3])
{
    for (int k = 0; k < 3; k++) {
        CHECK(strlen(text[k]) < HIGH_BITS);
        strcpy(kept[k], text[k]);
        pw_string_free(text[k]);
    }
}

/* This work runs in MPFR, with errors far below a narrow exponent range. */
static void compute_digits(results *out, size_t threads)
{
    pw_poly *f = random_poly(HIGH_DEGREE, true, 4);
    pw_options *options = options_with_bits(HIGH_BITS);
    pw_roots *roots;
    pw_points *root;
    pw_values *values;
    char *text[3];
    OK(pw_options_set_threads(options, threads));
    OK(pw_options_set_relative(options, 1));
    OK(pw_poly_find_roots(f, options, &roots));
    for (size_t i = 0; i < HIGH_DEGREE; i++) {
        size_t count;
        OK(pw_roots_get_str(roots, i, &text[0], &text[1], &text[2], &count));
        keep_strings(out->digits[i], text);
    }
    const char *re = out->digits[0][0], *im = out->digits[0][1];
    OK(pw_points_new(&root));
    OK(pw_points_set_str(root, &re, &im, 1));
    OK(pw_poly_evaluate(f, root, options, &values));
    OK(pw_values_get_str(values, 0, &text[0], &text[1], &text[2]));
    keep_strings(out->digits[HIGH_DEGREE], text);
    pw_values_free(values);
    pw_points_free(root);
    pw_roots_free(roots);
    pw_options_free(options);
    pw_poly_free(f);
}

static void compute(results *out, size_t threads)
{
    pw_options *options;
    pw_roots *roots;
    OK(pw_options_new(&options));
    OK(pw_options_set_threads(options, threads));
    OK(pw_poly_find_roots(shared_poly, options, &roots));
    for (size_t i = 0; i < DEGREE; i++) {
        size_t count;
        double *root = out->roots[i];
        OK(pw_roots_get_d(roots, i, &root[0], &root[1], &root[2], &count));
    }
    OK(pw_poly_evaluate_vec_d(shared_poly, points, points, POINTS, options, out->direct[0],
                              out->direct[1], out->direct[2]));
    OK(pw_approx_evaluate_vec_d(shared_approx, points, points, POINTS, options, out->pieced[0],
                                out->pieced[1], out->pieced[2]));

    /* Flushing to zero would lose this point, and the radius of the value. */
    pw_poly *line = poly_from_strings((const char *[]){"0", "1e20"}, 2);
    OK(pw_poly_evaluate_d(line, DBL_TRUE_MIN, 0, NULL, &out->subnormal[0], &out->subnormal[1],
                          &out->subnormal[2]));
    pw_poly_free(line);
    pw_roots_free(roots);
    pw_options_free(options);
    compute_digits(out, threads);
}

static void check_same_results(size_t threads)
{
    results *actual = calloc(1, sizeof *actual);
    compute(actual, threads);
    CHECK(memcmp(actual, &expected, sizeof expected) == 0);
    free(actual);
}

#if defined(__x86_64__)
/* MXCSR, with flush-to-zero and denormals-are-zero. */
enum { FLUSH_TO_ZERO = 0x8040 };
#define get_control() __builtin_ia32_stmxcsr()
#define set_control(word) __builtin_ia32_ldmxcsr(word)
#else
/* FPCR, with FZ. */
enum { FLUSH_TO_ZERO = 1 << 24 };
#define get_control() __builtin_aarch64_get_fpcr()
#define set_control(word) __builtin_aarch64_set_fpcr(word)
#endif

static void check_in_this_mode(void)
{
    feclearexcept(FE_ALL_EXCEPT);
    unsigned control = get_control();
    check_same_results(2);
    CHECK(get_control() == control && fetestexcept(FE_ALL_EXCEPT) == 0);
    fesetenv(FE_DFL_ENV);
}

static void floating_point_modes(void)
{
    const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (size_t k = 0; k < LENGTH(modes); k++) {
        CHECK(fesetround(modes[k]) == 0);
        check_in_this_mode();
    }
    set_control(get_control() | FLUSH_TO_ZERO);
    check_in_this_mode();
    feenableexcept(FE_ALL_EXCEPT);
    check_in_this_mode();
}

static void narrow_mpfr_range(void)
{
    disc d;
    disc_init(&d);
    mpfr_set_emin(-20);
    mpfr_set_emax(20);
    mpfr_clear_flags();
    mpfr_set_divby0();
    check_same_results(1);
    check_same_results(2);

    /* MPFR writes 2^19 as 0.1 2^20 in binary, so these are the two sides of each limit. */
    const int64_t exponents[] = {19, -21, 20, -22};
    pw_poly *f;
    OK(pw_poly_new(&f));
    for (size_t k = 0; k < LENGTH(exponents); k++) {
        OK(pw_poly_set_coeff_d_2exp(f, 0, (pw_d_2exp){k + 1, 0}, (pw_d_2exp){1, exponents[k]}));
        if (k < 2) {
            OK(pw_poly_get_coeff_mpfr(f, 0, d.re, d.im, d.radius));
            CHECK(mpfr_get_exp(d.im) == exponents[k] + 1);
        } else {
            FAILS(pw_poly_get_coeff_mpfr(f, 0, d.re, d.im, d.radius), PW_ERROR_RANGE, "im has");
            CHECK(mpfr_cmp_ui(d.re, 2) == 0);
        }
    }

    /* The centre fits, but the radius does not. */
    OK(pw_poly_set_coeff_str(f, 0, "1/3", NULL));
    FAILS(pw_poly_get_coeff_mpfr(f, 0, d.re, d.im, d.radius), PW_ERROR_RANGE, "radius has");
    CHECK(mpfr_get_emin() == -20 && mpfr_get_emax() == 20);
    CHECK(mpfr_flags_save() == MPFR_FLAGS_DIVBY0);
    pw_poly_free(f);
    disc_clear(&d);
}

static void wide_mpfr_range(void)
{
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    const mpfr_exp_t huge = (mpfr_exp_t)1 << 40;
    disc in, out;
    pw_poly *f;
    disc_init(&in);
    disc_init(&out);
    OK(pw_poly_new(&f));

    mpfr_set_si_2exp(in.re, 3, huge, MPFR_RNDN);
    mpfr_set_si_2exp(in.im, -5, -huge, MPFR_RNDN);
    OK(pw_poly_set_coeff_mpfr(f, 0, in.re, in.im));
    OK(pw_poly_get_coeff_mpfr(f, 0, out.re, out.im, out.radius));
    CHECK(mpfr_equal_p(in.re, out.re) && mpfr_equal_p(in.im, out.im));

    mpfr_set_si_2exp(in.re, 1, mpfr_get_emax() - 1, MPFR_RNDN);
    FAILS(pw_poly_set_coeff_mpfr(f, 0, in.re, NULL), PW_ERROR_RANGE, "re");
    mpfr_set_si_2exp(in.re, 1, mpfr_get_emin(), MPFR_RNDN);
    FAILS(pw_poly_set_coeff_mpfr(f, 0, in.re, NULL), PW_ERROR_RANGE, "re");
    pw_poly_free(f);
    disc_clear(&in);
    disc_clear(&out);
}

static void after_fork(void)
{
    check_same_results(THREADS);
    pid_t child = fork();
    CHECK(child >= 0);
    check_same_results(THREADS);
    if (child == 0)
        _exit(EXIT_SUCCESS);
    int status;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void *share_the_handles(void *unused)
{
    CHECK(strcmp(pw_last_error(), "") == 0);
    FAILS(pw_poly_new(NULL), PW_ERROR_NULL, "out");
    check_same_results(1);
    return unused;
}

static void threads_on_one_handle(void)
{
    /* A new approximation, so that the threads are its first users. */
    pw_approx_free(shared_approx);
    OK(pw_approx_new(shared_poly, NULL, &shared_approx));
    FAILS(pw_options_set_bits(NULL, 1), PW_ERROR_NULL, "options");
    pthread_t threads[THREADS];
    for (int k = 0; k < THREADS; k++)
        CHECK(pthread_create(&threads[k], NULL, share_the_handles, NULL) == 0);
    for (int k = 0; k < THREADS; k++)
        CHECK(pthread_join(threads[k], NULL) == 0);
    CHECK(strcmp(pw_last_error(), "options is NULL") == 0);
}

int main(void)
{
    shared_poly = random_poly(DEGREE, false, 3);
    /* Rounding a fraction takes the library into MPFR. */
    OK(pw_poly_set_coeff_str(shared_poly, 1, "1000/7", NULL));
    OK(pw_poly_set_coeff_str(shared_poly, 2, "1e-50", NULL));
    OK(pw_approx_new(shared_poly, NULL, &shared_approx));
    for (int i = 0; i < POINTS; i++)
        points[i] = 0.65 + 0.1 * i / POINTS;
    compute(&expected, 1);
    CHECK(expected.subnormal[0] > 4.9e-304 && expected.subnormal[0] < 5e-304);

    floating_point_modes();
    after_fork();
    threads_on_one_handle();
    narrow_mpfr_range();
    wide_mpfr_range();
    pw_approx_free(shared_approx);
    pw_poly_free(shared_poly);
    return 0;
}
