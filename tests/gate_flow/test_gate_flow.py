"""RTL through Yosys to the OSU018 cells, with SDF from OpenSTA. Usage: test_gate_flow.py VSIM_TW"""
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SKIPPED = 77
HERE = Path(__file__).resolve().parent
LIBRARY = Path("/usr/share/qflow/tech/osu018/osu018_stdcells")
MAPPING = (f"read_verilog mac.v; synth -top mac; dfflibmap -liberty {LIBRARY}.lib; "
           f"abc -fast -liberty {LIBRARY}.lib; splitnets; opt_clean -purge; write_verilog -noattr gates.v")
TIMING = f"""read_liberty {LIBRARY}.lib
read_verilog gates.v
link_design mac
write_sdf -divider . mac.sdf
exit
"""
NETLIST = ["-Tmax", '-DSDF="mac.sdf"', "mac_tb.v", "gates.v", f"{LIBRARY}.v", "-s", "mac_tb"]
PARALLEL = ["--engine", "timewarp", "-j", "3", "--lp-size", "100"]


def violations(messages: str) -> list[str]:
    return [line for line in messages.splitlines() if "$setup(" in line or "$hold(" in line]


class GateFlow(unittest.TestCase):
    program: str
    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        for source in HERE.glob("*.v"):
            shutil.copy(source, cls.folder)
        (cls.folder / "timing.tcl").write_text(TIMING)
        cls.call("yosys", "-q", "-p", MAPPING)
        cls.call("sta", "-no_splash", "-no_init", "timing.tcl")

    @classmethod
    def call(cls, *command: str) -> "subprocess.CompletedProcess[str]":
        return subprocess.run(command, cwd=cls.folder, stdin=subprocess.DEVNULL, capture_output=True,
                              text=True, timeout=120, check=True)

    def simulate(self, *arguments: str) -> "subprocess.CompletedProcess[str]":
        return self.call(self.program, "--no-cache", *NETLIST, *arguments)

    def icarus(self, sources: list[str], *plusargs: str) -> list[str]:
        self.call("iverilog", "-gspecify", "-o", "reference.vvp", *sources)
        lines = self.call("vvp", "-n", "reference.vvp", *plusargs).stdout.splitlines()
        return [line for line in lines if not line.startswith("SDF")]

    def test_a_slow_clock_gives_what_the_rtl_gives(self) -> None:
        result = self.simulate()
        self.assertEqual(result.stdout.splitlines(), self.icarus(["mac_tb.v", "mac.v"]))
        self.assertRegex(result.stderr, r"annotated \d{4} path delays, \d{4} wire delays and \d{3} timing")
        self.assertEqual(violations(result.stderr), [])

    def test_outputs_change_when_they_do_in_icarus(self) -> None:
        self.assertEqual(self.simulate("+trace").stdout.splitlines(), self.icarus(NETLIST, "+trace"))

    def test_a_fast_clock_breaks_setup_alike_on_any_workers(self) -> None:
        alone = self.simulate("+half_period=0.6", "-j", "1")
        self.assertIn("$setup(", alone.stderr)
        self.assertIn("x", alone.stdout.lower())
        together = self.simulate("+half_period=0.6", *PARALLEL)
        self.assertEqual(together.stdout, alone.stdout)
        self.assertEqual(violations(together.stderr), violations(alone.stderr))

    def test_checks_can_be_turned_off(self) -> None:
        result = self.simulate("+half_period=0.6", "+notimingchecks")
        self.assertEqual(violations(result.stderr), [])
        self.assertNotIn("x", result.stdout.lower())


if __name__ == "__main__":
    if not (LIBRARY.with_suffix(".v").exists() and all(map(shutil.which, ("yosys", "sta", "iverilog")))):
        print("skipped: needs the packages qflow-tech-osu018, opensta, yosys and iverilog")
        sys.exit(SKIPPED)
    GateFlow.program = str(Path(sys.argv.pop(1)).resolve())
    unittest.main()
