"""What is asked of a solver, and how it can fail."""

import argparse
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal


class Failure(Exception):
    """A step did not work, or an answer is wrong. The message is for the user."""


@dataclass(frozen=True)
class Goal:
    """Isolation, or an accuracy of `amount` bits or digits."""

    kind: Literal["isolate", "bits", "digits"]
    amount: int = 0

    def __str__(self) -> str:
        return "isolation" if self.kind == "isolate" else f"{self.amount:,} {self.kind}"

    def accuracy(self) -> Decimal | None:
        """The largest radius allowed, over the modulus of the centre."""
        if self.kind == "isolate":
            return None
        return Decimal(2 if self.kind == "bits" else 10) ** -self.amount


ISOLATE = Goal("isolate")
DOUBLE = Goal("bits", 53)
WEIGHTED = ("hyperbolic", "elliptic", "flat")


@dataclass(frozen=True)
class Problem:
    family: str
    degree: int
    goal: Goal

    def __str__(self) -> str:
        return f"{self.family}, degree {self.degree:,}, {self.goal}"


def positive(text: str) -> int:
    """Reads an amount from the command line."""
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a positive integer")
    return int(text)
