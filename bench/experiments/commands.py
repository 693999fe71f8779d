"""Roots through the command: against MPSolve, or alone."""

from .. import mpsolve
from ..problem import ISOLATE, WEIGHTED, Goal, Problem
from ..report import Figure, Report, Target, gain
from ..session import Plan, Session

# MPSolve is stopped once it has taken this many times what a target needs.
MARGIN = 1.2
QUICK_LIMIT = 3
CUSTOM_LIMIT = 900


def against_mpsolve(work: str, factor: int) -> Target:
    return Target(f"{work}, whole process", f"{factor:,} times MPSolve", factor)


WEIGHTED_TARGETS = {
    (20_000, ISOLATE): against_mpsolve("Isolation, degree 20,000", 1_000),
    (6_400, ISOLATE): against_mpsolve("Isolation, degree 6,400", 100),
    (1_600, ISOLATE): against_mpsolve("Isolation, degree 1,600", 30),
    (1_600, Goal("digits", 300)): against_mpsolve("300 digits, degree 1,600", 10),
}
TARGETS = {
    Problem("resultant", 3_600, ISOLATE): against_mpsolve(
        "Isolation, degree 3,600", 100
    ),
    **{
        Problem(family, *size): target
        for size, target in WEIGHTED_TARGETS.items()
        for family in WEIGHTED
    },
}


def solve(session: Session, plan: Plan, report: Report) -> None:
    (race if plan.with_peer else alone)(session, plan, report)


def alone(session: Session, plan: Plan, report: Report) -> None:
    report.table("<Family", "Degree", "<Goal", "Time (s)", "Per root (µs)")
    by_goal = len(plan.degrees) == 1 and len({goal.kind for goal in plan.goals}) == 1
    if by_goal:
        report.axes = (plan.goals[0].kind.capitalize(), "Seconds")
    for problem in plan.problems():
        family, degree, goal = problem.family, problem.degree, problem.goal
        with report.attempt(problem):
            seconds = session.pwpoly.solve(problem).seconds
            report.row(family, degree, str(goal), seconds, seconds / degree * 1e6)
            if by_goal and len(plan.goals) > 1:
                report.plot(f"Degree {degree:,}", family, goal.amount, Figure(seconds))
            elif len(plan.degrees) > 1:
                report.plot(str(goal), family, degree, Figure(seconds))


def race(session: Session, plan: Plan, report: Report) -> None:
    peers = [f"`{algorithm}` (s)" for algorithm in mpsolve.ALGORITHMS]
    report.say(f"Against {session.tools.mpsolve_version}:")
    report.table("<Family", "Degree", "<Goal", "pwpoly (s)", *peers, "Times faster")
    # MPSolve's last time over the square of the degree, for each family and goal.
    paces: dict[tuple[str, Goal], float] = {}
    for problem in plan.problems():
        family, degree, goal = problem.family, problem.degree, problem.goal
        with report.attempt(problem):
            answer = session.careful_pwpoly.solve(problem)
            cells = family, degree, str(goal), answer.seconds
            panel = family if len(plan.goals) == 1 else f"{family}, {goal}"
            if len(plan.degrees) > 1:
                report.plot(panel, "pwpoly", degree, Figure(answer.seconds))
            expected = paces.get((family, goal), 0) * degree**2
            limit = time_limit(session, plan, problem, answer.seconds, expected)
            if limit is None:
                report.row(*cells, None, None, None)
                continue
            path = session.pwpoly.input_file(family, degree)
            times = [
                Figure(t.seconds, "lower bound" if t.is_lower_bound else "measured")
                for t in mpsolve.race(
                    path, problem, answer.discs, limit, session.scratch
                )
            ]
            best = min(times, key=lambda time: (time.value, time.kind != "measured"))
            paces[family, goal] = best.value / degree**2
            report.row(*cells, *times, gain(best.over(answer.seconds)))
            if len(plan.degrees) > 1:
                report.plot(panel, "MPSolve", degree, best)
            if problem in TARGETS:
                report.judge(TARGETS[problem], family, best.over(answer.seconds))


def time_limit(
    session: Session, plan: Plan, problem: Problem, ours: float, expected: float
) -> float | None:
    """There is none if MPSolve is not worth starting: it would be stopped, to no end."""
    if session.peer_limit is not None:
        return session.peer_limit
    if problem in TARGETS:
        limit = max(plan.patience, MARGIN * TARGETS[problem].limit * ours)
    elif plan.is_custom:
        limit = CUSTOM_LIMIT
    elif expected > (QUICK_LIMIT if session.is_quick else plan.patience):
        return None
    else:
        limit = plan.patience
    return min(limit, QUICK_LIMIT) if session.is_quick else limit
