"""Checks answers. Decimals hold the digits and exponents that floats cannot.

Each operation rounds once, to 28 digits, so the difference of two long centres is
accurate however close they are.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from .problem import Failure, Goal, Problem

# Covers the rounding of the ends of a window of real parts.
WINDOW_SLACK = Decimal("1e-25")


class Disc(NamedTuple):
    re: Decimal
    im: Decimal
    radius: Decimal
    roots: int

    @staticmethod
    def parse(line: str) -> "Disc":
        re, im, radius, count = line.split(",")
        disc = Disc(Decimal(re), Decimal(im), Decimal(radius), int(count))
        if not (
            disc.re.is_finite() and disc.im.is_finite() and disc.radius.is_finite()
        ):
            raise Failure(f"{line.strip()} is not a disc")
        return disc

    def __str__(self) -> str:
        return f"{self.re:.17g} {self.im:+.17g}i +/- {self.radius:.2g}"

    def squared_modulus(self) -> Decimal:
        return self.re**2 + self.im**2

    def squared_distance(self, other: "Disc") -> Decimal:
        return (self.re - other.re) ** 2 + (self.im - other.im) ** 2

    def meets(self, other: "Disc") -> bool:
        return self.squared_distance(other) <= (self.radius + other.radius) ** 2


def check_answer(discs: Sequence[Disc], problem: Problem) -> None:
    """Checks that discs are sorted and disjoint, count every root and meet the goal."""
    total = sum(disc.roots for disc in discs)
    if total != problem.degree:
        raise Failure(f"the counts add up to {total}, not {problem.degree}")
    # The benchmark's polynomials have no multiple roots.
    if problem.goal.kind == "isolate" and any(disc.roots != 1 for disc in discs):
        raise Failure("not every root has its own disc")
    check_discs(discs, problem.goal)


def check_discs(discs: Sequence[Disc], goal: Goal) -> None:
    """Checks that discs are sorted and disjoint, and meet the goal."""
    check_accuracy(discs, goal)
    reach = 2 * max((disc.radius for disc in discs), default=0)
    for index, disc in enumerate(discs):
        if index > 0 and discs[index - 1] > disc:
            raise Failure(f"{disc} is out of order")
        for earlier in range(index - 1, -1, -1):
            if disc.re - discs[earlier].re > reach:
                break
            if disc.meets(discs[earlier]):
                raise Failure(f"{disc} meets {discs[earlier]}")


def check_accuracy(discs: Sequence[Disc], goal: Goal) -> None:
    accuracy = goal.accuracy()
    if accuracy is None:
        return
    for disc in discs:
        if (disc.radius / accuracy) ** 2 > disc.squared_modulus():
            raise Failure(f"{disc} misses the goal of {goal}")


def widened(discs: Sequence[Disc], accuracy: Decimal) -> list[Disc]:
    """Holds a peer only to a relative accuracy, since its radii may be too small."""
    return [
        disc._replace(radius=max(disc.radius, accuracy * disc.squared_modulus().sqrt()))
        for disc in discs
    ]


def check_agreement(ours: Sequence[Disc], theirs: Sequence[Disc]) -> None:
    """Pairs each of a peer's discs with a root in ours, which are sorted."""
    real_parts = [disc.re for disc in ours]
    largest_radius = max(disc.radius for disc in ours)
    unpaired = [disc.roots for disc in ours]
    for peer in theirs:
        reach = peer.radius + largest_radius + abs(peer.re) * WINDOW_SLACK
        window = range(
            bisect_left(real_parts, peer.re - reach),
            bisect_right(real_parts, peer.re + reach),
        )
        near = [
            (peer.squared_distance(ours[index]), index)
            for index in window
            if unpaired[index] > 0 and peer.meets(ours[index])
        ]
        if not near:
            raise Failure(f"the peer's root {peer} matches none of ours")
        unpaired[min(near)[1]] -= 1
    if any(unpaired):
        raise Failure(f"the peer lacks {sum(unpaired)} of our roots")
