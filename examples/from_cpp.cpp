// Roots as plain numbers, then as proved discs, then a failure.
#include <cstdio>

#include <pwpoly.hpp>

int main()
{
    const std::vector<double> coeffs = {-5, -2, 0, 1}; // z^3 - 2z - 5
    for (std::complex<double> z : pwpoly::roots_of(coeffs))
        std::printf("%+.12f %+.12fi\n", z.real(), z.imag());

    const pwpoly::poly f{"1/9", "-2/3", 1}; // (z - 1/3)^2, exactly
    for (pwpoly::root r : f.find_roots(pwpoly::options().isolate().bits(53)))
        std::printf("%.12f has multiplicity %zu\n", r.centre.real(), r.count);

    try {
        pwpoly::roots_of({1, "two"});
    } catch (const pwpoly::error &e) {
        std::printf("status %d: %s\n", e.status(), e.what());
    }
}
