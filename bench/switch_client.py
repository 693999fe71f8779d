"""Solves a polynomial with a Debian client of MPSolve. It knows nothing of pwpoly.

Usage: /usr/bin/python3 -I switch_client.py CLIENT FILE

FILE has integer coefficients, constant term first. The output is the libmps that was
loaded, then one root a line.
"""

import ctypes
import importlib
import sys
from pathlib import Path


def with_python(coeffs: list[int]) -> list[complex]:
    mpsolve = importlib.import_module("mpsolve")
    context = mpsolve.Context()
    poly = mpsolve.MonomialPoly(context, len(coeffs) - 1)
    for power, coeff in enumerate(coeffs):
        poly.set_coefficient(power, coeff)
    return list(context.solve(poly))


def with_fortran(coeffs: list[int]) -> list[complex]:
    degree, pair = len(coeffs) - 1, ctypes.c_double * 2
    given = (pair * len(coeffs))(*(pair(coeff, 0) for coeff in coeffs))
    roots = (pair * degree)()
    library = ctypes.CDLL("libmps-fortran.so.0")
    library.mps_roots_(ctypes.byref(ctypes.c_int(degree)), given, roots)
    return [complex(*root) for root in roots]


CLIENTS = {"python3-mpsolve": with_python, "libmps-fortran0": with_fortran}


def main() -> None:
    client, path = sys.argv[1:]
    roots = CLIENTS[client]([int(token) for token in Path(path).read_text().split()])
    mappings = Path("/proc/self/maps").read_text().splitlines()
    print(next(line.split(maxsplit=5)[5] for line in mappings if "/libmps.so" in line))
    for root in roots:
        print(root.real, root.imag)


if __name__ == "__main__":
    main()
