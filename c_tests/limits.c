/* Text in any syntax, and work that is refused instead of ending the host. */
#include <sys/resource.h>

#include "support.h"

static pw_status set_text(pw_poly *f, const char *text, const char *flags)
{
    return pw_poly_set_text(f, text, strlen(text), flags);
}

static void check_constant_term(const pw_poly *f, double expected)
{
    double re, im, radius;
    OK(pw_poly_get_coeff_d(f, 0, &re, &im, &radius));
    CHECK(re == expected && im == 0 && radius == 0);
}

int main(void)
{
    pw_poly *f;
    OK(pw_poly_new(&f));
    OK(set_text(f, "3x^2 - x/4 + 5", NULL));
    check_constant_term(f, 5);
    FAILS(set_text(f, "1,5\n2,5", NULL), PW_ERROR_SYNTAX, "--decimal-comma");
    FAILS(set_text(f, "1 2", "--backwards"), PW_ERROR_ARGUMENT, "--descending");
    FAILS(set_text(f, "(x + 1)^1000000", NULL), PW_ERROR_RANGE, "too large");
    check_constant_term(f, 5);
    OK(set_text(f, "1,5\n2,5", "--decimal-comma --descending"));
    check_constant_term(f, 2.5);

    const struct rlimit limit = {600 << 20, 600 << 20};
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
    pw_options *options = options_with_bits(1 << 25);
    pw_roots *roots = NULL;
    FAILS(pw_poly_set_coeff_si(f, 1 << 30, 1, 0), PW_ERROR_MEMORY, "no memory");
    OK(set_text(f, "x^1000 + x + 1", NULL));
    FAILS(pw_poly_find_roots(f, options, &roots), PW_ERROR_MEMORY, "no memory");
    OK(set_text(f, "x^5000000 + x + 1", NULL));
    FAILS(pw_poly_find_roots(f, NULL, &roots), PW_ERROR_MEMORY, "no memory");
    CHECK(roots == NULL);
    pw_options_free(options);
    pw_poly_free(f);
    return 0;
}
