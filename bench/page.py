"""Writes results into the performance page, between the markers of each part."""

import json
import re
from collections.abc import Sequence
from pathlib import Path

from . import machine
from .problem import Failure
from .report import Report, heading, markdown_row
from .tools import HERE, Tools

PAGE = machine.CHECKOUT / "docs" / "performance.md"
VERDICT_HEADING = heading(["<Work", "<Target", "<Found", "<Verdict", "<Part"])


def find_block(text: str, name: str) -> re.Match[str]:
    pattern = f"(?<=<!-- bench {name} -->\n).*?(?=<!-- end -->)"
    if not (block := re.search(pattern, text, re.DOTALL)):
        raise Failure(f"{PAGE.name} has no markers for '{name}'")
    return block


def with_block(text: str, name: str, lines: Sequence[str]) -> str:
    start, end = find_block(text, name).span()
    return "\n".join([text[:start], *lines, "", text[end:]])


def verdict_rows(name: str, report: Report, is_quick: bool) -> list[str]:
    source = f"`{name} --quick`" if is_quick else f"`{name}`"
    return [markdown_row([*cells, source]) for cells in report.verdicts()]


def with_verdicts(text: str, name: str, rows: list[str], order: Sequence[str]) -> str:
    """Replaces the rows of one part, and keeps those of the others."""

    def part(row: str) -> str:
        return row.split("`")[-2].split()[0]

    old = find_block(text, "targets").group().strip().splitlines()
    kept = [row for row in old[len(VERDICT_HEADING) :] if part(row) != name]
    merged = sorted(kept + rows, key=lambda row: order.index(part(row)))
    return with_block(text, "targets", [*VERDICT_HEADING, *merged])


def draw(tools: Tools, name: str, report: Report) -> Path:
    """Gives the path of the plot from the page."""
    plot, data = PAGE.parent / "plots" / f"{name}.svg", tools.scratch / "plot.json"
    plot.parent.mkdir(exist_ok=True)
    data.write_text(json.dumps({"axes": report.axes, "panels": report.panels}))
    machine.call([tools.python, "-I", HERE / "draw.py", data, plot], "plotting")
    return plot.relative_to(PAGE.parent)
