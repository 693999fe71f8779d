"""Times pwpoly, alone and against MPSolve, checks every answer, and prints Markdown."""

import argparse
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from . import machine, tables
from .parts import PARTS, WEIGHTED, Part
from .problem import Failure, Goal, positive
from .pwpoly import Pwpoly


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m bench", description=__doc__)
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)} (default: all)")
    add("--families", nargs="+", choices=[*WEIGHTED, "resultant"], help="use these")
    add("--degrees", nargs="+", type=positive, metavar="D", help="use these degrees")
    accuracy = parser.add_mutually_exclusive_group()
    for unit in ("bits", "digits"):
        meaning = f"replace each goal but isolation with these {unit}"
        accuracy.add_argument(
            f"--{unit}", nargs="+", type=positive, metavar="N", help=meaning
        )
    add("--seed", type=int, default=1, help="for pwpoly gen (default: 1)")
    add("--runs", type=positive, default=5, help="of pwpoly per median (default: 5)")
    add(
        "--peer",
        action=argparse.BooleanOptionalAction,
        help="run MPSolve in every part, or in none",
    )
    add(
        "--peer-limit",
        type=positive,
        default=900,
        metavar="SECONDS",
        help="stop MPSolve after this long (default: 900)",
    )
    add("--pwpoly", type=Path, metavar="FILE", help="time this instead of building")
    arguments = parser.parse_args()
    for name in arguments.parts:
        if name not in PARTS:
            parser.error(f"'{name}' is not one of {', '.join(PARTS)}")
    return arguments


def adjust(part: Part, arguments: argparse.Namespace) -> Part:
    accuracies = [Goal("bits", amount) for amount in arguments.bits or ()]
    accuracies += [Goal("digits", amount) for amount in arguments.digits or ()]
    isolation = tuple(goal for goal in part.goals if goal.kind == "isolate")
    keeps_goals = not accuracies or isolation == part.goals
    return replace(
        part,
        families=tuple(arguments.families or part.families),
        degrees=tuple(arguments.degrees or part.degrees),
        goals=part.goals if keeps_goals else (*isolation, *accuracies),
        with_peer=part.with_peer if arguments.peer is None else arguments.peer,
    )


def report(arguments: argparse.Namespace) -> int:
    """Gives the number of problems that failed."""
    parts = [adjust(PARTS[name], arguments) for name in arguments.parts or PARTS]
    needs = {
        "mpsolve": any(part.with_peer for part in parts),
        "time": any(part.with_memory for part in parts),
    }
    machine.require(program for program, needed in needs.items() if needed)
    command = (arguments.pwpoly or machine.build()).resolve()
    versions = [machine.version(command, "--version")]
    if needs["mpsolve"]:
        versions.append(machine.version("mpsolve", "-v"))

    print(f"- Hardware: {machine.hardware()}")
    print(f"- Programs: {', '.join(versions)}")
    print(f"- Whole processes on one thread, seed {arguments.seed}")
    print(f"- pwpoly's times are medians of {arguments.runs}")
    if needs["mpsolve"]:
        print("- MPSolve runs once; > marks a run that was stopped")
    failures = 0
    with tempfile.TemporaryDirectory(prefix="pwpoly-bench-") as folder:
        pwpoly = Pwpoly(command, Path(folder), arguments.seed, arguments.runs)
        for part in parts:
            print(f"\n## {part.title}\n")
            problems = part.problems()
            if part.with_peer:
                limit = arguments.peer_limit
                failures += tables.against_mpsolve(pwpoly, problems, limit)
            else:
                failures += tables.alone(pwpoly, problems, with_memory=part.with_memory)
    return failures


def main() -> None:
    try:
        failures = report(parse_arguments())
    except (Failure, OSError) as failure:
        sys.exit(f"bench: {failure}")
    except KeyboardInterrupt:
        sys.exit("bench: interrupted")
    if failures > 0:
        sys.exit(f"bench: {failures} of the measurements failed")


if __name__ == "__main__":
    main()
