"""Measures very high degrees: one run, a stream within a budget, and shares.

The roots of one run are checked independently, and those of the shares must be the same.
"""

import argparse
import filecmp
import statistics
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from . import process
from .problem import Failure
from .tools import Tools

FAMILIES = ("hyperbolic", "elliptic", "flat")
SHARES = 16
# The budget of the stream, for each root.
BUDGET_BYTES = 70


class Usage(NamedTuple):
    seconds: float
    processor: float
    gigabytes: float


def run(tools: Tools, output: Path, *arguments: str | Path) -> Usage:
    report = tools.scratch / "usage"
    timed: process.Command = [tools.time, "-f%U %S %M", "-o", report, tools.command]
    seconds = process.run([*timed, *arguments], output)
    user, system, kibibytes = map(float, report.read_text().split())
    return Usage(seconds, user + system, kibibytes * 1024 / 1e9)


def check(tools: Tools, polynomial: Path, roots: Path, samples: int) -> list[str]:
    """Gives the error of the sum of the roots, its tolerance, and the furthest sample."""
    verdict = tools.scratch / "verdict"
    process.run([tools.check_roots, polynomial, roots, str(samples)], verdict)
    return verdict.read_text().split()


def one_run(tools: Tools, solve: list[str | Path], roots: Path, samples: int) -> Usage:
    whole = run(tools, roots, *solve)
    print(f"  one run: {whole.seconds:.1f} s, {whole.gigabytes:.2f} GB", flush=True)
    error, tolerance, furthest = check(tools, Path(solve[1]), roots, samples)
    print(f"    the sum of the roots is off by {error}, where {tolerance} is allowed")
    print(f"    {samples + 1} discs hold their roots within {furthest} radii")
    return whole


def stream(tools: Tools, solve: list[str | Path], degree: int) -> None:
    budget, roots = max(BUDGET_BYTES * degree, 10**8), tools.scratch / "unsorted"
    usage = run(tools, roots, *solve, "--unsorted", f"--memory={budget}")
    with roots.open("rb") as lines:
        if sum(1 for _ in lines) != degree + 1:
            raise Failure("the stream does not have a line for each root")
    roots.unlink()
    figures = f"{usage.seconds:.1f} s, {usage.gigabytes:.2f} GB"
    print(f"  a stream within {budget / 1e9:g} GB: {figures}", flush=True)


def shares(tools: Tools, solve: list[str | Path], roots: Path, whole: Usage) -> None:
    files = [tools.scratch / f"{index}.share" for index in range(1, SHARES + 1)]
    usages = [
        run(tools, file, *solve, "--threads=1", f"--share={index}/{SHARES}")
        for index, file in enumerate(files, 1)
    ]
    merged = tools.scratch / "merged"
    merge = run(tools, merged, "merge", "--format=csv", *files)
    if not filecmp.cmp(merged, roots, shallow=False):
        raise Failure("the merged roots are not those of one run")
    times = [usage.processor for usage in usages]
    total, slowest = sum(times), max(times) / statistics.mean(times)
    print(
        f"  {SHARES} shares: {total:.1f} s of processor time, against {whole.processor:.1f} s"
        f" for one run ({total / whole.processor:.2f} times)\n"
        f"    the slowest takes {slowest:.2f} times the mean, and the largest"
        f" {max(usage.gigabytes for usage in usages):.2f} GB\n"
        f"    their files have {sum(file.stat().st_size for file in files) / 1e9:.2f} GB\n"
        f"    the merge takes {merge.seconds:.1f} s and {merge.gigabytes:.2f} GB",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser("python3 -m bench.scale", description=__doc__)
    parser.add_argument("--degree", type=int, default=10**7)
    parser.add_argument("--family", choices=FAMILIES, help="only this one")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--samples", type=int, default=8, help="discs to prove again")
    parser.add_argument("--one-run", action="store_true", help="no stream or shares")
    parser.add_argument("--pwpoly", type=Path, metavar="FILE", help="time this")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="pwpoly-bench-") as scratch:
        tools = Tools(Path(scratch), given.pwpoly)
        polynomial, roots = tools.scratch / "f.pol", tools.scratch / "roots"
        solve: list[str | Path] = ["roots", polynomial, "--isolate", "--format=csv"]
        for family in [given.family] if given.family else FAMILIES:
            print(f"{family}, degree {given.degree:,}", flush=True)
            size = f"--degree={given.degree}", f"--seed={given.seed}"
            run(tools, polynomial, "gen", family, *size)
            whole = one_run(tools, solve, roots, given.samples)
            if not given.one_run:
                stream(tools, solve, given.degree)
                shares(tools, solve, roots, whole)


if __name__ == "__main__":
    try:
        main()
    except Failure as failure:
        sys.exit(f"bench: {failure}")
