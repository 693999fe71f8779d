"""Draws log-log panels side by side. It runs in the virtual environment.

Usage: draw.py DATA.json PLOT.svg
"""

# mypy: disable-error-code="import-not-found"

import json
import math
import re
import sys
from pathlib import Path

from matplotlib import rcParams
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import NullLocator

# Okabe and Ito's, which the colour-blind can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
MARKERS = {"measured": "o", "lower bound": "^", "scaled": "s"}
LEGENDS = {"lower bound": "stopped: a lower bound", "scaled": "scaled from a sample"}


def main() -> None:
    data, path = json.loads(Path(sys.argv[1]).read_text()), Path(sys.argv[2])
    # Text stays text, and the same data give the same file.
    rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "", "font.size": 9})
    rcParams.update({"font.family": "sans-serif", "font.sans-serif": ["DejaVu Sans"]})
    panels = data["panels"]
    figure = Figure(figsize=(max(6, 3 * len(panels)), 3.3), layout="constrained")
    row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
    colours: dict[str, str] = {}
    kinds = set()
    for axes, (title, curves) in zip(row, panels.items(), strict=True):
        for label, points in curves.items():
            colour = colours.setdefault(label, COLOURS[len(colours) % len(COLOURS)])
            # A line to a lower bound would suggest a slope that was not measured.
            known = [(x, y) for x, y, kind in points if kind != "lower bound"]
            axes.plot([x for x, _ in known], [y for _, y in known], color=colour)
            for kind in sorted({kind for _, _, kind in points}):
                xs, ys = zip(*((x, y) for x, y, k in points if k == kind), strict=True)
                fill = colour if kind == "measured" else "white"
                axes.plot(xs, ys, MARKERS[kind], color=colour, mfc=fill, ms=4.5)
                kinds.add(kind)
        axes.set(title=title, xlabel=data["axes"][0], xscale="log", yscale="log")
        axes.grid(color="0.9")
        axes.spines[["top", "right"]].set_visible(False)
        axes.yaxis.set_minor_locator(NullLocator())
        axes.xaxis.set_minor_locator(NullLocator())
        sizes = sorted({x for points in curves.values() for x, _, _ in points})
        if sizes[-1] < 40 * sizes[0]:
            axes.set_xticks(sizes, [f"{x:,}" for x in sizes])
    low, high = map(math.log10, row[0].get_ylim())
    if high - low < 3:
        row[0].set_ylim(10 ** math.floor(low), 10 ** math.ceil(high))
    row[0].set_ylabel(data["axes"][1])
    keys = [Line2D([], [], color=c, label=label) for label, c in colours.items()]
    keys += [
        Line2D([], [], c="0.3", ls="", marker=MARKERS[kind], mfc="white", label=text)
        for kind, text in LEGENDS.items()
        if kind in kinds
    ]
    figure.legend(handles=keys, loc="outside lower center", ncols=5, frameon=False)
    figure.savefig(path, metadata={"Date": None, "Creator": None})
    if path.suffix == ".svg":
        path.write_text(re.sub(r"\s*\n\s*", " ", path.read_text()).strip() + "\n")


if __name__ == "__main__":
    main()
