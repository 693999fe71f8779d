"""Very high degree: how time and memory grow, and what a second thread gains."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..problem import DOUBLE, ISOLATE, Problem
from ..process import Command
from ..pwpoly import check_solution, read_discs
from ..report import Figure, Report, Target
from ..session import Plan, Session
from .commands import race

HIGH, HIGHER = 100_000, 1_000_000
ACCURACY = Target(
    "53 bits against isolation, degree 10^5", "at most 3 times the time", 3, True
)
TIME = Target("Degree 10^5 to 10^6", "at most 13 times the time", 13, True)
MEMORY = Target("Degree 10^5 to 10^6", "at most 11 times the memory", 11, True)
PEAK = Target("Degree 10^6", "at most 2,000 MB", 2_000, True)
THREADS = Target(
    "Two threads, degree 10^6, whole process", "1.7 times one, same output", 1.7
)


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    on_two_threads: float


def scale(session: Session, plan: Plan, report: Report) -> None:
    if plan.with_peer:
        race(session, plan, report)
        return
    columns = "Time (s)", "Per root (µs)", "Peak memory (MB)", "Two threads (s)", "Gain"
    report.table("<Family", "Degree", "<Goal", *columns)
    costs: dict[Problem, Cost] = {}
    for family in plan.families:
        with report.attempt(family):
            costs |= measure(session, replace(plan, families=(family,)).problems())
    for problem, (seconds, megabytes, shared) in costs.items():
        family, degree, goal = problem.family, problem.degree, problem.goal
        figures = seconds, seconds / degree * 1e6, megabytes, shared
        report.row(family, degree, str(goal), *figures, seconds / shared)
        if len(plan.degrees) > 1:
            report.plot(family, str(goal), degree, Figure(seconds))
    judge(costs, report)


def measure(session: Session, problems: Sequence[Problem]) -> dict[Problem, Cost]:
    """The problems take turns, so that a slow spell of the machine is on both sides of a ratio."""
    pwpoly = session.careful_pwpoly
    outputs = {session.scratch / f"roots{i}": x for i, x in enumerate(problems)}

    def input_file(problem: Problem) -> Path:
        return pwpoly.input_file(problem.family, problem.degree)

    def command(output: Path, problem: Problem, threads: int) -> Command:
        # A child of this process would inherit its peak, so GNU time goes between.
        flags = "--format=%M", f"--output={output}.peak{threads}"
        solve = pwpoly.roots_command(input_file(problem), problem.goal, threads)
        return [session.tools.time, *flags, *solve]

    times = pwpoly.time_groups(
        {out: [command(out, x, 1), command(out, x, 2)] for out, x in outputs.items()}
    )
    costs = {}
    for (output, problem), (alone, shared) in zip(outputs.items(), times, strict=True):
        check_solution(read_discs(output), problem, input_file(problem))
        kibibytes = int(output.with_suffix(".peak1").read_text())
        costs[problem] = Cost(alone, kibibytes * 1024e-6, shared)
    return costs


def judge(costs: dict[Problem, Cost], report: Report) -> None:
    for problem, cost in costs.items():
        family, degree, goal = problem.family, problem.degree, problem.goal
        isolation = costs.get(Problem(family, degree, ISOLATE))
        if (degree, goal) == (HIGH, DOUBLE) and isolation:
            report.judge(ACCURACY, family, Figure(cost.seconds / isolation.seconds))
    for problem, cost in costs.items():
        if problem.degree != HIGHER or problem.goal not in (ISOLATE, DOUBLE):
            continue
        case = f"{problem.family}, {problem.goal}"
        if lower := costs.get(Problem(problem.family, HIGH, problem.goal)):
            report.judge(TIME, case, Figure(cost.seconds / lower.seconds))
            report.judge(MEMORY, case, Figure(cost.megabytes / lower.megabytes))
        report.judge(PEAK, case, Figure(cost.megabytes))
        report.judge(THREADS, case, Figure(cost.seconds / cost.on_two_threads))
