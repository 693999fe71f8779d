"""Times pwpoly against MPSolve on every .pol file of a folder, at 53 bits."""

import argparse
import hashlib
import json
import statistics
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from . import machine
from .discs import check_discs
from .mpsolve import ALGORITHMS, Timing
from .problem import Failure, Goal, positive
from .process import Stopped, run
from .pwpoly import Pwpoly
from .report import figure, row

GOAL = Goal("bits", 53)
PEER = ("mpsolve", "-j1", "-Ga", "-o16")
# Below this both sides mostly time the start of a process.
NOTABLE_SECONDS = 0.2


@dataclass(frozen=True)
class PeerRun:
    algorithm: str
    seconds: float
    roots: int | None
    """None if the run was stopped."""

    def timing(self) -> Timing:
        return Timing(self.seconds, is_lower_bound=self.roots is None)


class Peer:
    """MPSolve's best run on each file. With a store, no run is made twice."""

    def __init__(self, scratch: Path, limit: float, store: Path | None) -> None:
        self.output, self.limit, self.store = scratch / "mpsolve", limit, store
        kept = json.loads(store.read_text()) if store and store.exists() else {}
        self.runs = {key: PeerRun(**fields) for key, fields in kept.items()}

    def best(self, path: Path) -> PeerRun | None:
        key = f"{hashlib.sha256(path.read_bytes()).hexdigest()} {self.limit}"
        if key not in self.runs:
            if not (best := self.race(path)):
                return None
            self.runs[key] = best
            if self.store:
                kept = {key: asdict(run) for key, run in self.runs.items()}
                self.store.write_text(json.dumps(kept, indent=1))
        return self.runs[key]

    def race(self, path: Path) -> PeerRun | None:
        """Stops each algorithm once it is past the best. One that fails is left out."""
        limit, runs = self.limit, []
        for algorithm in ALGORITHMS:
            try:
                seconds = run([*PEER, algorithm, path], self.output, limit)
            except Stopped:
                runs.append(PeerRun(algorithm, limit, None))
            except Failure:
                continue
            else:
                # After some errors it prints no root, yet exits with 0.
                roots = self.output.read_text().count("(")
                if roots > 0:
                    runs.append(PeerRun(algorithm, seconds, roots))
                    limit = seconds
        return min(runs, key=lambda run: (run.seconds, run.roots is None), default=None)


@dataclass(frozen=True)
class Result:
    name: str
    degree: int
    seconds: float
    peer: PeerRun

    def ratio(self) -> float:
        return self.peer.seconds / self.seconds

    def is_notable(self) -> bool:
        return max(self.seconds, self.peer.seconds) > NOTABLE_SECONDS

    def cells(self) -> list[str]:
        stopped = self.peer.roots is None
        return [
            self.name,
            f"{self.degree:,}",
            figure(self.seconds),
            figure(self.peer.seconds, stopped),
            "both" if stopped else f"`{self.peer.algorithm}`",
            figure(self.ratio(), stopped),
        ]


def measure(path: Path, pwpoly: Pwpoly, peer: Peer) -> Result | None:
    """There is no result if MPSolve fails on the file."""
    best = peer.best(path)
    answer = pwpoly.solve_file(path, GOAL)
    check_discs(answer.discs, GOAL)
    if best is None:
        return None
    degree = sum(disc.roots for disc in answer.discs)
    if best.roots not in (None, degree):
        raise Failure(f"we count {degree} roots, and MPSolve {best.roots}")
    return Result(path.stem, degree, answer.seconds, best)


def summarise(results: Sequence[Result]) -> None:
    notable = [result for result in results if result.is_notable()]
    print(f"\nOn {len(notable)} of {len(results)} files", end=" ")
    print(f"either side takes more than {NOTABLE_SECONDS} s.")
    if notable:
        mean = statistics.geometric_mean(result.ratio() for result in notable)
        stopped = any(result.peer.roots is None for result in notable)
        worst = min(notable, key=Result.ratio)
        print(f"Geometric mean: {figure(mean, stopped)} times faster.")
        print(f"Least: {figure(worst.ratio())} times, on {worst.name}.")


def parse_arguments() -> argparse.Namespace:
    prog = "python3 -m bench.folder"
    parser = argparse.ArgumentParser(prog=prog, description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, metavar="FOLDER")
    add("--files", default="*", metavar="GLOB", help="only these, without .pol")
    add("--all", action="store_true", help="also list files that take both no time")
    add("--runs", type=positive, default=3, help="of pwpoly per median (default: 3)")
    add(
        "--peer-limit",
        type=positive,
        default=120,
        metavar="SECONDS",
        help="stop MPSolve after this long (default: 120)",
    )
    add("--peer-times", type=Path, metavar="FILE", help="keep MPSolve's times here")
    add("--pwpoly", type=Path, metavar="FILE", help="time this instead of building")
    return parser.parse_args()


def report(arguments: argparse.Namespace) -> int:
    """Gives the number of files that failed."""
    paths = sorted(arguments.folder.glob(f"{arguments.files}.pol"))
    if not paths:
        raise Failure(f"{arguments.folder} has no file {arguments.files}.pol")
    machine.install("mpsolve")
    command = (arguments.pwpoly or machine.build()).resolve()
    versions = machine.version(command, "--version"), machine.version("mpsolve", "-v")
    print(f"- Hardware: {machine.hardware()}")
    print(f"- Programs: {', '.join(versions)}")
    print(f"- Whole processes on one thread, against `{' '.join(PEER)}`\n")
    row(["File", "Degree", "pwpoly (s)", "MPSolve (s)", "Algorithm", "Times faster"])
    row(["---", "--:", "--:", "--:", "---", "--:"])
    results, failures, refused = [], [], []
    with tempfile.TemporaryDirectory(prefix="pwpoly-bench-") as scratch:
        pwpoly = Pwpoly(command, Path(scratch), seed=1, runs=arguments.runs)
        peer = Peer(Path(scratch), arguments.peer_limit, arguments.peer_times)
        for path in paths:
            try:
                result = measure(path, pwpoly, peer)
            except Failure as failure:
                failures.append(f"\n**Failed:** {path.name}: {failure}")
                continue
            if result is None:
                refused.append(path.stem)
                continue
            results.append(result)
            if arguments.all or result.is_notable():
                row(result.cells())
    summarise(results)
    if refused:
        print(f"Only pwpoly solves {', '.join(refused)}.")
    for message in failures:
        print(message)
    return len(failures)


def main() -> None:
    try:
        failures = report(parse_arguments())
    except (Failure, OSError, json.JSONDecodeError) as failure:
        sys.exit(f"bench: {failure}")
    except KeyboardInterrupt:
        sys.exit("bench: interrupted")
    if failures > 0:
        sys.exit(f"bench: {failures} of the files failed")


if __name__ == "__main__":
    main()
