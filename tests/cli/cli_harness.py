"""What the command-line tests share. VSIM_BUILD and VSIM_SHARED name the build and the shared folder."""
import json
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any, Callable, Optional, Sequence, Union

from vcd_reader import Dump, read_vcd

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "tests/cli/data"
BUILD = Path(os.environ.get("VSIM_BUILD", ROOT / "build")).resolve()
SHARED = Path(os.environ.get("VSIM_SHARED", ROOT.parent / "shared")).resolve()
PROGRAM = BUILD / "vsim-tw"
MPI_ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_btl_vader_single_copy_mechanism": "none",
    "OMPI_MCA_oob_tcp_if_include": "lo",
}
# Reached only when something hangs: a sanitizer on a busy machine is many times slower.
PATIENCE_SECONDS = 300
MIXED = DATA / "mixed.v"
ENDLESS = "+cycles=2000000000"
OPTIMISTIC = ("--engine", "timewarp", "-j", "3", "--lp-size", "2", "--window", "off")

Word = Union[str, Path, int]
Result = subprocess.CompletedProcess[str]


def launcher(ranks: int) -> list[Word]:
    return ["mpirun", "-n", ranks, PROGRAM] if ranks > 1 else [PROGRAM]


def is_running(pid: int) -> bool:
    """An ended process that nobody has waited for does not count."""
    return Path(f"/proc/{pid}/exe").exists()


class ProgramTest(unittest.TestCase):
    """Each test runs in an empty folder, with an empty cache."""

    def setUp(self) -> None:
        scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.folder, self.cache, self.temporary = (scratch / name for name in ("work", "cache", "tmp"))
        self.folder.mkdir()
        self.temporary.mkdir()
        self.environment = {
            **os.environ,
            **MPI_ENVIRONMENT,
            "VSIM_CACHE_DIR": str(self.cache),
            "TMPDIR": str(self.temporary),
        }

    def write(self, name: str, text: Union[str, bytes]) -> str:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        return name

    def read(self, name: str) -> str:
        return (self.folder / name).read_text()

    def stand_in(self, program: str, script: str) -> None:
        """Puts a shell script on the PATH in place of a program."""
        (self.folder / self.write(f"bin/{program}", f"#!/bin/sh\n{script}\n")).chmod(0o755)
        self.environment["PATH"] = f"{self.folder / 'bin'}:{os.environ['PATH']}"

    def command(self, *words: Word, code: Optional[int] = 0) -> Result:
        result = subprocess.run(
            list(map(str, words)),
            cwd=self.folder,
            env=self.environment,
            timeout=PATIENCE_SECONDS,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
        )
        if code is not None:
            self.assertEqual(
                result.returncode, code, f"{result.args}\n{result.stdout[-999:]}{result.stderr[-999:]}"
            )
        return result

    def vsim(self, *arguments: Word, code: int = 0, ranks: int = 1) -> Result:
        return self.command(*launcher(ranks), *arguments, code=code)

    def refuses(self, message: str, *arguments: Word) -> None:
        result = self.vsim(*arguments, code=2)
        self.assertIn(message, result.stderr)
        self.assertEqual(result.stdout, "")

    def stats(self, *arguments: Word, ranks: int = 1) -> Any:
        self.vsim(*arguments, "--stats", "stats.json", ranks=ranks)
        return json.loads(self.read("stats.json"))

    def icarus(self, *sources: Word, plusargs: Sequence[str] = ()) -> str:
        self.command("iverilog", "-o", "icarus.vvp", *sources)
        lines = self.command("vvp", "-n", "icarus.vvp", *plusargs).stdout.splitlines(keepends=True)
        return "".join(line for line in lines if not line.startswith("VCD info:"))

    def start(self, *arguments: Word, ranks: int = 1, output: str = "stdout.txt") -> "subprocess.Popen[str]":
        """Runs the simulator in the background, with its standard output in a file."""
        with open(self.folder / output, "w") as file:
            process = subprocess.Popen(
                list(map(str, [*launcher(ranks), *arguments])),
                cwd=self.folder,
                text=True,
                env=self.environment,
                stdin=subprocess.DEVNULL,
                stdout=file,
                stderr=subprocess.PIPE,
            )
        self.enterContext(process)
        self.addCleanup(process.terminate)
        return process

    def ends_with(self, process: "subprocess.Popen[str]", code: int) -> str:
        errors = process.communicate(timeout=PATIENCE_SECONDS)[1]
        self.assertEqual(process.returncode, code, errors)
        return errors

    def assert_starts_whole_run(self, cut: Dump, printed: str) -> None:
        """Compares what an interrupted run of MIXED left with an unbroken run."""
        whole = self.vsim(MIXED, f"+cycles={cut.end // 100 + 2}", "--vcd", "whole.vcd").stdout
        self.assertTrue(whole.startswith(printed))
        for name, changes in read_vcd(self.folder / "whole.vcd").signals.items():
            if name != "tb.cycles[31:0]":
                self.assertTrue(cut.signals[name] == [step for step in changes if step[0] <= cut.end], name)

    def wait_until(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not condition():
            self.assertLess(time.monotonic(), deadline, "waited in vain")
            time.sleep(0.005)
