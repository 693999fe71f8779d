"""The experiments, and their sizes unless the command line gives others."""

from dataclasses import dataclass

from .problem import ISOLATE, Goal, Problem


@dataclass(frozen=True)
class Part:
    title: str
    families: tuple[str, ...]
    degrees: tuple[int, ...]
    goals: tuple[Goal, ...]
    with_peer: bool = False
    with_memory: bool = False

    def problems(self) -> list[Problem]:
        return [
            Problem(family, degree, goal)
            for family in self.families
            for degree in self.degrees
            for goal in self.goals
        ]


WEIGHTED = ("hyperbolic", "elliptic", "flat")

PARTS = {
    "isolate": Part("Isolation", WEIGHTED, (6_400,), (ISOLATE,), with_peer=True),
    "large": Part(
        "Very high degree",
        WEIGHTED,
        (1_000_000,),
        (ISOLATE, Goal("bits", 53)),
        with_memory=True,
    ),
    "digits": Part(
        "Many digits", WEIGHTED, (1_600,), (Goal("digits", 300),), with_peer=True
    ),
    "by-degree": Part(
        "Time against degree",
        ("hyperbolic", "flat"),
        (1_000, 2_000, 4_000, 8_000, 16_000, 32_000),
        (Goal("bits", 300),),
    ),
    "by-bits": Part(
        "Time against accuracy",
        ("hyperbolic", "flat"),
        (10_000,),
        tuple(Goal("bits", bits) for bits in (53, 100, 300, 1_000, 3_000)),
    ),
    "resultants": Part("Resultants", ("resultant",), (225, 900, 3_600), (ISOLATE,)),
}
