"""vsim-tw on one thread against Icarus and Verilator."""
from typing import Sequence

from . import workloads
from .cell_flow import mapped_design
from .contenders import Icarus, Verilator, VsimTw
from .measure import Plan
from .tables import Column, Row, cycle_microseconds, figure, quotient, speedup, stat
from .workloads import Workload, circuit

OURS = "vsim-tw"
_CIRCUITS = ("s38417", "s38584", "b17", "b22", "c6288")


def _against(
    name: str, title: str, designs: Sequence[Workload], peer: Icarus | Verilator, target: float
) -> Row:
    both = (peer.name, OURS)
    columns = [
        *(Column(f"{who}, µs a cycle", cycle_microseconds(who)) for who in both),
        Column(f"speed over {peer.name}", speedup(OURS, peer.name), "x", target),
        *(
            Column(f"{who}, s to the first cycle", figure(who, lambda r: r.cold_start_seconds))
            for who in both
        ),
        Column("cached, s", figure(OURS, lambda r: r.start_seconds)),
        *(
            Column(f"{who}, MB", figure(who, lambda r: max(r.cold_megabytes or 0, r.run_megabytes or 0)))
            for who in both
        ),
    ]
    return Row(name, title, designs, [peer, VsimTw(OURS, "-j 1")], columns, Plan(cold=True))


def files_row(designs: Sequence[Workload]) -> Row:
    """For designs from outside, whose runs may have only one length."""
    everyone = (Icarus.name, Verilator.name, OURS)
    return Row(
        "files",
        "Designs given as files",
        designs,
        [Icarus(), Verilator(), VsimTw(OURS, "-j 1")],
        [
            *(Column(f"{who}, s a run", figure(who, lambda r: r.run_seconds)) for who in everyone),
            *(Column(f"speed over {peer}", speedup(OURS, peer), "x") for peer in everyone[:2]),
            *(Column(f"{who}, s to build", figure(who, lambda r: r.cold_start_seconds)) for who in everyone),
        ],
        Plan(cold=True),
    )


def _scaling_row() -> Row:
    seconds = figure(OURS, lambda r: r.cold_start_seconds)
    megabytes = figure(OURS, lambda r: r.cold_megabytes)
    millions = quotient(stat(OURS, "gates"), lambda _group: 1e6)
    return Row(
        "scaling",
        "Compile time and memory by size",
        [circuit("s38417", "unit", copies) for copies in (4, 40, 400)],
        [VsimTw(OURS, "-j 1")],
        [
            Column("gates", stat(OURS, "gates")),
            Column("s to the first cycle", seconds),
            Column("MB", megabytes),
            Column("s per million gates", quotient(seconds, millions)),
            Column("MB per million gates", quotient(megabytes, millions)),
        ],
        Plan(cold=True, steady=False),
    )


def peer_rows() -> list[Row]:
    def circuits(delay: str) -> list[Workload]:
        return [circuit(name, delay) for name in _CIRCUITS]

    rtl = [workloads.sparc_v8("RTL")]
    return [
        _against("unit", "Gates with unit delay", circuits("unit"), Icarus(), 40),
        _against("mixed", "Gates with mixed delays", circuits("mixed"), Icarus(), 20),
        _against("zero", "Gates with zero delay", circuits("zero"), Verilator(), 1),
        _against("rtl", "RTL with its testbench", rtl, Icarus(), 10),
        _against("rtl-verilator", "RTL with its testbench", rtl, Verilator(), 1),
        _against("testbench", "A behavioural testbench", [workloads.packets()], Icarus(), 2),
        _against("sdf", "Library cells with SDF", [mapped_design()], Icarus(), 10),
        _against("vcd", "With a full VCD dump", [circuit("s38417", "unit", dump=True)], Icarus(), 5),
        _against("large", "950,000 gates", [circuit("s38417", "unit", 40)], Icarus(), 50),
        _scaling_row(),
    ]
