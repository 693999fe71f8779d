/* Times the values of a real polynomial at complex points. Every method gets the same numbers,
 * rounded to 53 bits. Those of pwpoly make and free their handles within the time, while the peers'
 * input is ready. */
#include <pwpoly.h>

#include "horner.h"
#include "numbers.h"

/* The same numbers in each method's type. Doubles may be out of range. */
typedef struct {
    pw_d_2exp *wide;
    double *plain;
} column;

static size_t length, count;
static column coeffs, x, y;
static arb_ptr real_coeffs;
static acb_ptr complex_coeffs, points;
static slong bits;
static pw_options *options;

static double *value_re, *value_im, *value_radius;
static pw_values *values;
static pw_approx *approx;
static acb_ptr balls;

static column make_column(arb_srcptr numbers, size_t size, size_t stride)
{
    column made = {allocate(size, sizeof(pw_d_2exp)), allocate(size + LANES, sizeof(double))};
    arf_t mantissa;
    fmpz_t exponent;
    arf_init(mantissa);
    fmpz_init(exponent);
    for (size_t i = 0; i < size; i++) {
        arf_srcptr number = arb_midref(numbers + i * stride);
        arf_frexp(mantissa, exponent, number);
        made.wide[i] = (pw_d_2exp){arf_get_d(mantissa, ARF_RND_NEAR), fmpz_get_si(exponent)};
        made.plain[i] = arf_get_d(number, ARF_RND_NEAR);
    }
    arf_clear(mantissa);
    fmpz_clear(exponent);
    return made;
}

static void read_input(const char *coeffs_path, const char *points_path)
{
    real_coeffs = read_numbers(coeffs_path, 0, &length);
    coeffs = make_column(real_coeffs, length, 1);
    complex_coeffs = _acb_vec_init(length);
    for (size_t j = 0; j < length; j++)
        acb_set_arb(complex_coeffs + j, real_coeffs + j);

    arb_ptr parts = read_numbers(points_path, 0, &count);
    count /= 2;
    x = make_column(parts, count, 2);
    y = make_column(parts + 1, count, 2);
    points = _acb_vec_init(count);
    for (size_t i = 0; i < count; i++)
        acb_set_arb_arb(points + i, parts + 2 * i, parts + 2 * i + 1);
    _arb_vec_clear(parts, 2 * count);
}

static pw_poly *new_poly(void)
{
    pw_poly *f;
    REQUIRE_OK(pw_poly_new(&f));
    REQUIRE_OK(pw_poly_set_coeffs_d_2exp(f, coeffs.wide, NULL, length));
    return f;
}

static pw_points *new_points(void)
{
    pw_points *where;
    REQUIRE_OK(pw_points_new(&where));
    REQUIRE_OK(pw_points_set_d_2exp(where, x.wide, y.wide, count));
    return where;
}

static void with_handles(void)
{
    pw_poly *f = new_poly();
    pw_points *where = new_points();
    pw_values_free(values);
    REQUIRE_OK(pw_poly_evaluate(f, where, options, &values));
    pw_points_free(where);
    pw_poly_free(f);
}

static void with_doubles(void)
{
    pw_poly *f;
    REQUIRE_OK(pw_poly_new(&f));
    REQUIRE_OK(pw_poly_set_coeffs_d(f, coeffs.plain, NULL, length));
    REQUIRE_OK(pw_poly_evaluate_vec_d(f, x.plain, y.plain, count, options, value_re, value_im,
                                      value_radius));
    pw_poly_free(f);
}

static void build_approx(void)
{
    pw_poly *f = new_poly();
    pw_approx_free(approx);
    REQUIRE_OK(pw_approx_new(f, options, &approx));
    pw_poly_free(f);
}

static void with_approx(void)
{
    pw_points *where = new_points();
    pw_values_free(values);
    REQUIRE_OK(pw_approx_evaluate(approx, where, options, &values));
    pw_points_free(where);
}

static void with_arb(void)
{
    for (size_t i = 0; i < count; i++)
        _arb_poly_evaluate_acb_rectangular(balls + i, real_coeffs, length, points + i, bits);
}

/* Arb's complex polynomials have another inner loop. */
static void with_acb(void)
{
    for (size_t i = 0; i < count; i++)
        _acb_poly_evaluate_rectangular(balls + i, complex_coeffs, length, points + i, bits);
}

static void with_horner(void)
{
    horner(coeffs.plain, length, x.plain, y.plain, count, value_re, value_im);
}

static void print_handle(size_t i)
{
    char *re, *im, *radius;
    REQUIRE_OK(pw_values_get_str(values, i, &re, &im, &radius));
    printf("%s,%s,%s\n", re, im, radius);
    pw_string_free(re);
    pw_string_free(im);
    pw_string_free(radius);
}

static void print_doubles(size_t i)
{
    printf("%.40g,%.40g,%.40g\n", value_re[i], value_im[i], value_radius[i]);
}

static void print_ball(size_t i)
{
    arf_t radius;
    mag_t corner;
    arf_init(radius);
    mag_init(corner);
    mag_hypot(corner, arb_radref(acb_realref(balls + i)), arb_radref(acb_imagref(balls + i)));
    arf_set_mag(radius, corner);
    print_number(arb_midref(acb_realref(balls + i)), ',');
    print_number(arb_midref(acb_imagref(balls + i)), ',');
    print_number(radius, '\n');
    mag_clear(corner);
    arf_clear(radius);
}

static const struct {
    const char *name;
    void (*build)(void), (*evaluate)(void), (*print)(size_t);
} methods[] = {
    {"handles", NULL, with_handles, print_handle},
    {"doubles", NULL, with_doubles, print_doubles},
    {"approx", build_approx, with_approx, print_handle},
    {"arb", NULL, with_arb, print_ball},
    {"acb", NULL, with_acb, print_ball},
    {"horner", NULL, with_horner, print_doubles},
};

int main(int argc, char **argv)
{
    require(argc == 6, "usage: values METHOD COEFFICIENTS POINTS BITS SECONDS");
    size_t m = 0;
    while (strcmp(methods[m].name, argv[1]) != 0)
        require(++m < sizeof methods / sizeof *methods, "there is no such method");
    read_input(argv[2], argv[3]);
    bits = atol(argv[4]);
    REQUIRE_OK(pw_options_new(&options));
    REQUIRE_OK(pw_options_set_bits(options, bits));
    value_re = allocate(count + LANES, sizeof(double));
    value_im = allocate(count + LANES, sizeof(double));
    value_radius = allocate(count, sizeof(double));
    balls = _acb_vec_init(count);

    if (methods[m].build)
        print_time(methods[m].build, atof(argv[5]));
    print_time(methods[m].evaluate, atof(argv[5]));
    printf("\n");
    for (size_t i = 0; i < count; i++)
        methods[m].print(i);
    return 0;
}
