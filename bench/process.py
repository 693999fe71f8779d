"""Runs and times whole processes."""

import os
import subprocess
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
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


def run_driver(command: Command, output: Path) -> tuple[list[float], list[str]]:
    """Gives the times that a driver measured in its process, and its answers."""
    run(command, output)
    times, *answers = output.read_text().splitlines()
    return [float(seconds) for seconds in times.split()], answers


@contextmanager
def environment(name: str, value: str) -> Iterator[None]:
    """Sets a variable for the processes that start meanwhile."""
    before = os.environ.get(name)
    os.environ[name] = value
    try:
        yield
    finally:
        if before is None:
            del os.environ[name]
        else:
            os.environ[name] = before
