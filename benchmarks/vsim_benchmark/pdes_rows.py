"""The comparisons of the Window Racer paper, on vsim-tw-pdes."""
from typing import Sequence

from .contenders import Pdes
from .tables import Column, Row, Value, figure, quotient, stat
from .workloads import Workload, stochastic

_EVENTS_PER_CYCLE = 1000
_AGGREGATIONS = (16, 256)


def _phold(log_entities: int, ratio: int, work_nanoseconds: int = 0) -> Workload:
    work = f", {work_nanoseconds / 1000:g} µs of work" if work_nanoseconds else ""
    return stochastic(
        f"2^{log_entities} entities, ratio {ratio}{work}",
        f"phold --entities {1 << log_entities} --epsilon-ratio {ratio} --work {work_nanoseconds}",
        _EVENTS_PER_CYCLE / ((ratio + 1) << log_entities),
    )


def _reactions(subvolumes: int, coupling: float) -> Workload:
    events_per_unit_time = 100 * subvolumes
    return stochastic(
        f"{subvolumes:,} subvolumes, coupling {coupling:g}",
        f"reactions --subvolumes {subvolumes} --coupling {coupling}",
        _EVENTS_PER_CYCLE / events_per_unit_time,
    )


def _million_events_a_second(name: str) -> Value:
    return quotient(stat(name, "events_committed"), figure(name, lambda r: 1e6 * (r.steady_seconds or 0)))


def _rate_row(name: str, title: str, designs: Sequence[Workload], contenders: Sequence[Pdes]) -> Row:
    """The second contender is Window Racer, and the first its baseline."""
    baseline, racer = (_million_events_a_second(contender.name) for contender in contenders[:2])
    return Row(
        name,
        f"{title}, in million events a second",
        designs,
        contenders,
        [
            *(Column(contender.name, _million_events_a_second(contender.name)) for contender in contenders),
            Column(f"racer over {contenders[0].name}", quotient(racer, baseline), "x"),
        ],
    )


def pdes_rows(workers: int) -> list[Row]:
    def engine(name: str, options: str = "", label: str = "") -> Pdes:
        # Some are a hundred times slower than others, so each runs to an end time of its own.
        return Pdes(label or name, f"--engine {name} -j {workers} {options}", pace=label or name)

    sequential, racer = Pdes("sequential", "--engine sequential"), Pdes(
        "racer", f"--engine racer -j {workers}"
    )
    time_warps = [
        engine("timewarp", f"--aggregation {size}", f"timewarp, {size} to an LP") for size in _AGGREGATIONS
    ]
    return [
        _rate_row(
            "phold",
            "PHOLD",
            [_phold(size, ratio) for size in (12, 20) for ratio in (0, 64)],
            [sequential, racer, *time_warps],
        ),
        _rate_row(
            "phold-work",
            "PHOLD with work",
            [_phold(size, ratio, 1000) for size in (12, 20) for ratio in (0, 64)],
            [sequential, racer, time_warps[-1]],
        ),
        _rate_row(
            "ablations",
            "The ablations",
            [_phold(size, ratio) for size in (12, 20) for ratio in (0, 64)],
            [engine("s3a"), engine("racer"), engine("mtb")],
        ),
        _rate_row(
            "reactions",
            "The reaction network",
            [_reactions(size, coupling) for size in (256, 16384) for coupling in (0.01, 2)],
            [sequential, racer, engine("timewarp")],
        ),
    ]
