"""Runs vsim-tw beside Icarus and Verilator, checks that they print the same, and tabulates the medians.

Measurements accumulate in a JSON file, from which the tables and the plot are made.
Exits with 1 if a contender failed or printed something else than the others.
"""
import argparse
import os
import re
import shlex
import sys
from dataclasses import replace
from pathlib import Path
from typing import Sequence

from .measure import Effort, compare, prepare
from .parallel_rows import parallel_rows
from .pdes_rows import pdes_rows
from .peer_rows import files_row, peer_rows
from .plot import Series, svg
from .results import Results
from .tables import Row, markdown, values_of
from .workloads import DESIGNS, Places, Workload

_ROOT = DESIGNS.parents[1]
_SETS = {
    "headline": [
        "unit",
        "mixed",
        "zero",
        "rtl",
        "rtl-verilator",
        "testbench",
        "sdf",
        "vcd",
        "large",
        "parallel",
        "default",
    ],
    "controllers": ["phases", "balancing", "windows", "scheduling"],
    "racer": ["phold", "phold-work", "ablations", "reactions", "engines"],
}


def _make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="benchmarks/run", description=__doc__)
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    add = parser.add_argument
    add("rows", nargs="*", metavar="ROW", help=f"rows to measure, or a set of them: {', '.join(_SETS)}")
    add("--list", action="store_true", help="name the rows and their designs")
    add("--only", default="", metavar="TEXT", help="measure only the designs with this in their name")
    add("--seconds", type=float, default=0.5, help="of steady state in each run (default: 0.5)")
    add("--repeats", type=int, default=3, help="runs for each median (default: 3)")
    add("--limit", type=float, default=120, help="seconds after which a run is given up (default: 120)")
    add("--workers", type=int, default=2, help="in the parallel rows (default: 2)")
    add("--prepare", action="store_true", help="only build the peers' simulations, for later runs")

    add = parser.add_argument_group("places").add_argument
    add("--build", type=Path, default=_ROOT / "build", help="holds vsim-tw")
    add(
        "--shared", type=Path, default=_ROOT.parent / "shared", help="holds circuits/ and tools/bench2verilog"
    )
    add("--work", type=Path, default=cache / "vsim-tw-benchmark", help="keeps the peers' builds")
    add("--results", type=Path, help="the JSON file (default: benchmark.json in the build folder)")

    add = parser.add_argument_group("reports on all results so far").add_argument
    add("--tables", action="store_true", help="print every table")
    add("--plot", type=Path, metavar="FILE.svg", help="plot the headline ratios")
    add(
        "--update",
        type=Path,
        action="append",
        default=[],
        metavar="FILE.md",
        help="rewrite what stands between <!-- benchmark ROW --> and <!-- end -->",
    )

    add = parser.add_argument_group("a design of your own, run in the current folder").add_argument
    add("--files", nargs="+", type=Path, default=[], metavar="FILE")
    add("--name", help="in the table (default: the first file's)")
    add("--top")
    add(
        "--source-options",
        type=shlex.split,
        default=[],
        metavar="='-IDIR -DNAME'",
        help="with absolute paths",
    )
    add("--plusargs", type=shlex.split, default=[], metavar="'+A +B'")
    add("--cycles-plusarg", metavar="NAME", help="+NAME=N runs N cycles; without it, whole runs are timed")
    return parser


def _own_design(arguments: argparse.Namespace) -> Workload:
    files, plusarg = [path.resolve() for path in arguments.files], arguments.cycles_plusarg
    return Workload(
        arguments.name or files[0].stem,
        lambda _places: files,
        arguments.top,
        tuple(arguments.source_options),
        arguments=lambda _places: list(arguments.plusargs),
        length=(lambda count: [f"+{plusarg}={count}"]) if plusarg else None,
        folder=Path.cwd(),
    )


def _measure(row: Row, arguments: argparse.Namespace, places: Places, results: Results) -> bool:
    """Whether every contender that ran in time ran correctly."""
    sound = True
    effort = Effort(arguments.seconds, arguments.repeats, arguments.limit)
    for workload in row.workloads:
        if arguments.only not in workload.name:
            continue
        print(f"{row.name}: {workload.name}", file=sys.stderr)
        if arguments.prepare:
            prepare(workload, row.contenders, places)
        elif group := compare(workload, row.contenders, row.plan, places, effort):
            results.store(row, workload.name, group)
            for name, result in group.items():
                if result.failure:
                    print(f"  {name}: {result.failure}", file=sys.stderr)
                    sound = sound and result.ran_out_of_time()
    return sound


def _update_page(page: Path, rows: Sequence[Row], results: Results) -> None:
    tables = {row.name: markdown(row, groups) for row in rows if (groups := results.groups(row))}
    page.write_text(
        re.sub(
            r"(<!-- benchmark ([\w-]+) -->\n).*?(?=<!-- end -->)",
            lambda match: match[1] + tables[match[2]] if match[2] in tables else match[0],
            page.read_text(),
            flags=re.DOTALL,
        )
    )


def _report(
    rows: Sequence[Row], shown: Sequence[Row], arguments: argparse.Namespace, results: Results
) -> None:
    for row in shown:
        if groups := results.groups(row):
            print(f"### {row.title}\n\n{markdown(row, groups)}")
    if arguments.tables:
        print(f"Measured on {results.machine()}.")
    for page in arguments.update:
        _update_page(page, rows, results)
    if arguments.plot:
        arguments.plot.write_text(
            svg(
                [
                    Series(f"{row.title}: {column.header}", column.target, ratios)
                    for row in rows
                    for column in row.columns
                    if column.target and (ratios := values_of(column, results.groups(row)))
                ]
            )
        )


def main() -> None:
    parser = _make_parser()
    arguments = parser.parse_args()
    if min(arguments.seconds, arguments.repeats, arguments.limit) <= 0 or arguments.workers < 2:
        parser.error("--seconds, --repeats and --limit must be positive, and --workers at least 2")
    rows = {
        row.name: row
        for row in [
            *peer_rows(),
            files_row([]),
            *parallel_rows(arguments.workers),
            *pdes_rows(arguments.workers),
        ]
    }
    if arguments.list:
        for row in rows.values():
            print(f"{row.name:<14} {row.title}: {'; '.join(workload.name for workload in row.workloads)}")
        return
    names = [name for word in arguments.rows for name in _SETS.get(word, [word])]
    if unknown := [name for name in names if name not in rows]:
        parser.error(f"there is no row {unknown[0]}; see --list")
    if absent := [path for path in [*arguments.files, *arguments.update] if not path.is_file()]:
        parser.error(f"there is no file {absent[0]}")
    chosen = [rows[name] for name in names]
    if arguments.files:
        chosen.append(replace(rows["files"], workloads=[_own_design(arguments)]))
    if not (chosen or arguments.tables or arguments.plot or arguments.update):
        parser.error("name a row, a design or a report")

    places = Places(arguments.build.resolve(), arguments.shared.resolve(), arguments.work.resolve())
    places.work.mkdir(parents=True, exist_ok=True)
    results = Results(arguments.results or places.build / "benchmark.json")
    sound = [_measure(row, arguments, places, results) for row in chosen]
    _report([*rows.values()], [*rows.values()] if arguments.tables else chosen, arguments, results)
    sys.exit(0 if all(sound) else 1)


if __name__ == "__main__":
    main()
