"""Times solvers in their own process, on many polynomials, and checks every root."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from .discs import Disc, check_agreement, check_answer, widened
from .problem import Failure, Goal, Problem
from .process import Command, run_driver
from .residuals import ZERO, Number, check_roots
from .session import Session
from .tools import HERE

KINDS = ("real", "complex")
# The bits by which an answer in doubles may miss its goal, and a peer ours.
ROUNDING_BITS = 2
LIBMPS_SHORTFALL = 4
FLINT_SHORTFALL = 12
NUMPY_SHORTFALL = 28


@dataclass(frozen=True)
class Polynomials:
    degree: int
    coeffs: Sequence[Sequence[Number]]

    @staticmethod
    def random(kind: str, degree: int, count: int, seed: int) -> "Polynomials":
        """Real ones are the paper's hyperbolic family. Complex ones have full doubles."""
        rng = random.Random(f"{kind} {degree} {seed}")

        def draw(power: int) -> Number:
            if kind == "complex":
                return Decimal(rng.uniform(-1, 1)), Decimal(rng.uniform(-1, 1))
            while (number := rng.randint(-256, 256)) == 0 and power in (0, degree):
                pass
            return Decimal(number), ZERO

        powers = range(degree + 1)
        return Polynomials(degree, [[draw(j) for j in powers] for _ in range(count)])

    @cached_property
    def is_real(self) -> bool:
        return not any(im for f in self.coeffs for _, im in f)

    @cached_property
    def text(self) -> str:
        """As drivers/polynomials.h reads it."""
        parts = (0,) if self.is_real else (0, 1)
        words = (str(c[part]) for part in parts for f in self.coeffs for c in f)
        return f"{len(self.coeffs)} {self.degree}\n{' '.join(words)}\n"


class Contest:
    """Each method gives the seconds for one polynomial. Ours must come first."""

    def __init__(self, session: Session, given: Polynomials, bits: int) -> None:
        self.session, self.given, self.bits = session, given, bits
        self.answers: list[list[Disc]] = []

    def pwpoly(self, method: str) -> float:
        seconds, answers = self.run([self.session.tools.roots_pwpoly, method])
        bits = self.bits if method == "exact" else min(53, self.bits) - ROUNDING_BITS
        problem = Problem("any", self.given.degree, Goal("bits", bits))
        for discs, coeffs in zip(answers, self.given.coeffs, strict=True):
            check_answer(discs, problem)
            check_roots(discs, coeffs, sample=1)
        self.answers = answers
        return seconds

    def libmps(self) -> float:
        driver = self.session.tools.roots_libmps
        methods = ("secular", "standard")
        return min(self.peer([driver, name], LIBMPS_SHORTFALL) for name in methods)

    def flint(self, *, integers_only: bool = False) -> float:
        methods = ["fmpz_poly"] if self.given.is_real else []
        methods += [] if integers_only else ["acb_poly"]
        return min(self.peer(self.python(name), FLINT_SHORTFALL) for name in methods)

    def numpy(self) -> float:
        return self.peer(self.python("numpy"), NUMPY_SHORTFALL)

    def python(self, method: str) -> Command:
        return [self.session.tools.python, "-I", HERE / "python_peers.py", method]

    def peer(self, command: Command, shortfall: int) -> float:
        accuracy = Decimal(2) ** (shortfall - self.bits)
        try:
            seconds, answers = self.run(command)
            for ours, theirs in zip(self.answers, answers, strict=True):
                check_agreement(ours, widened(theirs, accuracy))
        except Failure as failure:
            raise Failure(f"the method {command[-1]}: {failure}") from failure
        return seconds

    def run(self, command: Command) -> tuple[float, list[list[Disc]]]:
        scratch, count = self.session.scratch, len(self.given.coeffs)
        (scratch / "polynomials").write_text(self.given.text)
        arguments = scratch / "polynomials", str(self.bits), str(self.session.seconds)
        (seconds,), lines = run_driver([*command, *arguments], scratch / "roots")
        answers: list[list[Disc]] = [[] for _ in range(count)]
        for line in lines:
            index, disc = line.split(",", 1)
            answers[int(index)].append(Disc.parse(disc))
        return seconds / count, [sorted(discs) for discs in answers]
