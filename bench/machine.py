"""The programs that the benchmark needs, and the hardware that it runs on."""

import json
import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

from .problem import Failure
from .process import Command

CHECKOUT = Path(__file__).resolve().parent.parent
STORE = CHECKOUT / "target" / "bench"
VECTOR_FLAGS = {"avx512f": "AVX-512", "avx2": "AVX2", "asimd": "NEON"}


def install(*packages: str) -> None:
    """Installs what is missing of these Debian packages, and of those for the build."""
    script = 'set -e; source scripts/common.sh; install_packages "$@"'
    call(["bash", "-c", script, "bash", *packages], "installing Debian's packages")


def call(command: Command, purpose: str) -> None:
    """Runs a step of the set-up, whose messages must stay out of the tables."""
    step = subprocess.run(command, cwd=CHECKOUT, stdout=sys.stderr, check=False)
    if step.returncode != 0:
        raise Failure(f"{purpose} failed")


def cargo(*arguments: str) -> list[Path]:
    """Runs a command of Cargo that builds, and gives the files that it made."""
    home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
    program = shutil.which("cargo") or shutil.which(home / "bin" / "cargo")
    if program is None:
        raise Failure("cargo is not on the PATH. Install Rust, or give --pwpoly")
    install()
    flags = ["--release", "--locked", "--message-format=json-render-diagnostics"]
    command: Command = [program, *arguments, *flags]
    done = subprocess.run(command, cwd=CHECKOUT, stdout=subprocess.PIPE, check=False)
    if done.returncode != 0:
        raise Failure("the build failed")
    messages = map(json.loads, done.stdout.splitlines())
    return [Path(name) for m in messages for name in m.get("filenames", ())]


def build(product: str = "pwpoly", *flags: str) -> Path:
    """Builds for release, and gives the path of the file of this name."""
    return next(file for file in cargo("build", *flags) if file.name == product)


def version(program: str | Path, flag: str) -> str:
    try:
        return subprocess.check_output([program, flag], text=True).strip()
    except (OSError, subprocess.CalledProcessError) as error:
        raise Failure(f"cannot run {program}: {error}") from error


def processor_facts() -> dict[str, str]:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    return {k.strip(): v.strip() for k, _, v in (x.partition(":") for x in lines)}


def instruction_sets() -> list[str]:
    """From the widest down."""
    fields = processor_facts()
    flags = fields.get("flags", fields.get("Features", "")).split()
    return [name for flag, name in VECTOR_FLAGS.items() if flag in flags]


def hardware() -> str:
    fields = processor_facts()
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    processor = fields.get("model name", platform.machine())
    if "cpu family" in fields:
        processor += f" (family {fields['cpu family']}, model {fields.get('model')})"
    facts = [
        f"virtual {processor}"
        if "hypervisor" in fields.get("flags", "")
        else processor,
        *instruction_sets(),
        f"{os.cpu_count()} logical cores",
        f"{memory / 1e9:.0f} GB",
        f"{platform.system()} on {platform.machine()}",
    ]
    return ", ".join(facts)
