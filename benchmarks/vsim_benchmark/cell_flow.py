"""The gate-level flow as a workload: RTL mapped by Yosys to the OSU018 cells, with SDF from OpenSTA."""
import shutil
from pathlib import Path

from .timing import run_timed
from .workloads import DESIGNS, Places, Unavailable, Workload, require

_SOURCES = DESIGNS.parents[1] / "tests/gate_flow"
_LIBRARY = Path("/usr/share/qflow/tech/osu018/osu018_stdcells")
_MAPPING = (
    f"synth -top mac; dfflibmap -liberty {_LIBRARY}.lib; abc -fast -liberty {_LIBRARY}.lib; "
    "splitnets; opt_clean -purge; write_verilog -noattr gates.v"
)
_TIMING = f"""read_liberty {_LIBRARY}.lib
read_verilog gates.v
link_design mac
write_sdf -divider . mac.sdf
exit
"""
_LIMIT_SECONDS = 300


def _map_to_cells(places: Places) -> list[Path]:
    cells = require(_LIBRARY.with_suffix(".v"))
    if not all(map(shutil.which, ("yosys", "sta"))):
        raise Unavailable("Yosys or OpenSTA is not installed")
    folder = places.work / "osu018"
    folder.mkdir(exist_ok=True)
    (folder / "timing.tcl").write_text(_TIMING)
    (folder / "annotation.v").write_text(f'`define SDF "{folder / "mac.sdf"}"\n')
    run_timed(["yosys", "-q", "-p", _MAPPING, str(_SOURCES / "mac.v")], folder, _LIMIT_SECONDS, {})
    run_timed(["sta", "-no_splash", "-no_init", "timing.tcl"], folder, _LIMIT_SECONDS, {})
    return [folder / "annotation.v", _SOURCES / "mac_tb.v", folder / "gates.v", cells]


def mapped_design() -> Workload:
    return Workload(
        "multiply-accumulate on OSU018",
        _map_to_cells,
        "mac_tb",
        icarus_options=("-gspecify", "-Tmax"),
        own_options=("-Tmax",),
    )
