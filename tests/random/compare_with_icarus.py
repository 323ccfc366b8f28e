"""Runs random designs on Icarus Verilog and on each route through vsim-tw, and compares what they print."""
import argparse
import itertools
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Optional

from random_rtl import Design
from random_testbench import Testbench

SKIPPED = 77
ROUTES = {
    "cells": ["--jit", "off"],
    "compiled": ["--jit", "always"],
    "gates": ["--gates", "--jit", "off"],
    "behaviour": ["--no-synthesis", "--jit", "off"],
}


def run(command: list[str], seconds: float = 60) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(command, capture_output=True, text=True, timeout=seconds,
                              stdin=subprocess.DEVNULL)
    except subprocess.TimeoutExpired:
        return subprocess.CompletedProcess(command, -1, "", "did not end")


def reference_output(source: Path) -> Optional[str]:
    """None if Icarus itself fails or loops, as it does on a few legal designs."""
    compiled = source.with_suffix(".vvp")
    language = "-g2012" if source.suffix == ".sv" else "-g2005"
    if run(["iverilog", language, "-o", str(compiled), str(source)]).returncode != 0:
        return None
    result = run(["vvp", "-n", str(compiled)], seconds=3)
    return result.stdout if result.returncode == 0 else None


def difference(result: subprocess.CompletedProcess[str], wanted: str) -> Optional[str]:
    if result.returncode != 0:
        return f"exit code {result.returncode}: {result.stderr[-300:]}"
    for want, got in itertools.zip_longest(wanted.splitlines(), result.stdout.splitlines()):
        if want != got:
            return f"\n  Icarus:  {want}\n  vsim-tw: {got}"
    return None


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--testbenches", action="store_true", help="with races, in place of RTL without")
    parser.add_argument("--first", type=int, default=1, help="the first seed")
    parser.add_argument("--count", type=int, default=10, help="how many designs")
    parser.add_argument("--items", type=int, default=10, help="assignments and blocks in each")
    parser.add_argument("--cycles", type=int, default=24)
    parser.add_argument("--route", action="append", choices=ROUTES, help="by default, all")
    parser.add_argument("--keep", type=Path, help="a folder for the designs that differ")
    return parser.parse_args()


def main() -> int:
    args = parse_arguments()
    if not shutil.which("iverilog"):
        print("skipped: iverilog is not installed")
        return SKIPPED
    compared = failed = 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(args.first, args.first + args.count):
            design: Design | Testbench
            design = Testbench(seed, args.items) if args.testbenches else Design(seed, args.items)
            source = Path(folder) / f"seed{seed}.{'sv' if design.is_system_verilog else 'v'}"
            source.write_text(design.source(args.cycles))
            wanted = reference_output(source)
            if wanted is None:
                continue
            command = [str(args.program), "--no-cache", str(source)]
            problems = {route: difference(run(command + ROUTES[route]), wanted)
                        for route in args.route or ROUTES}
            for route in filter(problems.get, problems):
                print(f"seed {seed}, {route}: {problems[route]}", flush=True)
            compared += 1
            failed += any(problems.values())
            if args.keep and any(problems.values()):
                args.keep.mkdir(parents=True, exist_ok=True)
                shutil.copy(source, args.keep)
    print(f"{compared} designs compared, {failed} differ; Icarus could not run {args.count - compared}")
    return 0 if failed == 0 and 2 * compared > args.count else 1


if __name__ == "__main__":
    sys.exit(main())
