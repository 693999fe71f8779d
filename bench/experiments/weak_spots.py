"""The work on which a peer is likeliest to win."""

from decimal import Decimal

from ..evaluating import Evaluation, circle_points
from ..pwpoly import coefficients
from ..report import Figure, Report, gain
from ..residuals import ZERO
from ..session import Plan, Session
from ..solving import Contest, Polynomials

MANY_BITS = [(degree, bits) for degree in (4, 20, 100) for bits in (100, 300, 1_000)]
ILL_CONDITIONED = {
    "wilkinson": (10, 20, 50),
    "chebyshev": (10, 20, 100),
    "mandelbrot": (15, 31, 63),
}
# The degree, the points and the bits.
FEW_VALUES = [
    (degree, count, 50) for degree in (10, 1_000, 100_000) for count in (1, 10)
]
LONG_VALUES = [(d, d, bits) for d in (10, 100, 1_000) for bits in (100, 1_000)]
# The roots of all the random polynomials of one measurement.
ROOTS = 100


def search(session: Session, _: Plan, report: Report) -> None:
    seed = session.pwpoly.seed
    times = "pwpoly (µs)", "FLINT (µs)", "Times faster"
    report.table("<Roots of", "Degree", "Bits", *times)
    for degree, bits in MANY_BITS:
        given = Polynomials.random("real", degree, ROOTS // degree, seed)
        against_flint(session, "hyperbolic", given, bits, report)
    for family, degrees in ILL_CONDITIONED.items():
        for degree in degrees:
            path = session.pwpoly.input_file(family, degree, seeded=False)
            coeffs = [(Decimal(word), ZERO) for word in coefficients(path)]
            against_flint(session, family, Polynomials(degree, [coeffs]), 53, report)

    times = "pwpoly (µs)", "Arb (µs)", "Times faster"
    report.table("Values at degree", "Points", "Bits", *times)
    for degree, count, bits in FEW_VALUES + LONG_VALUES:
        with report.attempt(f"{count} values at degree {degree:,}, {bits} bits"):
            points = circle_points(count, degree, seed)
            work = Evaluation(session, "hyperbolic", degree, points, bits)
            (ours,), arb = work.pwpoly("handles"), work.arb()
            report.row(
                degree, count, bits, ours * 1e6, arb.over(1e-6), gain(arb.over(ours))
            )


def against_flint(
    session: Session, family: str, given: Polynomials, bits: int, report: Report
) -> None:
    with report.attempt(f"{family}, degree {given.degree}, {bits:,} bits"):
        solvers = Contest(session, given, bits)
        ours, flint = solvers.pwpoly("exact"), solvers.flint(integers_only=True)
        times = ours * 1e6, flint * 1e6, gain(Figure(flint / ours))
        report.row(family, given.degree, bits, *times)
