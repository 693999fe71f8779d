"""The checks against the polynomial refuse discs that hold no root."""

import unittest
from decimal import Decimal

from .discs import Disc
from .problem import Failure
from .residuals import ZERO, Number, check_roots


def with_roots(*roots: complex) -> list[Number]:
    """Exactly, for Gaussian integers."""
    coeffs = [(1, 0)]
    for x, y in ((int(root.real), int(root.imag)) for root in roots):
        pairs = zip([(0, 0), *coeffs], [*coeffs, (0, 0)], strict=True)
        coeffs = [(a - c * x + d * y, b - c * y - d * x) for (a, b), (c, d) in pairs]
    return [(Decimal(re), Decimal(im)) for re, im in coeffs]


def around(*centres: complex, radius: str = "1e-20") -> list[Disc]:
    return [Disc(Decimal(z.real), Decimal(z.imag), Decimal(radius), 1) for z in centres]


def moved(disc: Disc, by: str) -> Disc:
    return disc._replace(re=disc.re + Decimal(by))


class Residuals(unittest.TestCase):
    def test_every_disc_enters_the_sums(self) -> None:
        roots = (0, 1 + 2j, 1 - 2j, -3, 4j)
        f, right = with_roots(*roots), around(*roots)
        check_roots(right, f, sample=5)
        check_roots(around(*roots, radius="0"), f, sample=5)
        for wrong in [
            [*right[:4], moved(right[4], "1e-18")],
            around(0, 1 + 3j, 1 - 3j, -3, 4j),
            [*right[:3], right[4]._replace(roots=2)],
        ]:
            with self.assertRaisesRegex(Failure, "power sums"):
                check_roots(wrong, f, sample=0)

    def test_a_sampled_disc_must_hold_its_root(self) -> None:
        # Wilkinson's polynomial needs more digits than the first try has.
        roots = range(1, 41)
        f, right = with_roots(*roots), around(*roots)
        for by in ("0.9e-20", "-0.9e-20"):
            check_roots([*right[:29], moved(right[29], by), *right[30:]], f, 40)
        with self.assertRaisesRegex(Failure, "holds no root"):
            check_roots([*right[:29], moved(right[29], "1.1e-20"), *right[30:]], f, 40)

    def test_wide_exponents(self) -> None:
        f = [
            (Decimal("-1e-9000000"), ZERO),
            (ZERO, ZERO),
            (Decimal("1e-9000000"), ZERO),
        ]
        check_roots(around(-1, 1), f, sample=2)
        with self.assertRaises(Failure):
            check_roots(around(-2, 2), f, sample=2)

    def test_a_disc_is_finite(self) -> None:
        for line in ("nan,0,0,1", "0,inf,0,1", "0,0,inf,1"):
            with self.assertRaisesRegex(Failure, "not a disc"):
                Disc.parse(line)
