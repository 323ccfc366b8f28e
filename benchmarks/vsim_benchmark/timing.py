"""Runs one command and measures it."""
import os
import shlex
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping, Sequence

_EXIT_OF_TIMEOUT = 124


class RunFailure(Exception):
    """A command failed or printed the wrong thing."""


@dataclass(frozen=True)
class Timing:
    seconds: float
    cpu_seconds: float
    peak_megabytes: float
    output: str


def run_timed(command: Sequence[str], folder: Path, limit: float, environment: Mapping[str, str]) -> Timing:
    # GNU time is the parent because a child of this process would inherit its peak memory.
    with tempfile.NamedTemporaryFile("r") as usage:
        wrapped = [
            "time",
            "-f",
            "%U %S %M",
            "-o",
            usage.name,
            "timeout",
            "--foreground",
            "-k",
            "5",
            str(limit),
        ]
        start = time.perf_counter()
        done = subprocess.run(
            [*wrapped, *command],
            cwd=folder,
            env={**os.environ, **environment},
            text=True,
            errors="replace",
            stdin=subprocess.DEVNULL,
            capture_output=True,
        )
        seconds = time.perf_counter() - start
        if done.returncode == _EXIT_OF_TIMEOUT:
            raise RunFailure(f"over {limit:.0f} s")
        if done.returncode != 0:
            raise RunFailure(f"exit code {done.returncode}: {shlex.join(command)}\n{done.stderr[-2000:]}")
        user, system, kilobytes = map(float, usage.read().split())
    return Timing(seconds, user + system, kilobytes / 1024, done.stdout)
