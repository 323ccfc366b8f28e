"""Runs the tests of a manifest on vsim-tw.

Exits with 0 when all pass, 1 when some do not, 2 for bad usage or a bad manifest, and 130 when interrupted.
"""
import argparse
import fnmatch
import os
import shlex
import shutil
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Sequence

from .manifest import Case, ManifestError, load_cases
from .reports import result_line, summary, write_junit
from .runner import Result, Runner, Verdict


def _variable(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError("expected NAME=VALUE")
    return name, value


def _seeds(text: str) -> list[int]:
    seeds: list[int] = []
    for part in text.split(","):
        first, _, last = part.partition("-")
        if not first.isdecimal() or not (last or first).isdecimal() or int(last or first) < int(first):
            raise argparse.ArgumentTypeError("expected numbers and ranges, such as 1-10,42")
        seeds += range(int(first), int(last or first) + 1)
    return seeds


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError("expected a positive number")
    return int(text)


def _make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="vsim-tw-regress", description=__doc__)
    add = parser.add_argument
    add("manifest", type=Path, help="a TOML file of tests")
    add("patterns", nargs="*", metavar="PATTERN", help="run only these tests or cases; * and ? are wildcards")
    add("-t", "--tag", action="append", default=[], help="run only the tests with this tag")
    add(
        "-j",
        "--jobs",
        type=_positive,
        default=len(os.sched_getaffinity(0)),
        help="cases at a time (default: the cores)",
    )
    add("-o", "--output", type=Path, default=Path("regress-out"), help="gets a folder for each case")
    add(
        "-V",
        "--variable",
        type=_variable,
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="set ${NAME}",
    )
    add(
        "--seeds", type=_seeds, default=[], help="replace the seeds of the tests that have any, as in 1-10,42"
    )
    add("--junit", type=Path, metavar="FILE.xml", help="write a JUnit report")
    add("--fail-fast", action="store_true", help="give up after the first case that does not pass")
    add("--list", action="store_true", help="print the names of the cases and run nothing")
    add("--simulator", help="the vsim-tw to run (default: beside this program, or on PATH)")
    add(
        "--launcher", type=shlex.split, default=["mpirun"], help="starts cases that have ranks; -n N is added"
    )
    return parser


def _is_selected(case: Case, patterns: Sequence[str], tags: Sequence[str]) -> bool:
    named = any(fnmatch.fnmatchcase(name, pattern) for pattern in patterns for name in (case.name, case.test))
    return (named or not patterns) and (not tags or any(tag in case.tags for tag in tags))


def _find_simulator(given: str | None) -> str | None:
    found = (
        shutil.which(given)
        if given
        else (shutil.which("vsim-tw", path=Path(sys.argv[0]).parent) or shutil.which("vsim-tw"))
    )
    return found and os.path.abspath(found)


def _run_all(runner: Runner, cases: Sequence[Case], jobs: int, fail_fast: bool) -> list[Result]:
    def run(case: Case) -> Result:
        result = runner.run(case)
        if fail_fast and result.verdict is not Verdict.PASSED:
            runner.cancel.set()
        return result

    with ThreadPoolExecutor(jobs) as pool:
        futures = [pool.submit(run, case) for case in cases]
        try:
            for future in as_completed(futures):
                if future.result().verdict is not Verdict.SKIPPED:
                    print(result_line(future.result()), flush=True)
        finally:
            runner.cancel.set()
    return [future.result() for future in futures]


def _run_and_report(arguments: argparse.Namespace, cases: Sequence[Case], simulator: str) -> int:
    runner = Runner(simulator, arguments.launcher, arguments.output.resolve())
    signals: list[int] = []

    def interrupt(number: int, _frame: object) -> None:
        signals.append(number)
        runner.cancel.set()

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, interrupt)
    # The cases have sessions of their own, so a closed terminal would not end them. Under nohup it is not to.
    if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        signal.signal(signal.SIGHUP, interrupt)
    start = time.monotonic()
    results = _run_all(runner, cases, arguments.jobs, arguments.fail_fast)
    print(summary(results, time.monotonic() - start))
    if arguments.junit:
        write_junit(results, arguments.junit)
    if signals:
        return 128 + signals[0]
    return 0 if all(result.verdict is Verdict.PASSED for result in results) else 1


def main() -> None:
    parser = _make_parser()
    arguments = parser.parse_intermixed_args()
    try:
        cases = load_cases(arguments.manifest, dict(arguments.variable), arguments.seeds)
    except ManifestError as error:
        parser.exit(2, f"{error}\n")
    cases = [case for case in cases if _is_selected(case, arguments.patterns, arguments.tag)]
    if not cases:
        parser.exit(2, f"{arguments.manifest}: error: no test is selected\n")
    if arguments.list:
        print("\n".join(case.name for case in cases))
        return
    simulator = _find_simulator(arguments.simulator)
    if simulator is None:
        parser.exit(2, f"error: cannot find {arguments.simulator or 'vsim-tw'}; name it with --simulator\n")
    try:
        sys.exit(_run_and_report(arguments, cases, simulator))
    except OSError as error:
        parser.exit(2, f"error: {error}\n")
