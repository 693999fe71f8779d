"""Measures how soon the command stops, how soon it refuses, and how reading grows.

It has a cap of 2 GB on its address space throughout.
"""

import argparse
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from . import machine

CAP = 2_000_000_000
TIME_LIMITS = (0.5, 1.3, 3.0)


class Outcome(NamedTuple):
    seconds: float
    megabytes: float
    code: int
    message: str


def run(command: Path, file: Path, flags: str) -> Outcome:
    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))

    arguments = ["time", "-qf%M", str(command), *flags.split(), str(file)]
    start = time.perf_counter()
    done = subprocess.run(
        arguments,
        cwd=file.parent,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        preexec_fn=cap,
        text=True,
        check=False,
    )
    seconds = time.perf_counter() - start
    *messages, peak = done.stderr.splitlines()
    return Outcome(seconds, int(peak) * 1024e-6, done.returncode, " ".join(messages))


def long_jobs(command: Path) -> Iterator[tuple[str, str, str]]:
    """Each with a name, a polynomial and flags."""

    def gen(family: str, degree: int) -> str:
        arguments = [str(command), "gen", family, f"--degree={degree}"]
        return subprocess.check_output(arguments, text=True)

    large, medium = gen("hyperbolic", 3_000_000), gen("flat", 20_000)
    poles = " ".join(f"1 {k}" for k in range(30_000))
    terms = " + ".join(f"{k * k % 251 + 1}x^{k}" for k in range(150_000))
    yield "Sectors", large, "roots"
    yield "Real roots", large, "roots --real --bits 3000"
    yield "Refinement", medium, "roots --bits 1000"
    yield "A million digits", gen("flat", 50), "roots --digits 1000000"
    yield "Ill-conditioned roots", gen("wilkinson", 3_000), "roots"
    yield "A recurrence", "uri 0 65535", "roots"
    yield "A secular equation", f"Degree=30000; Secular; Real; {poles}", "roots"
    yield "A cluster", gen("mignotte", 100_000), "roots --isolate"
    yield "Exact factors", f"({terms})^2", "roots --isolate"
    yield "A substitution", "x^20000 - 3", "roots --bits 30000"
    yield "Balls", medium, "roots --relative-radius 1e-60 --bits 150"
    yield "Values", medium, "eval --points points --bits 10000"
    yield "An approximation", medium, "approx --bits 300"


EXCESSES = {
    "Degree": "Degree=2147483648; Real; 1 1",
    "False degree": "Degree=2000000000; Real; 1 1",
    "Sparse, beyond the memory": "Degree=2000000000; Sparse; Real; 2000000000 1",
    "Exponent": "1 1e99999999999999",
    "Digits": "1 " + "7" * 100_000_001,
    "Parentheses": "x + " + "(" * 1_000_000,
    "Brackets": "[" * 1_000_000,
    "Degree of an expression": "x^16777217 - 1",
    "A power": "(x + 1)^1000000",
    "A product": "(x + 1)^9000" * 100,
    "Expansion of a recurrence": "uri 0 1048575",
}

SYNTAXES: dict[str, Callable[[list[str]], str]] = {
    "`.pol`": lambda xs: f"Degree={len(xs) - 1}; Real;\n" + "\n".join(xs),
    "List": " ".join,
    "CSV": lambda xs: "re,im\n" + "\n".join(f"{x},{x}" for x in xs),
    "JSON": lambda xs: f"[{', '.join(xs)}]",
    "Expression": lambda xs: " + ".join(f"{x}x^{k}" for k, x in enumerate(xs)),
    "One number": lambda xs: "1 " + "".join(x[-6:] for x in xs),
}


def measure(command: Path, file: Path) -> bool:
    """Gives whether each run ended as it should."""
    is_right = True
    points = (f"{random.random()} {100 * random.random()}\n" for _ in range(20_000))
    (file.parent / "points").write_text("".join(points))
    print("| Stopped in | Longest delay (s) |\n|---|--:|")
    for name, text, flags in long_jobs(command):
        file.write_text(text)
        delays = []
        for limit in TIME_LIMITS:
            outcome = run(command, file, f"{flags} --time-limit {limit}")
            is_right &= outcome.code == 0 or "time limit" in outcome.message
            delays.append(outcome.seconds - limit)
        print(f"| {name} | {max(delays):.2f} |", flush=True)

    print("\n| Past the limit | Refused in (s) | MB |\n|---|--:|--:|")
    for name, text in EXCESSES.items():
        file.write_text(text)
        outcome = run(command, file, "roots --relative-radius 1e-30")
        is_right &= outcome.code == 1
        print(f"| {name} | {outcome.seconds:.2f} | {outcome.megabytes:.0f} |")

    print("\n| Syntax | 10^6 numbers (s) | MB | Time over 10^5 | Memory over 10^5 |")
    print("|---|--:|--:|--:|--:|")
    numbers = [f"{random.uniform(-9, 9):.15f}" for _ in range(1_000_000)]
    for name, spell in SYNTAXES.items():
        outcomes = []
        for count in (100_000, 1_000_000):
            file.write_text(spell(numbers[:count]))
            outcomes.append(min(run(command, file, "roots --count") for _ in range(3)))
        small, large = outcomes
        is_right &= small.code == large.code == 0
        figures = f"{large.seconds:.2f} | {large.megabytes:.0f}"
        growth = large.seconds / small.seconds, large.megabytes / small.megabytes
        print(f"| {name} | {figures} | {growth[0]:.1f} | {growth[1]:.1f} |")
    return is_right


def main() -> None:
    parser = argparse.ArgumentParser("python3 -m bench.limits", description=__doc__)
    parser.add_argument("--pwpoly", type=Path, metavar="FILE", help="time this")
    given = parser.parse_args().pwpoly
    machine.install("time")
    with tempfile.TemporaryDirectory(prefix="pwpoly-bench-") as scratch:
        if not measure((given or machine.build()).resolve(), Path(scratch) / "input"):
            sys.exit("bench: a run ended otherwise than it should")


if __name__ == "__main__":
    main()
