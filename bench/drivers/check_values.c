/* Checks discs around the values of a real polynomial, in far more precise ball arithmetic.
 *
 * For each point in turn, until TERMS monomials have been summed, it prints log2 of the radius over
 * the sum of |f_j| |z|^j. It fails at a disc that misses the value. */
#include <math.h>

#include "numbers.h"

/* The reference has this many bits beyond the goal. Coefficients are screened in blocks. */
enum { SPARE_BITS = 32, BLOCK = 64 };

static size_t length;
static acb_ptr coeffs;
static arb_ptr sizes;
static double *log_sizes, *block_log_sizes;

/* Unlike mag_get_d_log2_approx, it is accurate at any exponent. */
static double log2_of(const arf_t x)
{
    if (arf_is_zero(x))
        return -INFINITY;
    slong exponent = arf_abs_bound_lt_2exp_si(x);
    arf_t mantissa;
    arf_init(mantissa);
    arf_mul_2exp_si(mantissa, x, -exponent);
    double logarithm = exponent + log2(fabs(arf_get_d(mantissa, ARF_RND_NEAR)));
    arf_clear(mantissa);
    return logarithm;
}

static void read_coeffs(const char *path, slong bits)
{
    sizes = read_numbers(path, bits, &length);
    coeffs = _acb_vec_init(length);
    log_sizes = allocate(length, sizeof(double));
    block_log_sizes = allocate(length / BLOCK + 1, sizeof(double));
    for (size_t j = 0; j < length; j++) {
        acb_set_arb(coeffs + j, sizes + j);
        arb_abs(sizes + j, sizes + j);
        log_sizes[j] = log2_of(arb_midref(sizes + j));
        if (j % BLOCK == 0 || log_sizes[j] > block_log_sizes[j / BLOCK])
            block_log_sizes[j / BLOCK] = log_sizes[j];
    }
}

static double block_bound(size_t block, double log_modulus)
{
    return block_log_sizes[block] + (block * BLOCK + (log_modulus > 0) * (BLOCK - 1)) * log_modulus;
}

/* A rectangle grows by up to half a bit in each of the giant steps of rectangular splitting. */
static slong precision_for(slong bits, double terms)
{
    return bits + sqrt(terms) / 2 + 12;
}

/* Sets the powers outside which each monomial is below 2^floor, and all together are `bits` below
 * the largest. */
static void find_window(double log_modulus, slong bits, size_t *low, size_t *end, slong *floor)
{
    size_t blocks = (length + BLOCK - 1) / BLOCK, best = 0;
    for (size_t block = 1; block < blocks; block++)
        if (block_bound(block, log_modulus) > block_bound(best, log_modulus))
            best = block;
    double largest = -INFINITY;
    for (size_t j = best * BLOCK; j < length && j < (best + 1) * BLOCK; j++)
        largest = fmax(largest, log_sizes[j] + j * log_modulus);
    *floor = largest - bits - log2(length);
    size_t first = 0, last = blocks - 1;
    while (block_bound(first, log_modulus) < *floor - 1)
        first++;
    while (block_bound(last, log_modulus) < *floor - 1)
        last--;
    *low = first * BLOCK;
    *end = last + 1 < blocks ? (last + 1) * BLOCK : length;
}

/* Encloses f(z) and the sum of |f_j| |z|^j, and gives the number of monomials that it summed. */
static size_t evaluate(acb_t value, arb_t scale, const acb_t z, slong bits)
{
    acb_t power;
    arb_t modulus;
    mag_t dropped;
    acb_init(power);
    arb_init(modulus);
    mag_init(dropped);
    acb_abs(modulus, z, 64);
    size_t low = 0, end = 1;
    if (!acb_is_zero(z)) {
        slong floor;
        find_window(log2_of(arb_midref(modulus)), bits, &low, &end, &floor);
        mag_set_ui_2exp_si(dropped, length - (end - low), floor);
    }
    slong precision = precision_for(bits, end - low);
    _acb_poly_evaluate_rectangular(value, coeffs + low, end - low, z, precision);
    acb_pow_ui(power, z, low, precision + 64);
    acb_mul(value, value, power, precision);
    acb_add_error_mag(value, dropped);
    _arb_poly_evaluate_rectangular(scale, sizes + low, end - low, modulus, 53);
    arb_pow_ui(modulus, modulus, low, 53);
    arb_mul(scale, scale, modulus, 53);
    mag_clear(dropped);
    arb_clear(modulus);
    acb_clear(power);
    return end - low;
}

int main(int argc, char **argv)
{
    require(argc == 8,
            "usage: check_values COEFFICIENTS POINTS VALUES exact|rounded DEGREE BITS TERMS");
    slong bits = atol(argv[6]) + SPARE_BITS, precision = precision_for(bits, atof(argv[5])) + 64;
    slong input_bits = strcmp(argv[4], "rounded") == 0 ? 0 : precision;
    size_t parts, fields;
    read_coeffs(argv[1], input_bits);
    arb_ptr points = read_numbers(argv[2], input_bits, &parts);
    arb_ptr discs = read_numbers(argv[3], precision, &fields);
    require(2 * fields == 3 * parts, "the number of values is wrong");

    acb_t z, value;
    arb_t scale, distance;
    acb_init(z);
    acb_init(value);
    arb_init(scale);
    arb_init(distance);
    double terms = atof(argv[7]);
    for (size_t i = 0; i < parts / 2 && terms > 0; i++) {
        arb_srcptr disc = discs + 3 * i;
        acb_set_arb_arb(z, points + 2 * i, points + 2 * i + 1);
        terms -= evaluate(value, scale, z, bits);
        double log_scale = log2_of(arb_midref(scale));
        acb_set_arb_arb(z, disc, disc + 1);
        acb_sub(value, value, z, precision);
        acb_abs(distance, value, precision);
        require(!arb_gt(distance, disc + 2), "a disc misses its value");
        arb_get_rad_arb(distance, distance);
        require(log2_of(arb_midref(distance)) <= log_scale - bits + SPARE_BITS / 2 ||
                    log2_of(arb_midref(distance)) < log2_of(arb_midref(disc + 2)) - 10,
                "the reference is too coarse to tell");
        printf("%.6f\n", log2_of(arb_midref(disc + 2)) - log_scale);
    }
    return 0;
}
