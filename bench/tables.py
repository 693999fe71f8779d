"""Measures problems and prints them as Markdown, a row at a time."""

import math
from collections.abc import Callable, Sequence

from . import mpsolve
from .problem import Failure, Problem
from .pwpoly import Pwpoly


def against_mpsolve(pwpoly: Pwpoly, problems: Sequence[Problem], limit: float) -> int:
    def measure(problem: Problem) -> list[str]:
        answer = pwpoly.solve(problem)
        path = pwpoly.input_file(problem)
        timings = mpsolve.race(path, problem, answer.discs, limit)
        best = min(timings, key=lambda timing: (timing.seconds, timing.is_lower_bound))
        return [
            figure(answer.seconds),
            *(figure(timing.seconds, timing.is_lower_bound) for timing in timings),
            figure(best.seconds / answer.seconds, best.is_lower_bound),
        ]

    peers = [f"MPSolve `{algorithm}` (s)" for algorithm in mpsolve.ALGORITHMS]
    return table(["pwpoly (s)", *peers, "Times faster"], problems, measure)


def alone(pwpoly: Pwpoly, problems: Sequence[Problem], *, with_memory: bool) -> int:
    def measure(problem: Problem) -> list[str]:
        answer = pwpoly.solve(problem, with_memory=with_memory)
        figures = [answer.seconds, answer.seconds / problem.degree * 1e6]
        if answer.peak_bytes is not None:
            figures.append(answer.peak_bytes / 1e6)
        return [figure(value) for value in figures]

    memory = ["Peak memory (MB)"] if with_memory else []
    return table(["Time (s)", "Per root (µs)", *memory], problems, measure)


def table(
    columns: Sequence[str],
    problems: Sequence[Problem],
    measure: Callable[[Problem], list[str]],
) -> int:
    """Gives the number of problems that failed. They get no figures."""
    row(["Family", "Degree", "Goal", *columns])
    row(["---", "--:", "---", *["--:"] * len(columns)])
    failures = []
    for problem in problems:
        try:
            cells = measure(problem)
        except Failure as failure:
            cells = ["failed"] * len(columns)
            failures.append(f"\n**Failed:** {problem}: {failure}")
        row([problem.family, f"{problem.degree:,}", str(problem.goal), *cells])
    for message in failures:
        print(message)
    return len(failures)


def row(cells: Sequence[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def figure(value: float, is_lower_bound: bool = False) -> str:
    """At least three significant digits, with no exponent."""
    places = max(0, 2 - math.floor(math.log10(value)))
    return f"{'> ' if is_lower_bound else ''}{value:,.{places}f}"
