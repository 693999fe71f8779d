"""The check of very many roots refuses wrong ones."""

import cmath
import tempfile
import unittest
from pathlib import Path

from .problem import Failure
from .scale import check
from .tools import Tools

DEGREE = 12
# z^12 - 1, times 2.5e-30.
POLYNOMIAL = f"Degree={DEGREE};\nReal;\n\n-2.5e-30\n" + "0\n" * 11 + "25e-31\n"


class Roots(unittest.TestCase):
    def test_roots(self) -> None:
        upper = [cmath.rect(1, cmath.tau * k / DEGREE) for k in range(1, 6)]
        right = [1 + 0j, -1 + 0j, *upper, *(z.conjugate() for z in upper)]
        with tempfile.TemporaryDirectory() as folder:
            tools, polynomial = Tools(Path(folder)), Path(folder, "f.pol")
            polynomial.write_text(POLYNOMIAL)

            def verdict(roots: list[complex]) -> list[str]:
                parts = sorted((z.real, z.imag) for z in roots)
                rows = "".join(f"{re!r},{im!r},1e-12,1\n" for re, im in parts)
                Path(folder, "roots").write_text("re,im,radius,count\n" + rows)
                return check(tools, polynomial, Path(folder, "roots"), DEGREE)

            self.assertLess(float(verdict(right)[0]), 1e-14)
            for wrong, reason in [
                (right[1:], "number of discs"),
                ([right[1], *right[1:]], "two discs meet"),
                ([1 + 1e-9, *right[1:]], "power sum"),
                ([1 + 1.1e-12, *right[1:]], "misses its root"),
            ]:
                with self.assertRaisesRegex(Failure, reason):
                    verdict(wrong)
