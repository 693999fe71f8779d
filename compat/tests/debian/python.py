"""Solves polynomials with Debian's python3-mpsolve, and prints them for compare.py."""

import importlib
import random
from collections.abc import Sequence

mpsolve = importlib.import_module("mpsolve")
Number = int | float | str


def solve(name: str, kind: type, coeffs: Sequence[tuple[Number, ...]]) -> None:
    context = mpsolve.Context()
    poly = kind(context, len(coeffs) - 1)
    for power, parts in enumerate(coeffs):
        poly.set_coefficient(power, *parts)
    # The original only isolates the roots of a series, and its other algorithm crashes.
    bits, algorithms = 36, [mpsolve.Algorithm.SECULAR_GA]
    if kind is mpsolve.MonomialPoly:
        bits = 50
        algorithms.append(mpsolve.Algorithm.STANDARD_MPSOLVE)
    for algorithm in algorithms:
        roots = context.solve(poly, algorithm)
        radii = context.get_inclusion_radii()
        print(f"{name}, algorithm {algorithm}: {len(roots)} roots, {len(radii)} radii")
        for root, radius in zip(roots, radii, strict=True):
            tolerance = abs(root) / 2**bits
            assert radius <= tolerance, (root, radius)
            print("disc", root.real, root.imag, tolerance)


def main() -> None:
    rng = random.Random(1)
    monomial = mpsolve.MonomialPoly
    solve("integers", monomial, [(rng.randint(1, 256) - 128,) for _ in range(61)])
    solve("floats", monomial, [(rng.gauss(0, 1), rng.gauss(0, 1)) for _ in range(31)])
    solve("strings", monomial, [("1/3", "2"), ("-0.1",), ("1.5e2",)])
    solve("zero roots", monomial, [(0,), (0,), (-2,), (0,), (1,)])
    solve("double root", monomial, [(2,), (-3,), (0,), (1,)])
    solve("Chebyshev", mpsolve.ChebyshevPoly, [(k % 3 + 1,) for k in range(9)])


if __name__ == "__main__":
    main()
