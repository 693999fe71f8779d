"""Times evaluators on one real polynomial at many points, and checks their values."""

import cmath
import math
import random
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .problem import Failure
from .process import run, run_driver
from .pwpoly import coefficients
from .report import Figure
from .session import Session
from .tools import Tools

# Budgets in monomials, over all points. Beyond them, the first points are a sample.
CHECK_TERMS = 10**7
ARB_TERMS = 10**7
HORNER_TERMS = 2 * 10**10
LEAST_SAMPLE = 12
# Rounding a centre to doubles adds up to an eighth of a goal of 50 bits.
ROUNDING_BITS = 0.25
# As in the paper, the median error of Arb is within a tenth of the bits.
ARB_SHORTFALL = 0.1


def paper_points(count: int, seed: int) -> list[str]:
    """Each part is a quotient of two random integers up to 2^16 in size."""
    rng = random.Random(seed)

    def part() -> str:
        return f"{rng.randint(-(2**16), 2**16)}/{rng.randint(1, 2**16)}"

    return [f"{part()} {part()}" for _ in range(count)]


def circle_points(count: int, degree: int, seed: int) -> list[str]:
    """Within 1/degree of the unit circle, where every monomial matters."""
    rng = random.Random(seed)
    points = (
        cmath.rect(1 + rng.uniform(-1, 1) / degree, rng.uniform(0, math.tau))
        for _ in range(count)
    )
    return [f"{z.real!r} {z.imag!r}" for z in points]


@dataclass(frozen=True)
class Reference:
    """Checks discs around values with drivers/check_values.c."""

    tools: Tools
    coeffs: Path
    degree: int
    bits: int
    terms: float

    def log_radii(
        self, points: Sequence[str], discs: Sequence[str], *, is_exact: bool = False
    ) -> list[float]:
        """For each disc that was found to hold its value, its size on the goal's scale."""
        files = [self.tools.scratch / f"checked-{name}" for name in ("at", "discs")]
        for file, lines in zip(files, (points, discs), strict=True):
            file.write_text("\n".join(lines))
        flags = ["exact" if is_exact else "rounded", self.degree, self.bits, self.terms]
        output = self.tools.scratch / "radii"
        run([self.tools.check_values, self.coeffs, *files, *map(str, flags)], output)
        return [float(line) for line in output.read_text().split()]

    def check(
        self,
        points: Sequence[str],
        discs: Sequence[str],
        *,
        is_exact: bool = False,
        slack: float = 1e-5,
    ) -> int:
        """Gives the number of discs that were checked."""
        log_radii = self.log_radii(points, discs, is_exact=is_exact)
        if not all(log_radius <= slack - self.bits for log_radius in log_radii):
            raise Failure(f"a value misses the goal of {self.bits} bits")
        return len(log_radii)


class Evaluation:
    """Each method gives the seconds for all the points."""

    def __init__(
        self,
        session: Session,
        family: str,
        degree: int,
        points: Sequence[str],
        bits: int = 50,
        is_thorough: bool = False,
    ) -> None:
        """If it `is_thorough`, the peer gets a larger sample, and all values are checked."""
        self.session, self.degree, self.points, self.bits = (
            session,
            degree,
            points,
            bits,
        )
        self.effort = 0.2 if session.is_quick else 3 if is_thorough else 1
        self.polynomial = session.pwpoly.input_file(family, degree)
        self.coeffs = session.scratch / "coefficients"
        self.coeffs.write_text("\n".join(coefficients(self.polynomial)))
        terms = math.inf if self.effort > 1 else CHECK_TERMS * self.effort
        self.reference = Reference(session.tools, self.coeffs, degree, bits, terms)
        self.discs: list[str] = []
        self.checked = len(points)

    def pwpoly(self, method: str) -> list[float]:
        """The method `approx` has two times: to build, and to evaluate."""
        times, self.discs = self.run(method, self.points, self.bits)
        slack = ROUNDING_BITS if method == "doubles" else 1e-5
        checked = self.reference.check(self.points, self.discs, slack=slack)
        self.checked = min(self.checked, checked)
        return times

    def command(self) -> float:
        """Unlike the drivers, it takes the decimals and fractions exactly."""
        pwpoly, path = self.session.careful_pwpoly, self.write(self.points)
        flags = [f"--points={path}", f"--bits={self.bits}", "--threads=1"]
        command = [str(pwpoly.command), "eval", str(self.polynomial), *flags]
        (seconds,) = pwpoly.time([*command, "--format=csv"])
        discs = pwpoly.output.read_text().splitlines()[1:]
        checked = self.reference.check(self.points, discs, is_exact=True)
        self.checked = min(self.checked, checked)
        return seconds

    def arb(self) -> Figure:
        """The better of its two loops, at the precision for a median error of our goal."""
        points = self.sample(ARB_TERMS)
        _, discs = self.run("acb", points, self.bits, seconds=0)
        lost = self.bits + statistics.median(self.reference.log_radii(points, discs))
        # An exact result has lost minus infinity.
        precision = self.bits + round(max(0, lost))

        def trial(method: str) -> list[float]:
            return self.run(method, points[:2], precision, seconds=0.02)[0]

        (seconds,), discs = self.run(min("acb", "arb", key=trial), points, precision)
        reached = -statistics.median(self.reference.log_radii(points, discs))
        if reached < self.bits * (1 - ARB_SHORTFALL):
            raise Failure(f"Arb reaches only {reached:.0f} bits at {precision}")
        return self.scaled(seconds, points)

    def horner(self) -> Figure:
        """Must follow our method `doubles`, at points near the unit circle."""
        points = self.sample(HORNER_TERMS)
        (seconds,), values = self.run("horner", points, self.bits)
        size = sum(abs(float(word)) for word in self.coeffs.read_text().split())
        check_plain_values(self.discs[: len(points)], values, self.degree, size)
        return self.scaled(seconds, points)

    def sample(self, terms: float) -> Sequence[str]:
        count = max(LEAST_SAMPLE, int(terms * self.effort) // (self.degree + 1))
        return self.points[:count]

    def scaled(self, seconds: float, sample: Sequence[str]) -> Figure:
        share = len(sample) / len(self.points)
        return Figure(seconds / share, "scaled" if share < 1 else "measured")

    def write(self, points: Sequence[str]) -> Path:
        path = self.session.scratch / "points"
        path.write_text("\n".join(points))
        return path

    def run(
        self,
        method: str,
        points: Sequence[str],
        bits: int,
        seconds: float | None = None,
    ) -> tuple[list[float], list[str]]:
        seconds = self.session.seconds if seconds is None else seconds
        arguments = self.coeffs, self.write(points), str(bits), str(seconds)
        command = [self.session.tools.values, method, *arguments]
        return run_driver(
            [str(word) for word in command], self.session.scratch / "discs"
        )


def check_plain_values(
    discs: Sequence[str], values: Sequence[str], degree: int, size: float
) -> None:
    """Horner's rule errs by less than 4 d 2^-53 Σ |f_j| |z|^j, and here |z|^d < e."""
    if len(discs) != len(values):
        raise Failure("the number of values is wrong")
    error = 4 * degree * 2**-53 * math.e * size
    for disc, value in zip(discs, values, strict=True):
        re, im, radius = map(float, disc.split(","))
        plain_re, plain_im, _ = map(float, value.split(","))
        if not math.hypot(re - plain_re, im - plain_im) <= radius + error:
            raise Failure(
                f"Horner's rule gives {plain_re} {plain_im:+}i, and we {disc}"
            )
