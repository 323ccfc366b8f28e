"""Runs clang-tidy on every source file of a build.

Nearly all of clang-tidy's time goes to the standard headers, so the files of one folder are checked as one
translation unit. Files that cannot share a unit, because their private names clash, are checked apart.
"""
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COMPILE_ERROR = re.compile(r"^(\S+\.cpp):\d+:\d+: error: .*\[clang-diagnostic-error\]$", re.MULTILINE)
Flags = tuple[str, ...]


def front_end_flags(command: str) -> Flags:
    """The options of a compile command that decide what the code means."""
    words = shlex.split(command)
    return tuple(
        word
        for before, word in zip(words, words[1:])
        if word.startswith(("-I", "-D", "-isystem", "-std=")) or before == "-isystem"
    )


def sources_of(compiled: Path) -> list[Path]:
    if compiled.parent.name != "Unity":
        return [compiled.resolve()]
    return [Path(name).resolve() for name in re.findall(r'#include "(.*)"', compiled.read_text())]


def units(build: Path) -> list[tuple[Flags, list[Path]]]:
    groups: dict[tuple[Path, Flags], list[Path]] = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        for source in sources_of(Path(entry["file"])):
            if source.suffix == ".cpp" and build not in source.parents:
                groups[source.parent, front_end_flags(entry["command"])].append(source)
    return sorted(((flags, files) for (_, flags), files in groups.items()), key=lambda unit: -len(unit[1]))


def run_tidy(flags: Flags, files: list[Path]) -> "subprocess.CompletedProcess[str]":
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{file}"\n' for file in files)
        unit.flush()
        return subprocess.run(
            [
                "clang-tidy-19",
                "--quiet",
                f"--config-file={ROOT / '.clang-tidy'}",
                f"--header-filter=^{re.escape(str(ROOT))}/",
                unit.name,
                "--",
                *flags,
                "-ferror-limit=0",
            ],
            capture_output=True,
            text=True,
        )


def findings(flags: Flags, files: list[Path]) -> str:
    result = run_tidy(flags, files)
    if result.returncode == 0:
        return ""
    if len(files) == 1 or "[clang-diagnostic-error]" not in result.stdout:
        return result.stdout + result.stderr
    clashing = {Path(name) for name in COMPILE_ERROR.findall(result.stdout)}.intersection(files)
    if len(clashing) in (0, len(files)):
        clashing = set(files[::2])
    return findings(flags, [file for file in files if file not in clashing]) + findings(
        flags, sorted(clashing)
    )


def main() -> int:
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        report = "".join(pool.map(lambda unit: findings(*unit), units(Path(sys.argv[1]).resolve())))
    print(report, end="")
    return 1 if report else 0


if __name__ == "__main__":
    sys.exit(main())
