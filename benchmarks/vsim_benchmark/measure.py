"""Times the contenders on one workload, turn by turn, and checks that they print the same.

Start-up is the time of a run of one cycle. The steady state is what each further cycle adds to a longer run.
"""
import json
import re
import statistics
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable, Sequence

from .contenders import Contender, Prepared
from .timing import RunFailure, Timing, run_timed
from .workloads import Places, Unavailable, Workload

# What the peers print of their own accord.
_CHATTER = re.compile(r"^(VCD info: .*|SDF .*|- .*: Verilog \$finish|WARNING: .*\$readmem.*)\n", re.MULTILINE)
# A peer's run that takes this long is steady enough not to be repeated.
_LONG_RUN_SECONDS = 4.0
_MOST_WARM_UP_RUNS = 3


@dataclass(frozen=True)
class Effort:
    seconds: float  # of steady state in each run
    repeats: int
    limit: float  # for any one run


@dataclass
class Measurement:
    """Medians for one contender on one workload. What was not measured is None."""

    failure: str | None = None
    cold_start_seconds: float | None = None  # from the sources to the first cycle, with nothing cached
    cold_megabytes: float | None = None
    start_seconds: float | None = None  # with the build at hand
    cycles: int | None = None
    run_seconds: float | None = None
    steady_seconds: float | None = None  # of all cycles but the first
    run_megabytes: float | None = None
    stats: dict[str, Any] = field(default_factory=dict)

    def ran_out_of_time(self) -> bool:
        return self.failure is not None and self.failure.startswith("over ")


@dataclass(frozen=True)
class Plan:
    """Which parts of a measurement a table needs."""

    cold: bool = False
    steady: bool = True
    counted_only: tuple[str, ...] = ()  # contenders that run once, briefly, for their statistics


class _Entrant:
    """A contender that is ready to run, and its samples."""

    def __init__(self, contender: Contender, prepared: Prepared) -> None:
        self.contender = contender
        self.prepared = prepared
        self.result = Measurement()
        self.starts: list[Timing] = []
        self.colds: list[Timing] = []
        self.runs: list[Timing] = []


def _each(entrants: Sequence[_Entrant], action: Callable[[_Entrant], None]) -> None:
    """An entrant that fails drops out, and the others go on."""
    for entrant in entrants:
        try:
            if entrant.result.failure is None:
                action(entrant)
        except RunFailure as failure:
            entrant.result.failure = str(failure)


class _Comparison:
    def __init__(self, workload: Workload, places: Places, effort: Effort, scratch: Path) -> None:
        self._workload = workload
        self._places = places
        self._effort = effort
        self._scratch = scratch
        self._outputs: dict[int, tuple[str, str]] = {}  # by cycles: who printed it first, and what
        self._cycles_by_pace: dict[str, int] = {}

    def measure(self, entrants: Sequence[_Entrant], plan: Plan) -> None:
        timed = [entrant for entrant in entrants if entrant.contender.name not in plan.counted_only]
        in_turns = timed * self._effort.repeats
        if plan.cold and self._workload.length:
            _each(in_turns, self._sample_cold_start)
        if plan.steady:
            _each(timed, self._fill_cache)
            if self._workload.length:
                _each(in_turns, self._sample_start)
            _each(timed, self._choose_cycles)
            _each(timed, self._cache_kernels)
            _each(in_turns, self._sample_run)
            _each(timed, self._check_at_common_length)
        _each([entrant for entrant in entrants if entrant not in timed], self._count)
        _each(timed, self._conclude)

    def _run(self, entrant: _Entrant, cycles: int, *, cache: Path | None = None) -> Timing:
        workload, stats = self._workload, self._scratch / "stats.json"
        command = [
            *entrant.prepared.command,
            *workload.arguments(self._places),
            *(workload.length(cycles) if workload.length else []),
            *(["--stats", str(stats)] if entrant.contender.is_ours else []),
        ]
        timing = run_timed(
            command,
            workload.folder or self._scratch,
            self._effort.limit,
            {"XDG_CACHE_HOME": str(cache or self._places.work / "cache")},
        )
        output = _CHATTER.sub("", timing.output)
        first, expected = self._outputs.setdefault(cycles, (entrant.contender.name, output))
        if output != expected:
            raise RunFailure(f"the output of {cycles} cycles differs from that of {first}")
        if entrant.contender.is_ours and cycles == (entrant.result.cycles or cycles):
            entrant.result.stats = json.loads(stats.read_text())
        return timing

    def _wants_more(self, entrant: _Entrant, samples: Sequence[Timing]) -> bool:
        is_slow_peer = not entrant.contender.is_ours and samples and samples[0].seconds > _LONG_RUN_SECONDS
        return len(samples) < self._effort.repeats and not is_slow_peer

    def _sample_cold_start(self, entrant: _Entrant) -> None:
        if entrant.contender.is_ours and self._wants_more(entrant, entrant.colds):
            entrant.colds.append(self._run(entrant, 1, cache=Path(tempfile.mkdtemp(dir=self._scratch))))

    def _fill_cache(self, entrant: _Entrant) -> None:
        if entrant.contender.is_ours:
            self._run(entrant, 1)

    def _sample_start(self, entrant: _Entrant) -> None:
        if self._wants_more(entrant, entrant.starts):
            entrant.starts.append(self._run(entrant, 1))

    def _choose_cycles(self, entrant: _Entrant) -> None:
        pace = entrant.contender.pace
        if pace not in self._cycles_by_pace:
            self._cycles_by_pace[pace] = self._find_cycles(entrant) if self._workload.length else 1
        entrant.result.cycles = self._cycles_by_pace[pace]

    def _find_cycles(self, entrant: _Entrant) -> int:
        """Enough that the steady state stands out from the noise of start-up."""
        start = _median_seconds(entrant.starts)
        wanted = max(self._effort.seconds, min(start, _LONG_RUN_SECONDS))
        cycles = self._workload.least_cycles
        while (steady := (timing := self._run(entrant, cycles)).seconds - start) < 0.7 * wanted:
            cycles = round(cycles * wanted / max(steady, wanted / 20))
            if cycles >= 1 << 31:
                raise RunFailure("the run does not grow with its length")
        entrant.runs.append(timing)
        return cycles

    def _cache_kernels(self, entrant: _Entrant) -> None:
        """Kernels compile in the background: drops the runs that had fewer of them than a later one."""
        for _ in range(_MOST_WARM_UP_RUNS):
            if not (kernels := entrant.result.stats.get("jit_kernels", 0)) and entrant.runs:
                return
            timing = self._run(entrant, entrant.result.cycles or 1)
            if entrant.result.stats.get("jit_kernels", 0) <= kernels:
                entrant.runs.append(timing)
                return
            entrant.runs = [timing]

    def _sample_run(self, entrant: _Entrant) -> None:
        if self._wants_more(entrant, entrant.runs):
            entrant.runs.append(self._run(entrant, entrant.result.cycles or 1))

    def _check_at_common_length(self, entrant: _Entrant) -> None:
        if entrant.result.cycles != (shortest := min(self._cycles_by_pace.values())):
            self._run(entrant, shortest)

    def _count(self, entrant: _Entrant) -> None:
        entrant.result.cycles = max(
            min(self._cycles_by_pace.values(), default=0) // 4, self._workload.least_cycles
        )
        self._run(entrant, entrant.result.cycles)

    def _conclude(self, entrant: _Entrant) -> None:
        result, prepared = entrant.result, entrant.prepared
        if entrant.starts:
            result.start_seconds = _median_seconds(entrant.starts)
        if entrant.runs:
            result.run_seconds = _median_seconds(entrant.runs)
            result.steady_seconds = max(result.run_seconds - (result.start_seconds or 0), 1e-6)
            result.run_megabytes = _median_megabytes(entrant.runs)
        if entrant.colds:
            result.cold_start_seconds = _median_seconds(entrant.colds)
            result.cold_megabytes = _median_megabytes(entrant.colds)
        elif not entrant.contender.is_ours:
            result.cold_start_seconds = prepared.build_seconds + (result.start_seconds or 0)
            result.cold_megabytes = max(prepared.build_megabytes, result.run_megabytes or 0)


def _median_seconds(samples: Sequence[Timing]) -> float:
    return statistics.median(sample.seconds for sample in samples)


def _median_megabytes(samples: Sequence[Timing]) -> float:
    return statistics.median(sample.peak_megabytes for sample in samples)


def prepare(workload: Workload, contenders: Sequence[Contender], places: Places) -> dict[Contender, Prepared]:
    """Leaves out, with a note, the contenders that are absent or cannot build the workload."""
    prepared = {}
    for contender in contenders:
        try:
            workload.arguments(places)
            prepared[contender] = contender.prepare(workload, places)
        except (Unavailable, RunFailure) as reason:
            print(f"skipped {contender.name} on {workload.name}: {reason}", file=sys.stderr)
    return prepared


def compare(
    workload: Workload, contenders: Sequence[Contender], plan: Plan, places: Places, effort: Effort
) -> dict[str, Measurement]:
    entrants = [_Entrant(*ready) for ready in prepare(workload, contenders, places).items()]
    with tempfile.TemporaryDirectory(dir=places.work) as scratch:
        _Comparison(workload, places, effort, Path(scratch)).measure(entrants, plan)
    return {entrant.contender.name: entrant.result for entrant in entrants}
