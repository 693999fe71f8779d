"""Holds our mps/*.h against the compilers, our library and MPSolve's header."""

import argparse
import re
import subprocess
import sys
from pathlib import Path

INCLUDE = Path(__file__).resolve().parents[1] / "include"
HEADERS = sorted(INCLUDE.glob("mps/*.h"))
STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]
LANGUAGES = [("c", "c99"), ("c", "c11"), ("c++", "c++17")]
PROTOTYPE = re.compile(r"^(?!typedef|static)\w[\w *]*?(\w+)\([^;{]*\);", re.MULTILINE)
CONSTANT = re.compile(r"^extern const \w+ (\w+);", re.MULTILINE)
# mps::Polynomial::fromString serves programs that are already built. No class is behind it.
BINARY_ONLY = {"_ZN3mps10Polynomial10fromStringEP11mps_contextPKc"}


def declarations(*patterns: re.Pattern[str]) -> dict[str, str]:
    text = "".join(header.read_text() for header in HEADERS)
    found = {x[1]: x[0] for pattern in patterns for x in pattern.finditer(text)}
    if not found:
        sys.exit(f"the headers in {INCLUDE} declare nothing")
    return found


def check_syntax(compiler: str, options: list[str], source: str) -> None:
    command = [compiler, "-fsyntax-only", *options, "-"]
    if subprocess.run(command, input=source, text=True, check=False).returncode != 0:
        sys.exit(f"{' '.join(command)} rejects:\n{source:.200}")


def compile_alone(compiler: str) -> None:
    for language, standard in LANGUAGES:
        options = [*STRICT, f"-I{INCLUDE}", f"-std={standard}", "-x", language]
        # The declaration keeps a header of macros from being an empty file.
        for header in HEADERS:
            check_syntax(compiler, options, f"#include <mps/{header.name}>\nint x;\n")
        for order in ("stdbool.h", "mps/mps.h"), ("mps/mps.h", "stdbool.h"):
            includes = "".join(f"#include <{name}>\n" for name in order)
            check_syntax(compiler, options, includes + "mps_boolean x = true;\n")


def match_exports(compiler: str, nm: str, library: str) -> None:
    command = [nm, "--dynamic", "--defined-only", "--format=posix", library]
    rows = map(str.split, subprocess.check_output(command, text=True).splitlines())
    sizes = {row[0]: int(row[-1], 16) for row in rows}
    declared = declarations(PROTOTYPE, CONSTANT).keys() | BINARY_ONLY
    if sizes.keys() != declared:
        sys.exit(
            f"only exported: {sorted(sizes.keys() - declared)}\n"
            f"only declared: {sorted(declared - sizes.keys())}"
        )
    # An executable copies each constant, by the size that it was linked with.
    source = "#include <mps/mps.h>\n" + "".join(
        f'_Static_assert(sizeof {name} == {sizes[name]}, "{name}");\n'
        for name in declarations(CONSTANT)
    )
    check_syntax(compiler, [f"-I{INCLUDE}", "-x", "c"], source)


def match_original(compiler: str, include: str) -> None:
    """C rejects a second declaration of a name unless the types agree."""
    private = "typedef struct mps_thread_pool mps_thread_pool;\n"
    ours = "\n".join(declarations(PROTOTYPE, CONSTANT).values())
    source = "#include <mps/mps.h>\n" + private + ours
    check_syntax(compiler, ["-isystem", include, "-x", "c"], source)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("compiler")
    checks = parser.add_mutually_exclusive_group(required=True)
    checks.add_argument("--alone", action="store_true")
    checks.add_argument("--exports", nargs=2, metavar=("NM", "LIBRARY"))
    checks.add_argument("--original", metavar="INCLUDE_DIR")
    arguments = parser.parse_args()
    if arguments.alone:
        compile_alone(arguments.compiler)
    elif arguments.exports:
        match_exports(arguments.compiler, *arguments.exports)
    else:
        match_original(arguments.compiler, arguments.original)


if __name__ == "__main__":
    main()
