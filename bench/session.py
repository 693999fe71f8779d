"""What an experiment is given."""

from dataclasses import dataclass, replace
from pathlib import Path

from .problem import Goal, Problem
from .pwpoly import Pwpoly
from .tools import Tools


@dataclass(frozen=True)
class Plan:
    """The sizes of an experiment."""

    families: tuple[str, ...] = ()
    degrees: tuple[int, ...] = ()
    goals: tuple[Goal, ...] = ()
    with_peer: bool = False
    patience: float = 8
    """MPSolve gets at least so many seconds."""
    is_custom: bool = False
    """The command line chose the problems, so MPSolve may finish any with no target."""

    def problems(self) -> list[Problem]:
        return [
            Problem(family, degree, goal)
            for family in self.families
            for degree in self.degrees
            for goal in self.goals
        ]


@dataclass(frozen=True)
class Session:
    tools: Tools
    pwpoly: Pwpoly
    is_quick: bool
    peer_limit: float | None

    @property
    def scratch(self) -> Path:
        return self.tools.scratch

    @property
    def seconds(self) -> float:
        """For how long a driver repeats its work."""
        return 0.05 if self.is_quick else 0.25

    @property
    def careful_pwpoly(self) -> Pwpoly:
        """For the times on which a verdict rests."""
        return self.pwpoly if self.is_quick else replace(self.pwpoly, least_runs=5)
