"""Where the time goes: perf samples the stack, whose source lines tell the phase."""

import re
import subprocess
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..problem import Failure, Problem
from ..process import Command, run
from ..pwpoly import check_solution, read_discs
from ..report import Report
from ..session import Plan, Session

# A sample belongs to the first phase that matches the function or file of any frame.
PATTERNS = {
    "FFT": r"src/arith/fft",
    "Proof": r"src/roots/(certify|gerschgorin|small/proof)|^\w*prove\w*\b.* \S*src/roots/",
    "Search": r"src/roots/(sectors|search|aberth|count|group|stragglers|small)",
    "Merging": r"src/roots/(merge|found|answer)",
    "Expansion": r"src/piecewise/|src/poly/(profile|polygon)|src/roots/dominance",
    "Reading": r"src/format/(pol|scanner)|^read\w*\b.* \S*src/bin/",
    "Printing": r"src/format/|^(print|write)\w*\b.* \S*src/bin/",
}
PHASES = ("Reading", "Expansion", "FFT", "Search", "Proof", "Merging", "Printing")
OTHER = "Other"
LEAST_SAMPLES = 1_500
RECORD = ("--event=cpu-clock", "--freq=2000", "--call-graph=dwarf,32768", "--quiet")

Stack = list[int]


def profile(session: Session, plan: Plan, report: Report) -> None:
    report.table("<Family", "Degree", "<Goal", *PHASES, OTHER)
    for problem in plan.problems():
        with report.attempt(problem):
            counts = Counter(sample(session, problem))
            shares = (
                f"{counts[name] / counts.total():.0%}" for name in (*PHASES, OTHER)
            )
            report.row(problem.family, problem.degree, str(problem.goal), *shares)


def phase(frames: Iterable[str]) -> str:
    text = "\n".join(frames)
    matching = (
        name for name, p in PATTERNS.items() if re.search(p, text, re.MULTILINE)
    )
    return next(matching, OTHER)


def sample(session: Session, problem: Problem) -> list[str]:
    """The phase of each sample."""
    program, pwpoly = session.tools.command_with_lines, session.pwpoly
    path = pwpoly.input_file(problem.family, problem.degree)
    _, *arguments = pwpoly.roots_command(path, problem.goal)
    data = session.scratch / "perf.data"
    record = ["perf", "record", *RECORD, "--no-buildid-cache", f"--output={data}"]
    stacks: list[Stack] = []
    while len(stacks) < LEAST_SAMPLES:
        data.unlink(missing_ok=True)
        run([*record, program, *arguments], pwpoly.output)
        if not (more := read_stacks(data, program)):
            raise Failure("perf took no samples")
        stacks += more
    check_solution(read_discs(pwpoly.output), problem, path)
    frames = source_frames(program, sorted({at for stack in stacks for at in stack}))
    return [phase(line for at in stack for line in frames[at]) for stack in stacks]


def read_stacks(data: Path, program: Path) -> list[Stack]:
    """Of each sample, the addresses that lie in the program."""
    # perf gives offsets in the file, which the segment of the code shifts.
    headers = output_of(["readelf", "--program-headers", "--wide", program])
    code = next(line.split() for line in headers.splitlines() if " R E " in line)
    shift = int(code[2], 16) - int(code[1], 16)
    script = ["perf", "script", f"--input={data}", "--fields=ip,dso", "--no-inline"]
    frame = re.compile(rf"^\s*([0-9a-f]+) \({re.escape(str(program))}\)$", re.MULTILINE)
    return [
        [int(offset, 16) + shift for offset in frame.findall(stack)]
        for stack in output_of(script).split("\n\n")
        if stack.strip()
    ]


def source_frames(program: Path, addresses: Sequence[int]) -> dict[int, list[str]]:
    """For each address, its function and those it is inlined in, with their files."""
    command: Command = ["addr2line", "-afiC", "-e", program]
    text = output_of(command, "\n".join(map(hex, addresses)))
    frames = {}
    for entry in f"\n{text}".split("\n0x")[1:]:
        address, *lines = entry.splitlines()
        pairs = zip(lines[::2], lines[1::2], strict=True)
        frames[int(address, 16)] = [f"{bare_name(f)} {file}" for f, file in pairs]
    return frames


def bare_name(function: str) -> str:
    """Without its path and its generic arguments."""
    return re.sub(r"<.*>$", "", function).split("::")[-1]


def output_of(command: Command, given: str = "") -> str:
    done = subprocess.run(
        command, input=given, capture_output=True, text=True, check=False
    )
    if done.returncode != 0:
        raise Failure(f"{command[0]}: {done.stderr.strip()}")
    return done.stdout
