"""Verdicts, the page, and the rest of what turns measurements into claims."""

import tempfile
import unittest
from pathlib import Path

from . import page
from .experiments.phases import bare_name, phase
from .parts import PARTS
from .problem import Failure
from .pwpoly import Pwpoly
from .report import Figure, Report, Target

FAST = Target("Work", "30 times", 30)


class Verdicts(unittest.TestCase):
    def test_verdicts(self) -> None:
        small = Target("Work", "at most 3 times", 3, is_ceiling=True)
        for target, figures, verdict in [
            (FAST, [Figure(30), Figure(31, "lower bound")], "met"),
            (FAST, [Figure(99), Figure(29, "lower bound")], "not shown"),
            (FAST, [Figure(29, "scaled"), Figure(29, "lower bound")], "**missed**"),
            (small, [Figure(2), Figure(3)], "met"),
            (small, [Figure(2), Figure(3.1)], "**missed**"),
        ]:
            self.assertEqual(target.verdict(figures), verdict)

    def test_a_failure_spoils_the_verdicts(self) -> None:
        report = Report()
        report.judge(FAST, "flat", Figure(40, "lower bound"))
        self.assertEqual(
            report.verdicts(), [["Work", "30 times", "flat: > 40.0", "met"]]
        )
        with report.attempt("elliptic"):
            raise Failure("wrong")
        self.assertEqual(report.verdicts()[0][-1], "**failed**")

    def test_runs_must_print_the_same(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            timer = Pwpoly(Path(), Path(folder), seed=1, runs=2)
            self.assertEqual(len(timer.time(["echo", "a"], ["echo", "a"])), 2)
            with self.assertRaisesRegex(Failure, "different answers"):
                timer.time(["echo", "a"], ["echo", "b"])

    def test_phases(self) -> None:
        solver = ["solve /x/src/roots/sectors.rs:9", "main /x/src/bin/main.rs:1"]
        self.assertEqual(phase(["add /x/src/arith/lanes.rs:1", *solver]), "Search")
        self.assertEqual(phase(["prove /x/src/roots/sectors.rs:1", *solver]), "Proof")
        self.assertEqual(phase(solver[1:]), "Other")
        for function in ("prove<x::Y<z::V4>>", "x::Solver<A>::prove"):
            self.assertEqual(bare_name(function), "prove")


class Page(unittest.TestCase):
    def test_a_part_replaces_only_its_own(self) -> None:
        text = page.PAGE.read_text()
        for name in PARTS:
            text = page.with_block(text, name, [f"old {name}"])
        changed = page.with_block(text, "small", ["new"])
        self.assertEqual(changed, text.replace("old small", "new"))
        with self.assertRaisesRegex(Failure, "no markers"):
            page.with_block(text, "tiny", [])

    def test_verdicts_of_other_parts_stay(self) -> None:
        text = "<!-- bench targets -->\n<!-- end -->"
        for name, row in [("b", "1 `b --quick`"), ("a", "2 `a`"), ("b", "3 `b`")]:
            text = page.with_verdicts(text, name, [row], order="ab")
        rows = page.find_block(text, "targets").group().strip().splitlines()
        self.assertEqual(rows, [*page.VERDICT_HEADING, "2 `a`", "3 `b`"])
