"""Drives the `pwpoly` command."""

import statistics
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from .discs import Disc, check_answer
from .problem import Failure, Goal, Problem
from .process import Command, run


@dataclass(frozen=True)
class Answer:
    seconds: float
    peak_bytes: int | None
    discs: list[Disc]


@dataclass(frozen=True)
class Pwpoly:
    command: Path
    folder: Path
    seed: int
    runs: int

    def input_file(self, problem: Problem) -> Path:
        path = self.folder / f"{problem.family}-{problem.degree}.pol"
        if not path.exists():
            flags = [f"--degree={problem.degree}", f"--seed={self.seed}"]
            unfinished = self.folder / "unfinished.pol"
            run([self.command, "gen", problem.family, *flags], unfinished)
            unfinished.rename(path)
        return path

    def solve(self, problem: Problem, *, with_memory: bool = False) -> Answer:
        """Gives the checked answer, the median time and, if asked, the peak memory."""
        path = self.input_file(problem)
        answer = self.solve_file(path, problem.goal, with_memory=with_memory)
        check_answer(answer.discs, problem)
        return answer

    def solve_file(
        self, path: Path, goal: Goal, *, with_memory: bool = False
    ) -> Answer:
        flag = "--isolate" if goal.kind == "isolate" else f"--{goal.kind}={goal.amount}"
        command: Command = [self.command, "roots", path, flag]
        command = [*command, "--threads=1", "--format=csv"]
        first, later, peak = (self.folder / name for name in ("first", "later", "peak"))
        if with_memory:
            # A child of this process would inherit its peak, so GNU time goes between.
            command = ["time", "--format=%M", f"--output={peak}", *command]

        times = [run(command, first)]
        for _ in range(1, self.runs):
            times.append(run(command, later))
            if first.read_bytes() != later.read_bytes():
                raise Failure("two runs gave different answers")
        peak_bytes = 1024 * int(peak.read_text()) if with_memory else None
        return Answer(statistics.median(times), peak_bytes, read_discs(first))


def read_discs(path: Path) -> list[Disc]:
    with path.open() as file:
        file.readline()
        rows = (line.split(",") for line in file)
        return [
            Disc(Decimal(re), Decimal(im), Decimal(radius), int(count))
            for re, im, radius, count in rows
        ]
