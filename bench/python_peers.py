"""Times FLINT and numpy as the C drivers time their libraries, and prints alike.

Usage, in the virtual environment: python_peers.py METHOD POLYNOMIALS BITS SECONDS
"""

# mypy: disable-error-code="import-not-found"

import os
import statistics
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"


def read_polynomials(path: str) -> list[Sequence[complex]]:
    """Real coefficients are integers."""
    count, degree, *words = Path(path).read_text().split()
    length = int(degree) + 1
    total = int(count) * length
    coeffs: Sequence[complex]
    if len(words) == total:
        coeffs = [int(word) for word in words]
    else:
        pairs = zip(words[:total], words[total:], strict=True)
        coeffs = [complex(float(re), float(im)) for re, im in pairs]
    return [coeffs[start : start + length] for start in range(0, total, length)]


def timed(solve: Callable[[Any], Any], inputs: Sequence[Any], seconds: float) -> Any:
    times: list[float] = []
    while not times or sum(times) < seconds:
        start = time.perf_counter()
        answers = [solve(f) for f in inputs]
        times.append(time.perf_counter() - start)
    print(statistics.median(times))
    return answers


def with_numpy(polynomials: list[Sequence[complex]], seconds: float) -> None:
    import numpy

    arrays = [numpy.array(f[::-1]) * 1.0 for f in polynomials]
    for index, roots in enumerate(timed(numpy.roots, arrays, seconds)):
        for root in roots:
            print(f"{index},{root.real:.20g},{root.imag:.20g},0,1")


def with_flint(
    method: str, polynomials: list[Sequence[complex]], bits: int, seconds: float
) -> None:
    import flint

    flint.ctx.threads, flint.ctx.prec = 1, bits
    tolerance = flint.arb(2) ** -bits

    def of_integers(f: Any) -> Any:
        return flint.fmpz_poly(f).complex_roots()

    def of_balls(f: Any) -> Any:
        return flint.acb_poly(f).roots(tol=tolerance, maxprec=64 * bits)

    solve = {"fmpz_poly": of_integers, "acb_poly": of_balls}[method]
    for index, roots in enumerate(timed(solve, polynomials, seconds)):
        for root in roots:
            ball, count = root if solve is of_integers else (root, 1)
            parts = ball.real.mid(), ball.imag.mid()
            centre = ",".join(x.str(bits // 3 + 10, radius=False) for x in parts)
            sys.stdout.write(f"{index},{centre},0,1\n" * count)


def main() -> None:
    method, path, bits, seconds = sys.argv[1:]
    if method == "numpy":
        with_numpy(read_polynomials(path), float(seconds))
    else:
        with_flint(method, read_polynomials(path), int(bits), float(seconds))


if __name__ == "__main__":
    main()
