"""A projection of the speed-up on more cores than the machine has.

Real runs on 2 to 64 threads give each worker's committed work and traffic, which do not depend on how the
threads shared the cores. A run on one thread gives the time of a unit of work. A run is then projected to
take as long as its busiest worker, plus the waits in which a clock edge goes out to the workers and comes
back. Rollbacks and the growth of the total cache are left out.
"""
import math
from typing import Sequence

from .contenders import VsimTw
from .measure import Measurement, Plan
from .tables import Column, Row, Value, known, measured, speedup
from .workloads import Workload

_PARTITIONS = (2, 4, 8, 16, 32, 64)
_ONE = "one thread"
# A cache line's way from one core to another. Each message costs that at either end.
_TRANSFER_SECONDS = 0.2e-6
_TRANSFERS_PER_CYCLE = 4


def projected_speedup(sequential: Measurement, parallel: Measurement) -> float:
    cycles = known(parallel.cycles)
    cycle_seconds = known(sequential.steady_seconds) / known(sequential.cycles)
    work_per_cycle = sum(w["work_committed"] for w in sequential.stats["per_worker"]) / known(
        sequential.cycles
    )
    workers = parallel.stats["per_worker"]

    def busy_seconds(number: int) -> float:
        sent = sum(workers[number]["messages_to"]) - workers[number]["messages_to"][number]
        received = sum(other["messages_to"][number] for other in workers if other is not workers[number])
        return float(
            workers[number]["work_committed"] / work_per_cycle * cycle_seconds
            + (sent + received) * _TRANSFER_SECONDS
        )

    waits = _TRANSFERS_PER_CYCLE * _TRANSFER_SECONDS * math.log2(len(workers))
    return cycle_seconds / (max(map(busy_seconds, range(len(workers)))) / cycles + waits)


def projection_row(designs: Sequence[Workload]) -> Row:
    def projected(name: str) -> Value:
        return lambda group: projected_speedup(measured(group, _ONE), measured(group, name))

    contenders = [
        VsimTw(_ONE, "-j 1"),
        *(VsimTw(str(count), f"--engine timewarp --balance off -j {count}") for count in _PARTITIONS),
    ]
    return Row(
        "projection",
        "Projected speed-up (a model, not a measurement)",
        designs,
        contenders,
        [
            Column("measured on 2", speedup("2", _ONE), "x"),
            *(Column(f"projected on {count}", projected(str(count)), "x") for count in _PARTITIONS),
        ],
        Plan(counted_only=tuple(str(count) for count in _PARTITIONS[1:])),
    )
