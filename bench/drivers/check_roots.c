/* Checks a complete CSV of simple roots of a real polynomial of a very high degree, with no help
 * from pwpoly. The polynomial is a file of `pwpoly gen`. It checks:
 *
 * - the count, the order, and that no disc meets its neighbours in that order;
 * - the sums of the first powers of the roots, against the leading coefficients;
 * - in ball arithmetic, that the widest disc and a sample of the others each hold a root.
 *
 * It prints the error and the tolerance of the first sum, and how far out in its disc a root was. */
#include <math.h>

#include "numbers.h"

enum { BITS = 192, BLOCK = 4096, POWERS = 3, MOST_SAMPLES = 64, MOST_STEPS = 5, NEIGHBOURS = 64 };

/* Each coefficient is a mantissa times a power of ten. */
static long degree, *mantissas;
static int *tens;

typedef struct {
    long double re, im, radius;
} place;

static void read_polynomial(const char *path)
{
    FILE *file = fopen(path, "r");
    char line[100];
    require(file != NULL, "the polynomial cannot be read");
    while (fgets(line, sizeof line, file) && line[0] != '\n') {
        sscanf(line, "Degree=%ld;", &degree);
        require(strcmp(line, "Complex;\n") != 0, "the polynomial is not real");
    }
    mantissas = calloc(degree + 1, sizeof *mantissas);
    tens = calloc(degree + 1, sizeof *tens);
    require(mantissas && tens && degree >= POWERS, "the degree is out of range");
    for (long j = 0; j <= degree; j++) {
        require(fgets(line, sizeof line, file) != NULL, "a coefficient is missing");
        char *point = strchr(line, '.'), *end;
        if (point) {
            tens[j] = -strspn(point + 1, "0123456789");
            memmove(point, point + 1, strlen(point));
        }
        mantissas[j] = strtol(line, &end, 10);
        require(end - line < 20, "a coefficient is too long");
        tens[j] += *end == 'e' ? atoi(end + 1) : 0;
    }
    fclose(file);
}

/* Neighbours have about the same power of ten, so a small product leads from one to the next. */
static void get_coefficients(arb_ptr coeffs, long first, long count)
{
    arb_t scale;
    arb_init(scale);
    arb_one(scale);
    for (long i = 0, exponent = 0; i < count; i++) {
        long step = mantissas[first + i] ? tens[first + i] - exponent : 0;
        if (step != 0) {
            arb_ui_pow_ui(coeffs + i, 10, labs(step), BITS);
            (step > 0 ? arb_mul : arb_div)(scale, scale, coeffs + i, BITS);
            exponent += step;
        }
        arb_mul_si(coeffs + i, scale, mantissas[first + i], BITS);
    }
    arb_clear(scale);
}

/* By Newton's identities. */
static void true_power_sums(long double sums[POWERS + 1])
{
    arb_ptr top = _arb_vec_init(POWERS + 1), exact = _arb_vec_init(POWERS + 1);
    get_coefficients(top, degree - POWERS, POWERS + 1);
    for (int k = 1; k <= POWERS; k++) {
        arb_mul_si(exact + k, top + POWERS - k, -k, BITS);
        for (int i = 1; i < k; i++)
            arb_submul(exact + k, top + POWERS - i, exact + k - i, BITS);
        arb_div(exact + k, exact + k, top + POWERS, BITS);
        sums[k] = strtold(arb_get_str(exact + k, 25, ARB_STR_NO_RADIUS), NULL);
    }
}

/* With Kahan's compensation in `sum[1]`. */
static void add(long double sum[2], long double term)
{
    long double corrected = term - sum[1], next = sum[0] + corrected;
    sum[1] = (next - sum[0]) - corrected;
    sum[0] = next;
}

static void check_apart(const place *recent, long index)
{
    const place *disc = &recent[index % NEIGHBOURS];
    for (long back = 1; back <= index && back < NEIGHBOURS; back++) {
        const place *other = &recent[(index - back) % NEIGHBOURS];
        require(other->re <= disc->re, "the discs are out of order");
        require(hypotl(disc->re - other->re, disc->im - other->im) > disc->radius + other->radius,
                "two discs meet");
        if (back > 1 && other->re + other->radius < disc->re - disc->radius)
            break;
    }
}

/* Sets each step to f(z) / f'(z). */
static void newton_steps(acb_ptr steps, acb_srcptr points, int count)
{
    arb_ptr coeffs = _arb_vec_init(BLOCK), weighted = _arb_vec_init(BLOCK);
    acb_ptr powers = _acb_vec_init(count * BLOCK), sums = _acb_vec_init(2 * count);
    acb_t shift, part;
    acb_init(shift);
    acb_init(part);
    for (int k = 0; k < count * BLOCK; k++)
        acb_pow_ui(powers + k, points + k / BLOCK, k % BLOCK, BITS);
    for (long first = 0; first <= degree; first += BLOCK) {
        long length = degree + 1 - first < BLOCK ? degree + 1 - first : BLOCK;
        get_coefficients(coeffs, first, length);
        for (long i = 0; i < length; i++)
            arb_mul_si(weighted + i, coeffs + i, first + i, BITS);
        for (int k = 0; k < 2 * count; k++) {
            acb_srcptr row = powers + k / 2 * BLOCK;
            arb_srcptr terms = k % 2 ? weighted : coeffs;
            arb_dot(acb_realref(part), NULL, 0, terms, 1, acb_realref(row), 2, length, BITS);
            arb_dot(acb_imagref(part), NULL, 0, terms, 1, acb_imagref(row), 2, length, BITS);
            acb_pow_ui(shift, points + k / 2, first, BITS);
            acb_addmul(sums + k, part, shift, BITS);
        }
    }
    for (int k = 0; k < count; k++) {
        acb_div(steps + k, sums + 2 * k, sums + 2 * k + 1, BITS);
        acb_mul(steps + k, steps + k, points + k, BITS);
    }
}

static double upper(const acb_t z)
{
    arb_t size;
    mag_t bound;
    arb_init(size);
    mag_init(bound);
    acb_abs(size, z, BITS);
    arb_get_mag(bound, size);
    return mag_get_d(bound);
}

/* Some root is within the degree times Newton's step of any point. Returns the largest distance from
 * a centre to its root, in radii. */
static double check_samples(char **lines, int count)
{
    acb_ptr centres = _acb_vec_init(count), points = _acb_vec_init(count), steps = _acb_vec_init(count);
    double radii[MOST_SAMPLES + 1];
    for (int k = 0; k < count; k++) {
        parse_number(acb_realref(centres + k), strtok(lines[k], ","), BITS);
        parse_number(acb_imagref(centres + k), strtok(NULL, ","), BITS);
        radii[k] = atof(strtok(NULL, ","));
        acb_get_mid(points + k, centres + k);
    }
    acb_t offset;
    acb_init(offset);
    for (int round = 0; round < MOST_STEPS; round++) {
        double furthest = 0;
        newton_steps(steps, points, count);
        for (int k = 0; k < count; k++) {
            acb_sub(offset, points + k, centres + k, BITS);
            furthest = fmax(furthest, (upper(offset) + degree * upper(steps + k)) / radii[k]);
            acb_sub(points + k, points + k, steps + k, BITS);
            acb_get_mid(points + k, points + k);
        }
        if (furthest < 0.999)
            return furthest;
    }
    require(0, "a disc misses its root");
    return 1;
}

int main(int argc, char **argv)
{
    require(argc == 4, "usage: check_roots POLYNOMIAL CSV SAMPLES");
    read_polynomial(argv[1]);
    int samples = atoi(argv[3]);
    FILE *file = fopen(argv[2], "r");
    char line[300], *chosen[MOST_SAMPLES + 1] = {0};
    require(samples > 0 && samples <= MOST_SAMPLES && samples <= degree, "the samples are out of range");
    require(file && fgets(line, sizeof line, file), "the roots cannot be read");

    long double sums[POWERS + 1][2][2] = {0}, tolerances[POWERS + 1] = {0}, widest = -1, moduli = 0;
    place recent[NEIGHBOURS];
    long count = 0;
    for (; fgets(line, sizeof line, file); count++) {
        char *end;
        place *disc = &recent[count % NEIGHBOURS];
        disc->re = strtold(line, &end);
        disc->im = strtold(end + 1, &end);
        disc->radius = strtod(end + 1, &end);
        require(strcmp(end, ",1\n") == 0, "a disc does not have one root");
        long double modulus = sqrtl(disc->re * disc->re + disc->im * disc->im);
        /* This covers the rounding of the centre, and of its powers and their sums. */
        disc->radius += 0x1p-60L * modulus;
        check_apart(recent, count);
        moduli += modulus;

        long double re = 1, im = 0, size = 1;
        for (int k = 1; k <= POWERS; k++, size *= modulus + disc->radius) {
            long double next = re * disc->re - im * disc->im;
            im = re * disc->im + im * disc->re;
            re = next;
            add(sums[k][0], re);
            add(sums[k][1], im);
            tolerances[k] += k * size * disc->radius;
        }
        long stride = degree / samples;
        if (count % stride == stride / 3 && count / stride < samples)
            chosen[count / stride] = strdup(line);
        if (disc->radius / modulus > widest) {
            widest = disc->radius / modulus;
            chosen[samples] = strdup(line);
        }
    }
    require(count == degree, "the number of discs is not the degree");

    long double truth[POWERS + 1], errors[POWERS + 1];
    true_power_sums(truth);
    for (int k = 1; k <= POWERS; k++) {
        errors[k] = hypotl(sums[k][0][0] - truth[k], sums[k][1][0]);
        require(errors[k] <= tolerances[k], "a power sum is wrong");
    }
    require(tolerances[1] < moduli / count / 1000, "the discs are too wide for their sum to tell");
    printf("%.1Le %.1Le %.2f\n", errors[1], tolerances[1], check_samples(chosen, samples + 1));
    return 0;
}
