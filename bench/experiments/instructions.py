"""Each instruction set: whole tasks, and the hot kernels against the processor's peak."""

from collections.abc import Callable
from functools import partial

from .. import machine
from ..evaluating import Evaluation, circle_points, paper_points
from ..problem import Failure, Problem
from ..process import environment, run
from ..report import Report
from ..session import Plan, Session
from .small import contest

# What the library takes as the value of its variable.
SETS = {"AVX-512": "avx512", "AVX2": "avx2", "NEON": "neon"}
VARIABLE = "PWPOLY_SIMD"
PEAK = "Fused multiply-adds alone: the peak"


def tasks(session: Session, plan: Plan, report: Report) -> None:
    def roots(problem: Problem) -> float:
        return session.careful_pwpoly.solve(problem).seconds

    def small(degree: int, method: str) -> float:
        return 1_000 * contest(session, "real", degree).pwpoly(method)

    def values(family: str, points: list[str]) -> float:
        return Evaluation(session, family, len(points), points).pwpoly("handles")[0]

    seed, degree = session.pwpoly.seed, max(plan.degrees)
    work: dict[str, Callable[[], float]] = {
        **{
            f"Command: {problem}": partial(roots, problem)
            for problem in plan.problems()
        },
        "1,000 single calls at degree 20": partial(small, 20, "single"),
        "1,000 single calls at degree 100": partial(small, 100, "single"),
        "A batch of 1,000 at degree 20": partial(small, 20, "batch"),
        f"{degree:,} values, elliptic, at the paper's points": partial(
            values, "elliptic", paper_points(degree, seed)
        ),
        f"{degree:,} values, hyperbolic, near the unit circle": partial(
            values, "hyperbolic", circle_points(degree, degree, seed)
        ),
    }
    names = machine.instruction_sets()
    ratio = [f"{names[-1]} over {names[0]}"] if len(names) > 1 else []
    report.table("<Work", *(f"{name} (ms)" for name in names), *ratio)
    for title, measure in work.items():
        with report.attempt(title):
            times = []
            for name in names:
                with environment(VARIABLE, SETS[name]):
                    times.append(1e3 * measure())
            report.row(title, *times, *(times[-1] / times[0] for _ in ratio))


def kernels(session: Session, _: Plan, report: Report) -> None:
    names = machine.instruction_sets()
    rates = [kernel_rates(session, SETS[name]) for name in names]
    report.table("<Kernel", *(c for n in names for c in (f"{n} (Gflop/s)", "Of peak")))
    for kernel in rates[0]:
        cells = (
            (rate[kernel] / 1e9, f"{rate[kernel] / rate[PEAK]:.0%}") for rate in rates
        )
        report.row(kernel, *(cell for pair in cells for cell in pair))


def kernel_rates(session: Session, instructions: str) -> dict[str, float]:
    """Operations a second, from the test in src/roots/kernel_timings.rs."""
    output = session.scratch / "kernels"
    flags = "kernel_timings", "--ignored", "--nocapture"
    with environment(VARIABLE, instructions):
        run([session.tools.unit_tests, *flags], output)
    rows = [line.split("\t") for line in output.read_text().splitlines()]
    if ["instructions", instructions] not in rows:
        raise Failure(f"the kernels did not run on {instructions}")
    return {
        PEAK if row[0] == "peak" else row[1]: float(row[-1])
        for row in rows
        if row[0] in ("peak", "kernel")
    }
