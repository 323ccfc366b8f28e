"""Runs a folder of Verilog tests on several settings of the simulator.

A test is NAME.v, NAME.sv, NAME.bench or NAME.vhd beside one or both of
  NAME.expected   its whole standard output
  NAME.error      lines that its standard error must each contain
Leading comment lines of the source may say
  // args: ...    further arguments, which win over the setting's
  // exit: N      the exit code, by default 0, or 2 for a test with no NAME.expected
Tests run in a copy of their folder, so they name its other files directly and may write files.
"""
import argparse
import difflib
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

SKIPPED = 77
BAD_INPUT = 2
SOURCE_SUFFIXES = (".v", ".sv", ".bench", ".vhd")
SETTINGS = {
    "interpreted": "--engine sequential --jit off",
    "compiled": "--engine sequential --jit always",
    "timewarp": "--engine timewarp -j 3 --lp-size 2 --window off --jit off",
    "racer": "--engine racer -j 2 --lp-size 3 --jit off",
}


@dataclass
class Case:
    source: Path
    arguments: list[str]
    exit_code: int
    output: Optional[str]
    errors: list[str]


def read_text(path: Path) -> Optional[str]:
    return path.read_bytes().decode("latin-1") if path.exists() else None


def read_case(source: Path) -> Optional[Case]:
    output, errors = (read_text(source.with_suffix(suffix)) for suffix in (".expected", ".error"))
    if output is None and errors is None:
        return None
    header = dict(re.findall(r"^(?://|#|--) *(args|exit): *(.*?)\r?$", read_text(source) or "", re.MULTILINE))
    exit_code = int(header.get("exit", BAD_INPUT if output is None else 0))
    return Case(source, shlex.split(header.get("args", "")), exit_code, output, (errors or "").splitlines())


def fault(case: Case, command: list[str], folder: Path, cache: Path) -> Optional[str]:
    try:
        result = subprocess.run(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=120,
            env={**os.environ, "XDG_CACHE_HOME": str(cache)},
        )
    except subprocess.TimeoutExpired:
        return "did not end"
    output, errors = result.stdout.decode("latin-1"), result.stderr.decode("latin-1")
    if result.returncode != case.exit_code:
        return f"exit code {result.returncode}, not {case.exit_code}\n{errors[-1000:]}"
    if case.output is not None and output != case.output:
        lines = difflib.unified_diff(
            case.output.splitlines(True), output.splitlines(True), "expected", "got", n=1
        )
        return "wrong output\n" + "".join(list(lines)[:20])
    return next(
        (f"standard error lacks: {line}\n{errors[-1000:]}" for line in case.errors if line not in errors),
        None,
    )


def passes(case: Case, program: Path, settings: list[str], scratch: Path) -> bool:
    # Input is refused before any setting matters.
    for setting in settings[:1] if case.exit_code == BAD_INPUT else settings:
        arguments = [*SETTINGS[setting].split(), case.source.name, *case.arguments]
        if problem := fault(case, [str(program), *arguments], scratch / "cases", scratch / "cache"):
            print(f"FAILED vsim-tw {shlex.join(arguments)}: {problem}", flush=True)
            return False
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("program", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", help="run only these tests")
    parser.add_argument("--setting", action="append", choices=SETTINGS, help="run only on this setting")
    args = parser.parse_args()
    if not args.folder.is_dir():
        print(f"skipped: {args.folder} is absent")
        return SKIPPED
    sources = [
        path
        for path in sorted(args.folder.iterdir())
        if path.suffix in SOURCE_SUFFIXES and (not args.names or path.stem in args.names)
    ]
    cases = [case for case in map(read_case, sources) if case]
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        shutil.copytree(args.folder, scratch / "cases", copy_function=shutil.copyfile)
        (scratch / "cases").chmod(0o700)
        passed = sum(
            passes(case, args.program.resolve(), args.setting or list(SETTINGS), scratch) for case in cases
        )
    print(f"{passed} passed, {len(cases) - passed} failed")
    return 0 if cases and passed == len(cases) else 1


if __name__ == "__main__":
    sys.exit(main())
