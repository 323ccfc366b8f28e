"""vsim-tw against itself: workers, partitioners, and the controllers of the Time Warp papers."""
from typing import Mapping, Sequence

from . import workloads
from .contenders import VsimTw
from .measure import Measurement
from .projection import projection_row
from .results import core_count
from .tables import Column, Row, cycle_microseconds, figure, saving, speedup, stat
from .workloads import Workload, circuit

_ONE = VsimTw("one thread", "-j 1")
_SPARC_CORES = 20


def _large_designs() -> list[Workload]:
    return [
        circuit("s38417", "unit", 20),
        circuit("s38417", "zero", 20),
        workloads.viterbi("800k", "unit delay"),
        workloads.viterbi("800k", "gates"),
        workloads.sparc_mt(_SPARC_CORES, "unit delay"),
        workloads.sparc_mt(_SPARC_CORES, "gates"),
    ]


def _paper_designs() -> list[Workload]:
    return [
        *(circuit(name, "unit", copies) for copies in (1, 5) for name in ("s38417", "s38584")),
        workloads.sparc_v8("unit delay"),
        workloads.sparc_mt(4, "unit delay"),
        workloads.viterbi("100k", "unit delay"),
    ]


def _on(workers: int) -> str:
    return f"{workers} workers" + (" (more than the cores)" if workers > core_count() else "")


def _speed_row(
    name: str, title: str, designs: Sequence[Workload], others: Mapping[VsimTw, float | None]
) -> Row:
    return Row(
        name,
        title,
        designs,
        [_ONE, *others],
        [
            Column("gates", stat(_ONE.name, "gates")),
            Column("one thread, µs a cycle", cycle_microseconds(_ONE.name)),
            *(
                Column(other.name, speedup(other.name, _ONE.name), "x", target)
                for other, target in others.items()
            ),
        ],
    )


def _saving_row(
    name: str, title: str, designs: Sequence[Workload], workers: int, settings: Mapping[str, str]
) -> Row:
    """The time that each setting saves over the first."""
    contenders = [
        VsimTw(label, f"--engine timewarp -j {workers} {options}") for label, options in settings.items()
    ]
    baseline, *others = settings
    return Row(
        name,
        f"{title}, {_on(workers)}",
        designs,
        contenders,
        [
            Column(f"{baseline}, µs a cycle", cycle_microseconds(baseline)),
            *(Column(f"saved by {other}", saving(other, baseline), "%") for other in others),
        ],
    )


def _busiest_over_mean(result: Measurement) -> float:
    work: list[int] = [worker["work_committed"] for worker in result.stats["per_worker"]]
    return max(work) * len(work) / sum(work)


def _partition_row(workers: int) -> Row:
    def imbalance(name: str) -> Column:
        return Column(f"{name}, busiest over mean", figure(name, _busiest_over_mean))

    names = ("dfs", "metis")
    return Row(
        "partition",
        f"DFS against METIS, {_on(workers)}",
        [circuit("s38417", "unit"), *_large_designs()],
        [VsimTw(name, f"-j {workers} --balance off --partition {name}") for name in names],
        [
            *(Column(f"{name}, nets cut", stat(name, "cut_nets")) for name in names),
            *map(imbalance, names),
            Column("speed of metis over dfs", speedup("metis", "dfs"), "x"),
        ],
    )


def parallel_rows(workers: int) -> list[Row]:
    threads = VsimTw(f"{workers} threads", f"--engine timewarp -j {workers}")
    ranks = VsimTw(f"{workers} ranks", "--engine timewarp -j 1", ranks=workers)
    racer = VsimTw("Window Racer", f"--engine racer -j {workers}")
    small_and_large = [
        circuit("s5378", "unit"),
        circuit("s38417", "zero"),
        circuit("s38417", "unit", 5),
        workloads.sparc_v8("RTL"),
        workloads.viterbi("100k", "RTL"),
    ]
    balancers = {
        "static DFS": "--partition dfs --balance off",
        **{name: f"--partition dfs --balance {name}" for name in ("computation", "communication", "bandit")},
    }
    windows = {
        "no window": "--window off",
        **{name: f"--window {name}" for name in ("bandit", "qlearning", "genetic", "random", "auto")},
    }
    return [
        _speed_row(
            "parallel",
            f"{_on(workers)} against one",
            _large_designs(),
            {threads: 0.85 * workers, ranks: 0.75 * workers},
        ),
        _speed_row("default", "Default flags against -j 1", small_and_large, {VsimTw("default flags"): 0.95}),
        _speed_row(
            "engines",
            f"Circuits on each engine, {_on(workers)}",
            [
                circuit("s38417", "unit", 5),
                circuit("s38417", "zero", 20),
                workloads.viterbi("100k", "unit delay"),
            ],
            {threads: None, racer: None},
        ),
        _partition_row(workers),
        projection_row(_large_designs()),
        _saving_row(
            "phases",
            "Balancing a load that shifts",
            [workloads.sparc_mt_in_phases(cores, "unit delay") for cores in (8, _SPARC_CORES)],
            workers,
            {**balancers, "static METIS": "--balance off"},
        ),
        _saving_row("balancing", "Load balancing", _paper_designs(), workers, balancers),
        _saving_row(
            "windows",
            "Time windows",
            _paper_designs(),
            workers,
            {name: f"--balance off {options}" for name, options in windows.items()},
        ),
        _saving_row(
            "scheduling",
            "LP scheduling",
            _paper_designs(),
            workers,
            {name: f"--balance off --scheduler {name}" for name in ("timestamp", "useful-work")},
        ),
    ]
