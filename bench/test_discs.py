"""The checks refuse wrong answers."""

import unittest
from decimal import Decimal

from .discs import Disc, check_agreement, check_answer
from .problem import ISOLATE, Failure, Goal, Problem


def disc(re: str, im: str = "0", radius: str = "1e-400", roots: int = 1) -> Disc:
    return Disc(Decimal(re), Decimal(im), Decimal(radius), roots)


def near_one(place: int) -> str:
    return "1." + "1".rjust(place, "0")


RIGHT = [disc("1", "-1"), disc("1", "1"), disc(near_one(50), "1")]


class Checks(unittest.TestCase):
    def test_wrong_answers(self) -> None:
        fine = Goal("digits", 399)
        check_answer(RIGHT, Problem("flat", 3, fine))
        for discs, goal, reason in [
            (RIGHT[:2], fine, "add up to 2"),
            (RIGHT, Goal("digits", 401), "misses the goal"),
            (RIGHT, Goal("bits", 1330), "misses the goal"),
            (RIGHT[::-1], fine, "out of order"),
            ([disc("1", roots=3)], ISOLATE, "its own disc"),
            ([disc("1"), disc("1", "5"), disc(near_one(400))], fine, "meets"),
        ]:
            with self.assertRaisesRegex(Failure, reason):
                check_answer(discs, Problem("flat", 3, goal))

    def test_disagreement(self) -> None:
        check_agreement(RIGHT, [RIGHT[2], RIGHT[0], disc(near_one(400), "1")])
        for theirs, reason in [
            ([RIGHT[2], RIGHT[0], disc(near_one(399), "1")], "matches none"),
            ([RIGHT[0], RIGHT[1], RIGHT[1]], "matches none"),
            (RIGHT[:2], "lacks 1"),
        ]:
            with self.assertRaisesRegex(Failure, reason):
                check_agreement(RIGHT, theirs)
