"""What one part found: Markdown, which is printed as it comes, verdicts and a plot."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from .problem import Failure

Kind = Literal["measured", "lower bound", "scaled"]
MARKS: dict[Kind, str] = {"measured": "", "lower bound": "> ", "scaled": "≈ "}
# A row of the verdicts lists this many figures, and otherwise only the worst.
MOST_FIGURES = 6


class Figure(NamedTuple):
    value: float
    kind: Kind = "measured"

    def __str__(self) -> str:
        return MARKS[self.kind] + figure(self.value)

    def over(self, divisor: float) -> "Figure":
        return Figure(self.value / divisor, self.kind)


@dataclass(frozen=True)
class Target:
    work: str
    wording: str
    limit: float
    is_ceiling: bool = False

    def room(self, found: Figure) -> float:
        """At least 1 if the figure meets the target."""
        return self.limit / found.value if self.is_ceiling else found.value / self.limit

    def verdict(self, figures: Sequence[Figure]) -> str:
        short = [found for found in figures if self.room(found) < 1]
        if any(found.kind != "lower bound" for found in short):
            return "**missed**"
        return "not shown" if short else "met"


@dataclass
class Report:
    lines: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    figures: dict[Target, dict[str, Figure]] = field(default_factory=dict)
    axes: tuple[str, str] = ("Degree", "Seconds")
    panels: dict[str, dict[str, list[tuple[int, float, Kind]]]] = field(
        default_factory=dict
    )

    def say(self, line: str = "") -> None:
        self.lines.append(line)
        print(line, flush=True)

    def table(self, *columns: str) -> None:
        """Starts a table. A column of words has < before its name."""
        if self.lines:
            self.say()
        for line in heading(columns):
            self.say(line)

    def row(self, *cells: str | float | Figure | None) -> None:
        self.say(markdown_row([cell_text(cell) for cell in cells]))

    def plot(self, panel: str, series: str, x: int, y: Figure) -> None:
        points = self.panels.setdefault(panel, {}).setdefault(series, [])
        points.append((x, y.value, y.kind))

    def judge(self, target: Target, case: str, found: Figure) -> None:
        self.figures.setdefault(target, {})[case] = found

    @contextmanager
    def attempt(self, work: object) -> Iterator[None]:
        """Work that fails gets no figures, and the rest goes on."""
        try:
            yield
        except Failure as failure:
            self.failures.append(f"**Failed:** {work}: {failure}")

    def verdicts(self) -> list[list[str]]:
        rows = []
        for target, cases in self.figures.items():
            listed = [f"{case}: {found}" for case, found in cases.items()]
            if len(listed) > MOST_FIGURES:
                worst = min(cases, key=lambda case: target.room(cases[case]))
                listed = [f"worst of {len(cases)}, {worst}: {cases[worst]}"]
            verdict = target.verdict(list(cases.values()))
            verdict = "**failed**" if self.failures else verdict
            rows.append([target.work, target.wording, "; ".join(listed), verdict])
        return rows


def cell_text(cell: str | float | Figure | None) -> str:
    if cell is None:
        return "–"
    if isinstance(cell, float):
        return figure(cell)
    return f"{cell:,}" if isinstance(cell, int) else str(cell)


def heading(columns: Sequence[str]) -> list[str]:
    return [
        markdown_row([name.removeprefix("<") for name in columns]),
        markdown_row(["---" if name.startswith("<") else "--:" for name in columns]),
    ]


def markdown_row(cells: Sequence[str]) -> str:
    return f"| {' | '.join(cells)} |"


def row(cells: Sequence[str]) -> None:
    print(markdown_row(cells), flush=True)


def figure(value: float, is_lower_bound: bool = False) -> str:
    """At least three significant digits, with no exponent."""
    places = max(0, 2 - math.floor(math.log10(value)))
    return f"{'> ' if is_lower_bound else ''}{value:,.{places}f}"


def gain(ratio: Figure) -> str:
    """A peer's time over ours, which stands out where the peer wins."""
    return (
        f"**{ratio}**"
        if ratio.value < 1 and ratio.kind != "lower bound"
        else str(ratio)
    )
