"""Runs a command on MPSolve's library and on ours, and checks that all outputs agree.

The dynamic loader's own log proves which library each run loaded. Outputs must be the
same line for line, except for lines `disc RE IM RADIUS`. Those come in blocks, in any
order, and the discs of two blocks must pair off so that each meets its partner.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from fractions import Fraction
from itertools import groupby, zip_longest
from pathlib import Path
from typing import NamedTuple

SONAME = "libmps.so.3"


class Disc(NamedTuple):
    re: Fraction
    im: Fraction
    radius: Fraction
    text: str

    @staticmethod
    def read(line: str) -> "Disc":
        real, imaginary, radius = map(Fraction, line.split()[1:])
        return Disc(real, imaginary, radius, line)

    def meets(self, other: "Disc") -> bool:
        reach = self.radius + other.radius
        dx, dy = self.re - other.re, self.im - other.im
        return abs(dx) <= reach and dx**2 + dy**2 <= reach**2


Item = str | list[Disc]


def run(command: list[str], library: Path) -> list[Item]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / SONAME).symlink_to(library.resolve())
        loader = {
            "LD_LIBRARY_PATH": scratch,
            "LD_DEBUG": "libs",
            "LD_DEBUG_OUTPUT": str(folder / "log"),
        }
        # The original's worker threads race with one another.
        environment = {**os.environ, **loader, "MPS_JOBS": "1"}
        child = subprocess.run(
            command, env=environment, stdout=subprocess.PIPE, text=True, check=False
        )
        log = "".join(path.read_text() for path in folder.glob("log.*"))
        paths = re.findall(r"calling init: (.*/libmps\.so.*)", log)
        loaded = {Path(path).resolve() for path in paths}
    if child.returncode != 0:
        sys.exit(f"{child.stdout}\n{command} on {library} ends with {child.returncode}")
    if loaded != {library.resolve()}:
        sys.exit(f"{command} should load {library}, but loads {loaded or 'no libmps'}")
    if not child.stdout:
        sys.exit(f"{command} on {library} prints nothing")
    print(f"{command[0]} loaded {library.resolve()}")
    return read_items(child.stdout)


def read_items(output: str) -> list[Item]:
    items: list[Item] = []
    for is_block, lines in groupby(output.splitlines(), lambda x: x[:5] == "disc "):
        if is_block:
            items.append([Disc.read(line) for line in lines])
        else:
            items.extend(lines)
    return items


def mismatch(expected: list[Disc], actual: list[Disc]) -> str | None:
    """Looks for a perfect matching, by augmenting paths."""
    if len(expected) != len(actual):
        return f"{len(actual)} discs in place of {len(expected)}"
    partners: dict[int, Disc] = {}

    def place(disc: Disc, tried: set[int]) -> bool:
        for index, other in enumerate(expected):
            if index not in tried and disc.meets(other):
                tried.add(index)
                if index not in partners or place(partners[index], tried):
                    partners[index] = disc
                    return True
        return False

    alone = (disc for disc in actual if not place(disc, set()))
    return next((f"'{disc.text}' has no partner" for disc in alone), None)


def differences(expected: list[Item], actual: list[Item]) -> list[str]:
    found, heading = [], "the start"
    for old, new in zip_longest(expected, actual):
        if isinstance(old, list) and isinstance(new, list):
            if problem := mismatch(old, new):
                found.append(f"after '{heading}': {problem}")
        elif old != new:
            found.append(f"after '{heading}': {new!r:.300} in place of {old!r:.300}")
        if isinstance(old, str):
            heading = old
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--original", type=Path, required=True, metavar="LIBRARY")
    parser.add_argument("--ours", type=Path, required=True, metavar="LIBRARY")
    parser.add_argument("--also", metavar="PROGRAM", help="another build of it")
    parser.add_argument("command", nargs="+")
    arguments = parser.parse_args()
    libraries = arguments.original, arguments.ours
    if libraries[0].samefile(libraries[1]):
        sys.exit("the two libraries are the same file")

    commands = [arguments.command] + ([[arguments.also]] if arguments.also else [])
    first, *others = [(x, library) for x in commands for library in libraries]
    expected = run(*first)
    for command, library in others:
        if found := differences(expected, run(command, library)):
            sys.exit("\n".join(found[:20]))


if __name__ == "__main__":
    main()
