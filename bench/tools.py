"""The programs that the experiments run. Each is installed or built when first needed."""

import sys
from functools import cached_property
from pathlib import Path

from . import machine
from .machine import CHECKOUT, STORE
from .problem import Failure

HERE = Path(__file__).resolve().parent
WARNINGS = ("-Wall", "-Wextra", "-Werror")


class Tools:
    def __init__(self, scratch: Path, command: Path | None = None) -> None:
        self.scratch, self.given_command = scratch, command

    @cached_property
    def command(self) -> Path:
        return (self.given_command or machine.build()).resolve()

    @cached_property
    def command_with_lines(self) -> Path:
        """The same code, with the source line of each instruction."""
        machine.install("linux-perf", "binutils")
        return machine.build(
            "pwpoly",
            "--package=pwpoly",
            "--bin=pwpoly",
            f"--target-dir={STORE / 'lines'}",
            '--config=profile.release.debug="line-tables-only"',
        )

    @cached_property
    def unit_tests(self) -> Path:
        files = machine.cargo("test", "--package=pwpoly", "--lib", "--no-run")
        return next(f for f in files if f.name.startswith("pwpoly-") and not f.suffix)

    @cached_property
    def mpsolve_version(self) -> str:
        machine.install("mpsolve")
        return machine.version("mpsolve", "-v")

    @cached_property
    def time(self) -> str:
        machine.install("time")
        return "time"

    @cached_property
    def python(self) -> Path:
        """That of a virtual environment with FLINT, numpy and matplotlib."""
        venv, wanted = STORE / "venv", HERE / "requirements.txt"
        python, installed = venv / "bin" / "python", venv / wanted.name
        if not installed.exists() or installed.read_text() != wanted.read_text():
            machine.install("python3-venv")
            machine.call([sys.executable, "-m", "venv", venv], f"making {venv}")
            pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
            machine.call([python, *pip, "-r", wanted], "installing Python's packages")
            installed.write_text(wanted.read_text())
        return python

    @cached_property
    def roots_pwpoly(self) -> Path:
        return self.compile("roots_pwpoly", *self.pwpoly_flags())

    @cached_property
    def roots_libmps(self) -> Path:
        machine.install("libmps-dev")
        return self.compile("roots_libmps", "-lmps", "-lgmp")

    @cached_property
    def values(self) -> Path:
        return self.compile("values", *self.pwpoly_flags(), *arb_flags())

    @cached_property
    def check_values(self) -> Path:
        return self.compile("check_values", *arb_flags())

    @cached_property
    def check_roots(self) -> Path:
        return self.compile("check_roots", *arb_flags())

    def pwpoly_flags(self) -> list[str]:
        folder = self.command.parent
        for libraries in (folder, folder.parent / "lib"):
            if (libraries / "libpwpoly.so").exists():
                # Unlike a run path, this cannot be overridden by LD_LIBRARY_PATH.
                search = f"-Wl,--disable-new-dtags,-rpath,{libraries}"
                return [f"-I{CHECKOUT}/include", f"-L{libraries}", search, "-lpwpoly"]
        raise Failure(f"there is no libpwpoly.so beside {self.command}")

    def compile(self, name: str, *flags: str) -> Path:
        """The Horner loop is a peer, and gets all that the compiler can do."""
        machine.install()
        source, program = HERE / "drivers" / f"{name}.c", self.scratch / name
        options = ["-O3", "-march=native", "-ffp-contract=fast", *WARNINGS]
        command = ["gcc", *options, str(source), "-o", str(program), *flags, "-lm"]
        machine.call(command, f"compiling {source.name}")
        return program


def arb_flags() -> list[str]:
    machine.install("libflint-arb-dev")
    return ["-lflint-arb", "-lflint", "-lgmp"]
