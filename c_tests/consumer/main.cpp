// A user's C++ program. It solves (z - 1 - 2i)(z - 3).
#include <complex>
#include <memory>
#include <vector>

#include <pwpoly.h>

int main()
{
    const std::vector<double> re{3, -4, 1}, im{6, -2, 0};
    const std::vector<std::complex<double>> expected{{1, 2}, {3, 0}};

    pw_poly *new_poly = nullptr;
    if (pw_poly_new(&new_poly) != PW_OK)
        return 1;
    const std::unique_ptr<pw_poly, decltype(&pw_poly_free)> f(new_poly, pw_poly_free);

    pw_roots *new_roots = nullptr;
    if (pw_poly_set_coeffs_d(f.get(), re.data(), im.data(), re.size()) != PW_OK ||
        pw_poly_find_roots(f.get(), nullptr, &new_roots) != PW_OK)
        return 1;
    const std::unique_ptr<pw_roots, decltype(&pw_roots_free)> roots(new_roots, pw_roots_free);

    for (size_t i = 0; i < expected.size(); i++) {
        double x, y, radius;
        size_t count;
        if (pw_roots_get_d(roots.get(), i, &x, &y, &radius, &count) != PW_OK || count != 1 ||
            radius > 1e-15 || std::abs(std::complex<double>(x, y) - expected[i]) > radius)
            return 1;
    }
    return 0;
}
