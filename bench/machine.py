"""The programs that the benchmark needs, and the hardware that it runs on."""

import json
import os
import platform
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path

from .problem import Failure

CHECKOUT = Path(__file__).resolve().parent.parent
VECTOR_FLAGS = {"avx512f": "AVX-512", "avx2": "AVX2", "asimd": "NEON"}


def require(programs: Iterable[str]) -> None:
    """Each program comes in the Debian package of the same name."""
    missing = " ".join(name for name in programs if shutil.which(name) is None)
    if missing:
        raise Failure(f"programs are missing. On Debian: apt-get install {missing}")


def build(product: str = "pwpoly") -> Path:
    """Builds for release, and gives the path of the file of this name."""
    if shutil.which("cargo") is None:
        raise Failure("cargo is not on the PATH. Install Rust, or give --pwpoly")
    command = ["cargo", "build", "--release", "--locked"]
    command.append("--message-format=json-render-diagnostics")
    cargo = subprocess.run(command, cwd=CHECKOUT, stdout=subprocess.PIPE, check=False)
    if cargo.returncode != 0:
        raise Failure("the build failed. On Debian it needs libgmp-dev and libmpfr-dev")
    messages = map(json.loads, cargo.stdout.splitlines())
    files = (Path(name) for m in messages for name in m.get("filenames", ()))
    return next(file for file in files if file.name == product)


def version(program: str | Path, flag: str) -> str:
    try:
        return subprocess.check_output([program, flag], text=True).strip()
    except (OSError, subprocess.CalledProcessError) as error:
        raise Failure(f"cannot run {program}: {error}") from error


def hardware() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    fields = {k.strip(): v.strip() for k, _, v in (x.partition(":") for x in lines)}
    flags = fields.get("flags", fields.get("Features", "")).split()
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    facts = [
        fields.get("model name", platform.machine()),
        *(name for flag, name in VECTOR_FLAGS.items() if flag in flags),
        f"{os.cpu_count()} logical cores",
        f"{memory / 1e9:.0f} GB",
        f"{platform.system()} on {platform.machine()}",
    ]
    return ", ".join(facts)
