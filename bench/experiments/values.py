"""d values at degree d, against Arb's rectangular splitting and a plain Horner loop."""

from ..evaluating import Evaluation, circle_points, paper_points
from ..report import Figure, Report, Target, gain
from ..session import Plan, Session

JUDGED_DEGREE = 40_000
WORK = "40,000 values at degree 40,000, 50 bits"
IN_PROCESS = Target(f"{WORK}, in process", "300 times Arb", 300)
BY_COMMAND = Target(f"{WORK}, through the command", "100 times Arb", 100)
NEAR_CIRCLE = "d values at degree d, near the unit circle"
AHEAD_OF_ARB = Target(NEAR_CIRCLE, "ahead of Arb from d = 10", 1)
AHEAD_OF_HORNER = Target(NEAR_CIRCLE, "ahead of Horner's loop from d = 10^5", 1)


def at_paper_points(session: Session, plan: Plan, report: Report) -> None:
    report.axes = ("Degree and points", "Seconds")
    report.say("Milliseconds for all the values, and Arb's time over ours:")
    times = "Building", "Evaluating", "One call", "Command", "Arb"
    report.table("<Family", "Degree", *times, "× call", "× command", "Checked")
    for family in plan.families:
        for degree in plan.degrees:
            with report.attempt(f"{family}, degree {degree:,}"):
                points = paper_points(degree, session.pwpoly.seed)
                is_judged = degree == JUDGED_DEGREE
                work = Evaluation(
                    session, family, degree, points, is_thorough=is_judged
                )
                building, evaluating = work.pwpoly("approx")
                (call,), command, arb = (
                    work.pwpoly("handles"),
                    work.command(),
                    work.arb(),
                )
                figures = [*map(Figure, (building, evaluating, call, command)), arb]
                gains = arb.over(call), arb.over(command)
                cells = [time.over(1e-3) for time in figures]
                report.row(family, degree, *cells, *map(gain, gains), work.checked)
                for name, time in zip(times, figures, strict=True):
                    if name != "Command":
                        report.plot(family, name, degree, time)
                if is_judged:
                    report.judge(IN_PROCESS, family, gains[0])
                    report.judge(BY_COMMAND, family, gains[1])


def near_circle(session: Session, plan: Plan, report: Report) -> None:
    report.axes = ("Degree and points", "Microseconds a value")
    report.say("Microseconds for one value, and each peer's time over ours:")
    names = "pwpoly", "Arb", "Horner"
    report.table("Degree", *names, "× Arb", "× Horner", "Checked")
    for degree in plan.degrees:
        with report.attempt(f"degree {degree:,}"):
            points = circle_points(degree, degree, session.pwpoly.seed)
            work = Evaluation(session, "hyperbolic", degree, points)
            (ours,), arb, horner = work.pwpoly("doubles"), work.arb(), work.horner()
            times = [time.over(1e-6 * degree) for time in (Figure(ours), arb, horner)]
            gains = arb.over(ours), horner.over(ours)
            report.row(degree, *times, *map(gain, gains), work.checked)
            for name, time in zip(names, times, strict=True):
                report.plot("hyperbolic, near the unit circle", name, degree, time)
            if degree >= 10:
                report.judge(AHEAD_OF_ARB, f"d = {degree:,}", gains[0])
            if degree >= 100_000:
                report.judge(AHEAD_OF_HORNER, f"d = {degree:,}", gains[1])
