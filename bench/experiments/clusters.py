"""One tight cluster in a large, easy polynomial, against the two apart."""

from collections.abc import Sequence
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Decimal, localcontext
from fractions import Fraction
from functools import reduce
from pathlib import Path

from ..discs import Disc, check_agreement, check_discs
from ..problem import Problem
from ..pwpoly import Answer, coefficients
from ..report import Report
from ..session import Plan, Session

Terms = Sequence[Decimal]


def product(f: Terms, g: Terms) -> Terms:
    """Exact, for a short `g`."""
    terms = [Decimal(0)] * (len(f) + len(g) - 1)
    with localcontext(prec=MAX_PREC, Emin=MIN_EMIN, Emax=MAX_EMAX):
        for shift, factor in enumerate(g):
            for power, term in enumerate(f, shift):
                terms[power] = terms[power] + factor * term
        return [term.normalize() for term in terms]


def power(terms: Sequence[int], exponent: int) -> Terms:
    return reduce(product, [[Decimal(term) for term in terms]] * exponent)


def row(count: int, gap_bits: int, first: Fraction) -> Terms:
    """Real roots, a constant gap apart."""
    roots = (first + Fraction(k, 2**gap_bits) for k in range(count))
    return reduce(product, (power([-x.numerator, x.denominator], 1) for x in roots))


CLUSTERS = {
    "5 roots 2^-200 apart at 1/3": row(5, 200, Fraction(1, 3)),
    "5 roots 2^-200 apart at 0.99999": row(5, 200, Fraction(99_999, 100_000)),
    "12 roots 2^-60 apart at -0.9": row(12, 60, Fraction(-9, 10)),
    "A double root at 0.99999": power([-99_999, 100_000], 2),
    "Double roots at ±√2": power([-2, 0, 1], 2),
    "Roots of order 8 at 0.6 ± 0.8i": power([5, -6, 5], 8),
    "A root of order 20 at 1": power([-1, 1], 20),
    "A root of order 50 at 3": power([-3, 1], 50),
}


def compare(session: Session, plan: Plan, report: Report) -> None:
    columns = "Apart (s)", "Together (s)", "Its reading (s)", "Together over apart"
    report.table("<Family", "Degree", "<Goal", "<Cluster", *columns)
    for problem in plan.problems():
        with report.attempt(problem):
            easy = session.careful_pwpoly.solve(problem)
            for name, cluster in CLUSTERS.items():
                figures = measure(session, problem, easy, cluster)
                report.row(
                    problem.family, problem.degree, str(problem.goal), name, *figures
                )


def measure(
    session: Session, problem: Problem, easy: Answer, cluster: Terms
) -> tuple[float, float, float, float]:
    pwpoly = session.careful_pwpoly
    path = pwpoly.input_file(problem.family, problem.degree)
    terms = product([Decimal(word) for word in coefficients(path)], cluster)
    short = written(cluster, session.scratch / "cluster.pol")
    long = written(terms, session.scratch / "product.pol")

    alone, together = (pwpoly.solve_file(file, problem.goal) for file in (short, long))
    check_discs(together.discs, problem.goal)
    check_agreement(together.discs, one_for_each_root(easy.discs + alone.discs))

    # With no region, the count is the degree, so this only reads.
    (reading,) = pwpoly.time([pwpoly.command, "roots", long, "--count", "--threads=1"])
    apart = easy.seconds + alone.seconds
    return apart, together.seconds, reading, together.seconds / apart


def written(terms: Terms, path: Path) -> Path:
    header = f"Degree={len(terms) - 1};\nMonomial;\nReal;\nFloatingPoint;\n\n"
    path.write_text(header + "".join(f"{term}\n" for term in terms))
    return path


def one_for_each_root(discs: Sequence[Disc]) -> list[Disc]:
    return [disc for disc in discs for _ in range(disc.roots)]
