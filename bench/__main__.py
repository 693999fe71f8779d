"""Times pwpoly and its peers, checks every answer, and prints Markdown.

It installs what it lacks: Debian's packages, and Python's under target/bench.
"""

import argparse
import gc
import sys
import tempfile
import time
from dataclasses import replace
from itertools import product
from pathlib import Path

from . import machine, page
from .parts import PARTS, Part
from .problem import WEIGHTED, Failure, Goal, positive
from .pwpoly import Pwpoly
from .report import Report
from .session import Plan, Session
from .tools import Tools


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m bench", description=__doc__)
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)} (default: all)")
    add("--quick", action="store_true", help="fewer sizes and short limits: minutes")
    add("--write", action="store_true", help="put the results in docs/performance.md")
    add(
        "--prepare", action="store_true", help="only install, build and make the inputs"
    )
    add("--families", nargs="+", choices=[*WEIGHTED, "resultant"], help="use these")
    add("--degrees", nargs="+", type=positive, metavar="D", help="use these degrees")
    accuracy = parser.add_mutually_exclusive_group()
    for unit in ("bits", "digits"):
        meaning = f"replace each goal but isolation with these {unit}"
        accuracy.add_argument(
            f"--{unit}", nargs="+", type=positive, metavar="N", help=meaning
        )
    add("--seed", type=int, default=1, help="for pwpoly gen (default: 1)")
    add("--runs", type=positive, help="of the command per median (default: up to 11)")
    add(
        "--peer",
        action=argparse.BooleanOptionalAction,
        help="run MPSolve's command in every part that times ours, or in none",
    )
    add(
        "--peer-limit",
        type=positive,
        metavar="SECONDS",
        help="stop MPSolve after this long (default: once a target is proved)",
    )
    add(
        "--pwpoly",
        type=Path,
        metavar="FILE",
        help="time this and the library beside it, except in phases and kernels",
    )
    arguments = parser.parse_args()
    for name in arguments.parts:
        if name not in PARTS:
            parser.error(f"'{name}' is not one of {', '.join(PARTS)}")
    return arguments


def adjust(part: Part, arguments: argparse.Namespace) -> Plan:
    plan = part.quick_plan() if arguments.quick else part.plan
    accuracies = [Goal("bits", amount) for amount in arguments.bits or ()]
    accuracies += [Goal("digits", amount) for amount in arguments.digits or ()]
    isolation = tuple(goal for goal in plan.goals if goal.kind == "isolate")
    keeps_goals = not accuracies or isolation == plan.goals
    return replace(
        plan,
        families=tuple(plan.families and (arguments.families or plan.families)),
        degrees=tuple(plan.degrees and (arguments.degrees or plan.degrees)),
        goals=plan.goals if keeps_goals else (*isolation, *accuracies),
        with_peer=plan.with_peer if arguments.peer is None else arguments.peer,
        is_custom=bool(arguments.degrees or arguments.peer or not keeps_goals),
    )


def chosen_plans(arguments: argparse.Namespace) -> dict[str, Plan]:
    names = arguments.parts or [
        name
        for name, part in PARTS.items()
        if not arguments.quick or part.quick_degrees is not None
    ]
    return {name: adjust(PARTS[name], arguments) for name in names}


def prepare(session: Session, plans: dict[str, Plan]) -> None:
    """Does all the installing and building, so that none of it can fail late."""
    for name, plan in plans.items():
        for tool in (*PARTS[name].tools, *["mpsolve_version"] * plan.with_peer):
            getattr(session.tools, tool)


def setting(session: Session) -> list[str]:
    return [
        f"- Hardware: {machine.hardware()}",
        f"- Program: {machine.version(session.tools.command, '--version')}",
        f"- One thread unless stated, seed {session.pwpoly.seed}",
    ]


def run_part(session: Session, name: str, plan: Plan) -> Report:
    report, start = Report(), time.monotonic()
    print(f"\n## {PARTS[name].title}\n")
    with report.attempt(name):
        PARTS[name].experiment(session, plan, report)
    for failure in report.failures:
        print(f"\n{failure}")
    print(f"\nThe part `{name}` took {time.monotonic() - start:.0f} s.", flush=True)
    return report


def write(session: Session, name: str, report: Report) -> None:
    lines = list(report.lines)
    if report.panels:
        plot = page.draw(session.tools, name, report)
        lines = [f"![{PARTS[name].title}]({plot})", "", *lines]
    if session.is_quick:
        lines += ["", "These figures are from the quick mode."]
    text = page.with_block(page.PAGE.read_text(), name, lines)
    text = page.with_block(text, "setting", setting(session))
    rows = page.verdict_rows(name, report, session.is_quick)
    page.PAGE.write_text(page.with_verdicts(text, name, rows, list(PARTS)))


def benchmark(arguments: argparse.Namespace, scratch: Path) -> int:
    """Gives the number of measurements that failed."""
    plans, tools = chosen_plans(arguments), Tools(scratch, arguments.pwpoly)
    pwpoly = Pwpoly(tools.command, scratch, arguments.seed, arguments.runs)
    session = Session(tools, pwpoly, arguments.quick, arguments.peer_limit)
    prepare(session, plans)
    if arguments.prepare:
        for plan in plans.values():
            for family, degree in product(plan.families, plan.degrees):
                pwpoly.input_file(family, degree)
        return 0

    print(*setting(session), sep="\n")
    print("- Times are medians; > marks a run that was stopped, ≈ a scaled sample")
    failures, verdicts = 0, []
    for name, plan in plans.items():
        report = run_part(session, name, plan)
        failures += len(report.failures)
        verdicts += page.verdict_rows(name, report, session.is_quick)
        if arguments.write and not report.failures:
            write(session, name, report)
    if verdicts:
        print("\n## Targets\n", *page.VERDICT_HEADING, *verdicts, sep="\n")
    return failures


def main() -> None:
    # Millions of discs form no cycles, and looking for some would slow the checks.
    gc.disable()
    arguments = parse_arguments()
    try:
        with tempfile.TemporaryDirectory(prefix="pwpoly-bench-") as scratch:
            failures = benchmark(arguments, Path(scratch))
    except (Failure, OSError) as failure:
        sys.exit(f"bench: {failure}")
    except KeyboardInterrupt:
        sys.exit("bench: interrupted")
    if failures > 0:
        sys.exit(f"bench: {failures} of the measurements failed")


if __name__ == "__main__":
    main()
