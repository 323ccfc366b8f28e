"""Runs one case and judges it."""
import enum
import itertools
import re
import shlex
import threading
import time
from dataclasses import dataclass
from pathlib import Path

from .children import Cancelled, run_child
from .manifest import Case
from .text_file import read_saved_text


class Verdict(enum.Enum):
    PASSED = "passed"
    FAILED = "failed"
    TIMED_OUT = "timed out"
    ERROR = "could not run"
    SKIPPED = "not run"


@dataclass(frozen=True)
class Result:
    case: Case
    verdict: Verdict
    reason: str
    seconds: float
    folder: Path


class ReferenceFailure(Exception):
    """Icarus gave no output to compare with."""


def read_log(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="backslashreplace")


def first_difference(actual: str, expected: str, source: str) -> str | None:
    lines = itertools.zip_longest(actual.splitlines(keepends=True), expected.splitlines(keepends=True))
    for number, (got, wanted) in enumerate(lines, start=1):
        if got != wanted:
            shown = ["missing" if line is None else repr(line) for line in (got, wanted)]
            return f"line {number} is {shown[0]}, but in {source} it is {shown[1]}"
    return None


class Runner:
    """Safe to call from several threads. Each case runs in a folder of its name under `output`."""

    def __init__(self, simulator: str, launcher: list[str], output: Path) -> None:
        self._simulator = simulator
        self._launcher = launcher
        self._output = output
        self.cancel = threading.Event()
        # Variants that differ only in simulator options share one run of Icarus.
        self._references: dict[object, str] = {}
        self._reference_locks: dict[object, threading.Lock] = {}

    def run(self, case: Case) -> Result:
        folder = self._output / case.name
        seconds = 0.0
        try:
            if self.cancel.is_set():
                raise Cancelled()
            folder.mkdir(parents=True, exist_ok=True)
            command = self._command(case)
            (folder / "command").write_text(shlex.join(command) + "\n")
            start = time.monotonic()
            try:
                exit_code = run_child(command, folder, case.timeout, self.cancel)
            finally:
                seconds = time.monotonic() - start
            fault = self._find_fault(case, exit_code, folder)
            return Result(case, Verdict.FAILED if fault else Verdict.PASSED, fault or "", seconds, folder)
        except Cancelled:
            return Result(case, Verdict.SKIPPED, "", seconds, folder)
        except TimeoutError as error:
            return Result(case, Verdict.TIMED_OUT, str(error), seconds, folder)
        except (OSError, ReferenceFailure) as error:
            return Result(case, Verdict.ERROR, str(error), seconds, folder)

    def _command(self, case: Case) -> list[str]:
        launcher = [*self._launcher, "-n", str(case.ranks)] if case.ranks > 1 else []
        return [
            *launcher,
            self._simulator,
            *case.source_options,
            *case.options,
            *case.sources,
            *case.plusargs,
        ]

    def _find_fault(self, case: Case, exit_code: int, folder: Path) -> str | None:
        if exit_code < 0:
            return f"ended by signal {-exit_code}"
        if exit_code != case.exit_code:
            return f"exit code {exit_code}, not {case.exit_code}"
        output = read_log(folder / "stdout")
        found = case.must_not_print is not None and re.search(case.must_not_print, output, re.MULTILINE)
        if found:
            return f"printed {found[0]!r}"
        if case.must_print is not None and not re.search(case.must_print, output, re.MULTILINE):
            return f"did not print {case.must_print!r}"
        if case.expected_output is not None:
            expected = Path(case.expected_output)
            wanted = read_saved_text(expected, errors="backslashreplace")
            if difference := first_difference(output, wanted, expected.name):
                return difference
        if case.compare_with_icarus:
            return first_difference(output, self._reference(case, folder / "icarus"), "Icarus's output")
        return None

    def _reference(self, case: Case, folder: Path) -> str:
        key = (case.sources, case.source_options, case.plusargs)
        with self._reference_locks.setdefault(key, threading.Lock()):
            if key not in self._references:
                self._references[key] = self._run_icarus(case, folder)
            return self._references[key]

    def _run_icarus(self, case: Case, folder: Path) -> str:
        folder.mkdir(exist_ok=True)
        compile_command = ["iverilog", "-o", "design.vvp", *case.source_options, *case.sources]
        try:
            if run_child(compile_command, folder, case.timeout, self.cancel) != 0:
                raise ReferenceFailure(f"iverilog failed; see {folder / 'stderr'}")
            run_child(["vvp", "-n", "design.vvp", *case.plusargs], folder, case.timeout, self.cancel)
        except TimeoutError as error:
            raise ReferenceFailure(f"Icarus: {error}") from error
        finally:
            (folder / "design.vvp").unlink(missing_ok=True)
        return read_log(folder / "stdout")
