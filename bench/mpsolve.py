"""Drives MPSolve, the peer."""

import math
import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

from .discs import Disc, check_accuracy, check_agreement, widened
from .problem import Failure, Goal, Problem
from .process import Stopped, run

ALGORITHMS = ("-as", "-au")
ISOLATION_DIGITS = 10
# One root in the format -Of: its centre, then its radius with x before the exponent.
ROOT = re.compile(r"^\((\S+), (\S+)\)\n *(\S+)$", re.MULTILINE)


@dataclass(frozen=True)
class Timing:
    seconds: float
    is_lower_bound: bool


def race(
    path: Path, problem: Problem, ours: Sequence[Disc], limit: float, scratch: Path
) -> list[Timing]:
    """Times each algorithm until it is past the best, and checks its roots against ours."""
    goal = problem.goal
    # MPSolve rounds decimal coefficients, to as few as 64 bits. That is harmless only
    # when it isolates well-conditioned roots, where long fractions would cost it time.
    if goal.kind != "isolate" or problem.family == "resultant":
        path = with_fractions(path, scratch / "fractions.pol")
    output = scratch / "mpsolve"
    accuracy = goal.accuracy() or Decimal(10) ** -ISOLATION_DIGITS
    timings = []
    for algorithm in ALGORITHMS:
        flags = ["-j1", *goal_flags(goal), algorithm, "-Of"]
        try:
            seconds = run(["mpsolve", *flags, path], output, limit)
            theirs = read_discs(output)
            check_accuracy(theirs, goal)
            check_agreement(ours, widened(theirs, accuracy))
        except Stopped:
            timings.append(Timing(limit, is_lower_bound=True))
        except Failure as failure:
            raise Failure(f"mpsolve {algorithm}: {failure}") from failure
        else:
            timings.append(Timing(seconds, is_lower_bound=False))
            limit = min(limit, seconds)
    return timings


def goal_flags(goal: Goal) -> list[str]:
    if goal.kind == "isolate":
        return ["-Gi", f"-o{ISOLATION_DIGITS}"]
    digits_per_unit = math.log10(2) if goal.kind == "bits" else 1
    return ["-Ga", f"-o{math.ceil(goal.amount * digits_per_unit)}"]


def with_fractions(path: Path, exact: Path) -> Path:
    """The same polynomial with fractions for decimals, which MPSolve reads exactly."""
    header, body = path.read_text().split("\n\n")
    if "FloatingPoint;" not in header:
        return path
    sys.set_int_max_str_digits(0)
    with exact.open("w") as file:
        file.write(header.replace("FloatingPoint;", "Rational;") + "\n\n")
        file.writelines(f"{Fraction(token)}\n" for token in body.split())
    return exact


def read_discs(path: Path) -> list[Disc]:
    return [
        Disc(Decimal(real), Decimal(imaginary), Decimal(radius.replace("x", "e")), 1)
        for real, imaginary, radius in ROOT.findall(path.read_text())
    ]
