"""The parts of the benchmark, and their sizes unless the command line gives others."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from .experiments import (
    clusters,
    commands,
    instructions,
    large,
    phases,
    small,
    values,
    weak_spots,
)
from .problem import DOUBLE, ISOLATE, WEIGHTED, Goal
from .report import Report
from .session import Plan, Session


@dataclass(frozen=True)
class Part:
    title: str
    experiment: Callable[[Session, Plan, Report], None]
    plan: Plan
    quick_degrees: tuple[int, ...] | None = None
    """Without them, the quick mode leaves the part out unless it is named."""
    quick_families: tuple[str, ...] | None = None
    tools: tuple[str, ...] = ()
    """What it needs of `Tools`, all of which is made before any timing starts."""

    def quick_plan(self) -> Plan:
        return replace(
            self.plan,
            degrees=self.quick_degrees or self.plan.degrees,
            families=self.quick_families or self.plan.families,
        )


def isolation(families: tuple[str, ...], *degrees: int, patience: float = 8) -> Plan:
    return Plan(families, degrees, (ISOLATE,), with_peer=True, patience=patience)


TWO_FAMILIES = ("hyperbolic", "flat")
SOLVERS = ("roots_pwpoly", "roots_libmps", "python")
EVALUATORS = ("values", "check_values")
CIRCLE_DEGREES = (10, 20, 50, 100, 300, 1_000, 3_000, 10_000, 30_000, 100_000)

PARTS = {
    "high": Part(
        "Isolation up to degree 20,000",
        commands.solve,
        isolation(WEIGHTED, 250, 500, 1_000, 2_000, 5_000, 10_000, 20_000, patience=10),
        quick_degrees=(250, 500, 5_000, 20_000),
        quick_families=("hyperbolic",),
    ),
    "table1": Part(
        "Isolation at the degrees of the paper's Table 1",
        commands.solve,
        isolation(WEIGHTED, 200, 400, 800, 1_600, patience=10),
        quick_degrees=(200, 400, 1_600),
    ),
    "resultants": Part(
        "Resultants",
        commands.solve,
        isolation(("resultant",), 100, 225, 400, 900, 1_600, 3_600, 6_400, 10_000),
        quick_degrees=(100, 400, 900, 3_600),
    ),
    "small": Part(
        "Small polynomials",
        small.compare,
        Plan(degrees=(4, 7, 12, 20, 50, 100)),
        quick_degrees=(4, 20, 100),
        tools=SOLVERS,
    ),
    "large": Part(
        "Very high degree",
        large.scale,
        Plan(WEIGHTED, (10_000, 100_000, 1_000_000), (ISOLATE, DOUBLE)),
        quick_degrees=(100_000, 1_000_000),
        quick_families=("hyperbolic",),
        tools=("time",),
    ),
    "values": Part(
        "Values at the paper's points",
        values.at_paper_points,
        Plan(WEIGHTED, (100, 1_000, 10_000, 40_000, 100_000)),
        quick_degrees=(1_000, 40_000),
        tools=EVALUATORS,
    ),
    "circle": Part(
        "Values near the unit circle",
        values.near_circle,
        Plan(("hyperbolic",), (*CIRCLE_DEGREES, 300_000, 1_000_000)),
        quick_degrees=(10, 100, 1_000, 10_000, 100_000),
        tools=EVALUATORS,
    ),
    "isolate": Part(
        "Isolation", commands.solve, isolation(WEIGHTED, 6_400, patience=3)
    ),
    "digits": Part(
        "Many digits",
        commands.solve,
        Plan(WEIGHTED, (1_600,), (Goal("digits", 300),), with_peer=True, patience=3),
    ),
    "clusters": Part(
        "A cluster in a large polynomial",
        clusters.compare,
        Plan(("hyperbolic",), (100_000,), (ISOLATE, DOUBLE)),
    ),
    "by-degree": Part(
        "Time against degree",
        commands.solve,
        Plan(
            TWO_FAMILIES,
            (1_000, 2_000, 4_000, 8_000, 16_000, 32_000),
            (Goal("bits", 300),),
        ),
    ),
    "by-bits": Part(
        "Time against accuracy",
        commands.solve,
        Plan(
            TWO_FAMILIES,
            (10_000,),
            tuple(Goal("bits", bits) for bits in (53, 100, 300, 1_000, 3_000)),
        ),
    ),
    "weak-spots": Part(
        "Where a peer may win",
        weak_spots.search,
        Plan(),
        (),
        tools=SOLVERS + EVALUATORS,
    ),
    "simd": Part(
        "Instruction sets",
        instructions.tasks,
        Plan(WEIGHTED, (100_000,), (ISOLATE, DOUBLE)),
        quick_degrees=(10_000,),
        quick_families=("hyperbolic",),
        tools=("roots_pwpoly", *EVALUATORS),
    ),
    "phases": Part(
        "Where the time goes",
        phases.profile,
        Plan(WEIGHTED, (100_000,), (ISOLATE, DOUBLE)),
        tools=("command_with_lines",),
    ),
    "kernels": Part(
        "Kernels against the peak", instructions.kernels, Plan(), tools=("unit_tests",)
    ),
}
