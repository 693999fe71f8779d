"""Small polynomials at 53 bits, in process, against libmps, FLINT and numpy."""

from ..report import Figure, Report, Target, gain
from ..session import Plan, Session
from ..solving import KINDS, Contest, Polynomials

JUDGED_DEGREES = (4, 20, 100)
WORK = "53 bits at degrees 4, 20 and 100, in process"
TARGETS = {
    "libmps": Target(WORK, "30 times libmps", 30),
    "FLINT": Target(WORK, "ahead of FLINT", 1),
    "numpy": Target(WORK, "ahead of numpy", 1),
}
BATCH_DEGREES = range(4, 21)
BATCH = Target("A batch at degrees 4 to 20", "2 times our single calls", 2)
# The roots of all the polynomials of one measurement.
ROOTS, QUICK_ROOTS = 3_200, 800


def contest(session: Session, kind: str, degree: int) -> Contest:
    count = max(1, (QUICK_ROOTS if session.is_quick else ROOTS) // degree)
    given = Polynomials.random(kind, degree, count, session.pwpoly.seed)
    return Contest(session, given, 53)


def compare(session: Session, plan: Plan, report: Report) -> None:
    report.axes = ("Degree", "Microseconds a polynomial")
    report.say(
        "Microseconds for one polynomial, and each peer's time over a single call's:"
    )
    names = ["Single call", "In a batch", *TARGETS]
    report.table("<Kind", "Degree", *names, *(f"× {peer}" for peer in TARGETS))
    for kind in KINDS:
        for degree in plan.degrees:
            case = f"{kind} {degree}"
            with report.attempt(f"{kind}, degree {degree}"):
                solvers = contest(session, kind, degree)
                batch, single = solvers.pwpoly("batch"), solvers.pwpoly("single")
                peers = solvers.libmps(), solvers.flint(), solvers.numpy()
                times = [Figure(1e6 * seconds) for seconds in (single, batch, *peers)]
                gains = [Figure(seconds / single) for seconds in peers]
                report.row(kind, degree, *times, *map(gain, gains))
                for name, time in zip(names, times, strict=True):
                    report.plot(kind, name, degree, time)
                if degree in JUDGED_DEGREES:
                    for target, ratio in zip(TARGETS.values(), gains, strict=True):
                        report.judge(target, case, ratio)
                if degree in BATCH_DEGREES:
                    report.judge(BATCH, case, Figure(single / batch))
