"""Child processes with time limits, which leave nothing running behind them."""
import contextlib
import os
import signal
import subprocess
import threading
import time
from pathlib import Path
from typing import Sequence

_POLL_SECONDS = 0.1
# Time for a simulator to finish its waveforms, and for mpirun to take its ranks down.
_GRACE_SECONDS = 3.0


class Cancelled(Exception):
    """The whole run is being given up."""


def _end(child: subprocess.Popen[bytes]) -> None:
    with contextlib.suppress(ProcessLookupError, subprocess.TimeoutExpired):
        os.killpg(child.pid, signal.SIGTERM)
        child.wait(_GRACE_SECONDS)
    with contextlib.suppress(ProcessLookupError):
        os.killpg(child.pid, signal.SIGKILL)
    child.wait()


def run_child(command: Sequence[str], folder: Path, timeout: float, cancel: threading.Event) -> int:
    """Runs in `folder`, into its files stdout and stderr. Raises `TimeoutError` after `timeout` seconds."""
    deadline = time.monotonic() + timeout
    with open(folder / "stdout", "wb") as stdout, open(folder / "stderr", "wb") as stderr:
        child = subprocess.Popen(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=stdout,
            stderr=stderr,
            start_new_session=True,
        )
    while not cancel.is_set() and time.monotonic() < deadline:
        with contextlib.suppress(subprocess.TimeoutExpired):
            return child.wait(_POLL_SECONDS)
    _end(child)
    raise Cancelled() if cancel.is_set() else TimeoutError(f"no end within {timeout:g} s")
