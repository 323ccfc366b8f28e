"""What is simulated."""
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Sequence

DESIGNS = Path(__file__).resolve().parents[1] / "designs"


class Unavailable(Exception):
    """A circuit, a program image or a peer is absent, so a measurement is skipped."""


@dataclass(frozen=True)
class Places:
    build: Path
    shared: Path  # holds circuits/ and tools/bench2verilog
    work: Path  # generated Verilog, the peers' builds and the simulator's cache


def _cycles(count: int) -> list[str]:
    return [f"+cycles={count}"]


@dataclass(frozen=True)
class Workload:
    name: str
    sources: Callable[[Places], Sequence[Path]] = lambda _places: ()
    top: str | None = None
    source_options: tuple[str, ...] = ()  # -I and -D, which all the simulators spell alike
    parameters: dict[str, int] = field(default_factory=dict)  # of the top module
    icarus_options: tuple[str, ...] = ()
    own_options: tuple[str, ...] = ()  # for our programs only
    arguments: Callable[[Places], Sequence[str]] = lambda _places: ()
    # The arguments for a run of so many cycles. Without them only whole runs are timed.
    length: Callable[[int], list[str]] | None = _cycles
    least_cycles: int = 20
    folder: Path | None = None  # to run in, if it matters

    def parameter_options(self) -> list[str]:
        return [f"-P{self.top}.{name}={value}" for name, value in self.parameters.items()]


def require(path: Path) -> Path:
    if not path.exists():
        raise Unavailable(f"{path} is missing")
    return path


def circuit(name: str, delay: str, copies: int = 1, *, dump: bool = False) -> Workload:
    """A public circuit, as gates with a testbench."""

    def sources(places: Places) -> list[Path]:
        path = places.work / "circuits" / f"{name}_{delay}_{copies}.v"
        if not path.exists():
            command = [
                sys.executable,
                str(require(places.shared / "tools/bench2verilog")),
                str(require(places.shared / f"circuits/{name}.bench")),
                "--delay",
                delay,
                "--copies",
                str(copies),
            ]
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(subprocess.run(command, check=True, capture_output=True).stdout)
        return [path]

    title = name if copies == 1 else f"{name} x{copies}"
    return Workload(
        f"{title}, {delay} delay", sources, "tb", arguments=lambda _places: ["+vcd=dump.vcd"] if dump else []
    )


def _folders(*names: str) -> Callable[[Places], list[Path]]:
    return lambda _places: [path for name in names for path in sorted((DESIGNS / name).glob("*.v"))]


# How vsim-tw models a design that is written as RTL.
_MODELS = {"RTL": (), "gates": ("--gates",), "unit delay": ("--delay", "unit")}


def _sparc(
    name: str, system: str, program: str, model: str, parameters: dict[str, int], least_cycles: int
) -> Workload:
    def arguments(places: Places) -> list[str]:
        return [f"+image={require(places.build / 'benchmarks/designs/programs' / f'{program}.hex')}"]

    return Workload(
        f"{name}, {model}",
        _folders("sparc_units", system),
        f"{system}_tb",
        (f"-I{DESIGNS / 'sparc_units'}",),
        parameters,
        own_options=_MODELS[model],
        arguments=arguments,
        least_cycles=least_cycles,
    )


def sparc_v8(model: str) -> Workload:
    return _sparc("sparc_v8", "sparc_v8", "kernels", model, {}, 10_000)


def sparc_mt(cores: int, model: str) -> Workload:
    return _sparc(f"sparc_mt, {cores} cores", "sparc_mt", "parallel", model, {"CORES": cores}, 2000)


def sparc_mt_in_phases(cores: int, model: str) -> Workload:
    """At least one phase on each half of the cores."""
    return _sparc(f"sparc_mt, {cores} cores in phases", "sparc_mt", "phases", model, {"CORES": cores}, 45_000)


def viterbi(size: str, model: str) -> Workload:
    constraint_length = {"100k": 9, "800k": 12}[size]
    return Workload(
        f"viterbi {size}, {model}",
        _folders("viterbi"),
        "viterbi_tb",
        parameters={"K": constraint_length},
        own_options=_MODELS[model],
        least_cycles=100,
    )


def packets() -> Workload:
    return Workload("packet_tb", _folders("behavioural"), "packet_tb", least_cycles=1000)


def stochastic(name: str, arguments: str, time_per_cycle: float) -> Workload:
    """A model of vsim-tw-pdes. A "cycle" is a short stretch of its time."""
    return Workload(
        name,
        own_options=tuple(arguments.split()),
        length=lambda count: ["--end-time", f"{count * time_per_cycle:.9f}"],
        least_cycles=100,
    )
