"""The checks of values refuse wrong ones."""

import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

from .evaluating import Reference, check_plain_values
from .problem import Failure
from .tools import Tools

DEGREE = 499
# The terms that matter are the first, all, the last, and the constant alone.
POINTS = [Fraction(1, 3), Fraction(1), Fraction(-7, 2), Fraction(0)]


def disc(x: Fraction, offset: float = 0, bits: int = 52) -> str:
    """Around the value of 1 + x + … + x^DEGREE, but `offset` radii above it."""
    value = sum(x**j for j in range(DEGREE + 1))
    radius = Fraction(sum(abs(x) ** j for j in range(DEGREE + 1)), 2**bits)
    parts = value, Fraction(offset) * radius, radius
    return ",".join(f"{round(part * 2**200)}p-200" for part in parts)


class Values(unittest.TestCase):
    def test_discs(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            coeffs = Path(folder, "coeffs")
            coeffs.write_text("1 " * (DEGREE + 1))
            reference = Reference(Tools(Path(folder)), coeffs, DEGREE, 50, 10**6)
            points = [f"{x} 0" for x in POINTS]
            right = [disc(x, offset=0.99) for x in POINTS]
            self.assertEqual(reference.check(points, right, is_exact=True), 4)
            for index, x in enumerate(POINTS):
                for wrong, reason in [
                    ([disc(x, offset=1.01)], "misses its value"),
                    ([disc(x, bits=49)], "misses the goal"),
                    (["nan,0,1"], "not finite"),
                    ([], "number of values"),
                ]:
                    discs = [*right[:index], *wrong, *right[index + 1 :]]
                    with self.assertRaisesRegex(Failure, reason):
                        reference.check(points, discs, is_exact=True)

    def test_plain_values(self) -> None:
        ours = ["1,2,1e-15", "3,4,1e-15"]
        check_plain_values(ours, ["1,2,0", "3.00000000000001,4,0"], 10, 5)
        for wrong in (["1,2,0", "3,4.00000000001,0"], ["1,2,0", "nan,4,0"], ["1,2,0"]):
            with self.assertRaises(Failure):
                check_plain_values(ours, wrong, 10, 5)
