"""Runs and times whole processes."""

import subprocess
import threading
import time
from collections.abc import Sequence
from pathlib import Path

from .problem import Failure

Command = Sequence[str | Path]


class Stopped(Failure):
    """A process reached its time limit."""


def run(command: Command, output: Path, limit: float | None = None) -> float:
    """Sends standard output to a file, and gives the wall time in seconds."""
    stopped = threading.Event()
    with output.open("wb") as file:
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=file, stderr=subprocess.PIPE) as child:

            def stop() -> None:
                stopped.set()
                child.kill()

            # A wait with a timeout polls, which would blur short times.
            timer = threading.Timer(limit or 0, stop)
            if limit is not None:
                timer.start()
            try:
                _, errors = child.communicate()
                seconds = time.perf_counter() - start
            finally:
                timer.cancel()
                child.kill()
    if child.returncode == 0:
        return seconds
    if stopped.is_set():
        raise Stopped(f"stopped after {limit} s")
    message = " ".join(errors.decode(errors="replace").split())
    raise Failure(f"exit code {child.returncode}: {message or 'no message'}")
