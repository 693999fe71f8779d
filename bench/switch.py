"""Times unmodified clients of MPSolve, before and after the switch to our libmps."""

import argparse
import random
import shutil
import statistics
import sys
import tempfile
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from . import machine, switch_client
from .discs import Disc, check_agreement
from .problem import Failure, positive
from .process import run
from .report import figure, row

# Debian's modules are there only for its own Python.
CLIENT = ("/usr/bin/python3", "-I", switch_client.__file__)
# Both clients return doubles.
AGREEMENT_BITS = 50


@dataclass(frozen=True)
class Answer:
    seconds: float
    library: Path
    roots: list[Disc]


def solve(client: str, coeffs: Path, library_dir: Path | None) -> Answer:
    switch = f"LD_LIBRARY_PATH={library_dir or ''}"
    output = coeffs.with_name("roots")
    seconds = run(["env", "MPS_JOBS=1", switch, *CLIENT, client, coeffs], output)
    library, *lines = output.read_text().splitlines()
    roots = []
    for line in lines:
        re, im = map(Decimal, line.split())
        if not (re.is_finite() and im.is_finite()):
            raise Failure(f"{library} gives the root {line}")
        radius = (re**2 + im**2).sqrt() / 2**AGREEMENT_BITS
        roots.append(Disc(re, im, radius, 1))
    return Answer(seconds, Path(library), sorted(roots))


def measure(client: str, coeffs: Path, library: Path, runs: int) -> list[str]:
    after = [solve(client, coeffs, library.parent) for _ in range(runs)]
    if not all(answer.library.samefile(library) for answer in after):
        raise Failure("our library was not loaded after the switch")
    before = solve(client, coeffs, None)
    if before.library.samefile(library):
        raise Failure("our library was loaded before the switch")
    for answer in after:
        check_agreement(answer.roots, before.roots)
    seconds = statistics.median(answer.seconds for answer in after)
    figures = before.seconds, seconds, before.seconds / seconds
    return [f"`{client}`", f"{len(before.roots):,}", *map(figure, figures)]


def parse_arguments() -> argparse.Namespace:
    prog = "python3 -m bench.switch"
    parser = argparse.ArgumentParser(prog=prog, description=__doc__)
    add = parser.add_argument
    clients = list(switch_client.CLIENTS)
    add("--clients", nargs="+", choices=clients, default=clients, help="(default: all)")
    add("--degree", type=positive, default=6_400, help="(default: 6400)")
    add("--seed", type=int, default=1, help="for the coefficients (default: 1)")
    add("--runs", type=positive, default=5, help="of ours per median (default: 5)")
    add("--library", type=Path, metavar="FILE", help="time this instead of building")
    return parser.parse_args()


def report(arguments: argparse.Namespace) -> None:
    machine.install(*arguments.clients)
    built = arguments.library or machine.build("libpwpoly_mps.so")
    print(f"- Hardware: {machine.hardware()}")
    print(f"- Random nonzero coefficients in [-256, 256], seed {arguments.seed}")
    print("- Whole processes on one thread; only `LD_LIBRARY_PATH` differs")
    print(f"- MPSolve runs once; pwpoly's times are medians of {arguments.runs}")
    print(f"- All roots agree to {AGREEMENT_BITS - 1} bits\n")
    row(["Client", "Degree", "On MPSolve (s)", "On pwpoly (s)", "Times faster"])
    row(["---", "--:", "--:", "--:", "--:"])
    rng, values = random.Random(arguments.seed), [*range(-256, 0), *range(1, 257)]
    with tempfile.TemporaryDirectory(prefix="pwpoly-bench-") as scratch:
        library, coeffs = Path(scratch, "libmps.so.3"), Path(scratch, "coeffs")
        shutil.copy(built, library)
        numbers = rng.choices(values, k=arguments.degree + 1)
        coeffs.write_text(" ".join(map(str, numbers)))
        for client in arguments.clients:
            try:
                row(measure(client, coeffs, library, arguments.runs))
            except Failure as failure:
                raise Failure(f"Debian's {client}: {failure}") from failure


def main() -> None:
    try:
        report(parse_arguments())
    except (Failure, OSError) as failure:
        sys.exit(f"bench: {failure}")
    except KeyboardInterrupt:
        sys.exit("bench: interrupted")


if __name__ == "__main__":
    main()
