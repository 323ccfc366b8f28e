"""The simulators that are compared, and how each gets ready to run a workload."""
import hashlib
import json
import shutil
import subprocess
from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from .timing import run_timed
from .workloads import Places, Unavailable, Workload, require

_BUILD_LIMIT_SECONDS = 3600


@dataclass(frozen=True)
class Prepared:
    command: list[str]
    build_seconds: float = 0.0
    build_megabytes: float = 0.0


class Contender(ABC):
    name: str
    # Contenders of one pace run for the same number of cycles, chosen for the first of them.
    pace = "fast"
    # Takes --stats, and starts sooner with a warm cache.
    is_ours = False

    @abstractmethod
    def prepare(self, workload: Workload, places: Places) -> Prepared:
        """Builds what is needed, or finds it built."""


class _Peer(Contender):
    """Builds once for each input, on one core, and keeps the build with its processor time and memory."""

    version_command: Sequence[str]

    @abstractmethod
    def build_command(self, workload: Workload) -> list[str]:
        """Without the sources."""

    @abstractmethod
    def run_command(self, folder: Path) -> list[str]:
        """For what was built in `folder`."""

    def version(self) -> str:
        if shutil.which(self.version_command[0]) is None:
            raise Unavailable(f"{self.name} is not installed")
        done = subprocess.run(
            self.version_command, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        )
        return done.stdout.splitlines()[0]

    def _key(self, command: Sequence[str], sources: Sequence[Path]) -> str:
        """From contents and not paths, so that checkouts share builds."""
        included = [
            path
            for word in command
            if word.startswith("-I")
            for path in sorted(Path(word[2:]).iterdir())
            if path.is_file()
        ]
        digest = hashlib.sha256(
            repr([self.version(), *(w for w in command if not w.startswith("-I"))]).encode()
        )
        for path in [*sources, *included]:
            digest.update(path.read_bytes())
        return digest.hexdigest()[:20]

    def prepare(self, workload: Workload, places: Places) -> Prepared:
        command, sources = self.build_command(workload), workload.sources(places)
        folder = places.work / "peers" / self._key(command, sources)
        record = folder / "cost.json"
        if not record.exists():
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir(parents=True)
            timing = run_timed(
                [*command, *map(str, sources)], folder, _BUILD_LIMIT_SECONDS, {"CCACHE_DISABLE": "1"}
            )
            record.write_text(json.dumps([timing.cpu_seconds, timing.peak_megabytes]))
        return Prepared(self.run_command(folder), *json.loads(record.read_text()))


class Icarus(_Peer):
    name = "Icarus"
    pace = "slow"
    version_command = ("vvp", "-V")

    def build_command(self, workload: Workload) -> list[str]:
        top = ["-s", workload.top] if workload.top else []
        return [
            "iverilog",
            "-o",
            "design.vvp",
            *top,
            *workload.source_options,
            *workload.parameter_options(),
            *workload.icarus_options,
        ]

    def run_command(self, folder: Path) -> list[str]:
        return ["vvp", "-n", str(folder / "design.vvp")]


class Verilator(_Peer):
    name = "Verilator"
    version_command = ("verilator", "--version")

    def build_command(self, workload: Workload) -> list[str]:
        top = ["--top-module", workload.top] if workload.top else []
        return [
            "verilator",
            "--binary",
            "--timing",
            "-O3",
            "-Wno-fatal",
            "-Wno-lint",
            "-o",
            "design",
            *top,
            *workload.source_options,
            *(f"-G{name}={value}" for name, value in workload.parameters.items()),
        ]

    def run_command(self, folder: Path) -> list[str]:
        return [str(folder / "obj_dir/design")]


class _OwnProgram(Contender):
    is_ours = True

    def __init__(self, name: str, options: str = "", *, ranks: int = 1, pace: str = "fast") -> None:
        self.name = name
        self.pace = pace
        self._options = options.split()
        self._launcher = ["mpirun", "--oversubscribe", "--allow-run-as-root", "-n", str(ranks)] * (ranks > 1)

    def _command(self, program: Path, workload: Workload) -> list[str]:
        return [*self._launcher, str(require(program)), *workload.own_options, *self._options]


class VsimTw(_OwnProgram):
    def prepare(self, workload: Workload, places: Places) -> Prepared:
        top = ["-s", workload.top] if workload.top else []
        return Prepared(
            [
                *self._command(places.build / "vsim-tw", workload),
                *top,
                *workload.source_options,
                *workload.parameter_options(),
                *map(str, workload.sources(places)),
            ]
        )


class Pdes(_OwnProgram):
    def prepare(self, workload: Workload, places: Places) -> Prepared:
        return Prepared(self._command(places.build / "vsim-tw-pdes", workload))
