"""Drives the `pwpoly` command."""

import filecmp
import statistics
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from .discs import Disc, check_answer
from .machine import STORE
from .problem import Failure, Goal, Problem
from .process import Command, run
from .residuals import ZERO, check_roots

# Unless their number is given, runs go on until either limit.
MOST_RUNS = 11
ENOUGH_SECONDS = 1.0
# The steps of Horner's rule that the sample of an answer's discs may take.
SAMPLE_STEPS = 100_000


@dataclass(frozen=True)
class Answer:
    seconds: float
    discs: list[Disc]


@dataclass(frozen=True)
class Pwpoly:
    command: Path
    folder: Path
    seed: int
    runs: int | None
    least_runs: int = 1

    @property
    def output(self) -> Path:
        """What the last timed command printed."""
        return self.folder / "output"

    def input_file(self, family: str, degree: int, *, seeded: bool = True) -> Path:
        """A seed gives the same file in every version, so the files are kept."""
        path = STORE / "inputs" / f"{family}-{degree}-{self.seed}.pol"
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            flags = [f"--degree={degree}", *([f"--seed={self.seed}"] if seeded else [])]
            unfinished = path.with_suffix(f".{self.folder.name}")
            try:
                run([self.command, "gen", family, *flags], unfinished)
                unfinished.rename(path)
            finally:
                unfinished.unlink(missing_ok=True)
        return path

    def roots_command(self, path: Path, goal: Goal, threads: int = 1) -> Command:
        flag = "--isolate" if goal.kind == "isolate" else f"--{goal.kind}={goal.amount}"
        flags = [flag, f"--threads={threads}", "--format=csv"]
        return [self.command, "roots", path, *flags]

    def solve(self, problem: Problem) -> Answer:
        """Gives the checked answer and the median time."""
        path = self.input_file(problem.family, problem.degree)
        answer = self.solve_file(path, problem.goal)
        check_solution(answer.discs, problem, path)
        return answer

    def solve_file(self, path: Path, goal: Goal) -> Answer:
        (seconds,) = self.time(self.roots_command(path, goal))
        return Answer(seconds, read_discs(self.output))

    def time(self, *commands: Command) -> list[float]:
        """The median times of commands, which take turns, and must all print the same."""
        return self.time_groups({self.output: commands})[0]

    def time_groups(
        self, groups: Mapping[Path, Sequence[Command]]
    ) -> list[list[float]]:
        """The same for several groups, which take turns too. Each prints to its file."""
        times: dict[Path, list[list[float]]] = {
            output: [[] for _ in commands] for output, commands in groups.items()
        }
        while not any(self.is_enough(group[0]) for group in times.values()):
            for output, commands in groups.items():
                for command, seconds in zip(commands, times[output], strict=True):
                    latest = self.folder / "later" if times[output][0] else output
                    seconds.append(run(command, latest))
                    filecmp.clear_cache()
                    if not filecmp.cmp(output, latest, shallow=False):
                        raise Failure("two runs gave different answers")
        return [list(map(statistics.median, group)) for group in times.values()]

    def is_enough(self, times: list[float]) -> bool:
        if self.runs is not None:
            return len(times) >= self.runs
        is_long = len(times) >= MOST_RUNS or sum(times) >= ENOUGH_SECONDS
        return is_long and len(times) >= self.least_runs


def check_solution(discs: list[Disc], problem: Problem, path: Path) -> None:
    check_answer(discs, problem)
    coeffs = [(Decimal(word), ZERO) for word in coefficients(path)]
    check_roots(discs, coeffs, sample=1 + min(16, SAMPLE_STEPS // problem.degree))


def coefficients(path: Path) -> list[str]:
    """Those of a real, dense file from `pwpoly gen`."""
    return path.read_text().split("\n\n")[1].split()


def read_discs(path: Path) -> list[Disc]:
    with path.open() as file:
        file.readline()
        return [Disc.parse(line) for line in file]
