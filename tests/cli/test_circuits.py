"""The public circuits, through bench2verilog, against Icarus in output and waveforms.

By default a few circuits run, each in one way. VSIM_FULL=1 runs all of them with every delay model, from
known and unknown state, sequentially, on 2 and 3 threads and on 3 ranks; VSIM_FULL=NAME,NAME picks some.
"""
import itertools
import os
import unittest

from cli_harness import SHARED, ProgramTest

Setting = tuple[int, tuple[str, ...]]
SEQUENTIAL: Setting = (1, ("--engine", "sequential"))
TWO_THREADS: Setting = (1, ("-j", "2"))
THREE_THREADS: Setting = (1, ("-j", "3"))
THREE_RANKS: Setting = (3, ())
QUICK = [
    ("c17", "zero", False, [SEQUENTIAL]),
    ("s27", "unit", True, [THREE_THREADS]),
    ("c2670", "mixed", False, [SEQUENTIAL, TWO_THREADS]),
    ("s5378", "zero", True, [SEQUENTIAL, THREE_THREADS]),
    ("s5378", "unit", False, [SEQUENTIAL, TWO_THREADS]),
]


@unittest.skipUnless((SHARED / "circuits").is_dir(), "the shared folder is absent")
class Circuits(ProgramTest):
    def compare(self, circuit: str, delay: str, unknown: bool, settings: list[Setting]) -> None:
        verilog = self.command(
            "python3",
            SHARED / "tools/bench2verilog",
            SHARED / f"circuits/{circuit}.bench",
            "--delay",
            delay,
            *["--unknown"] * unknown,
        ).stdout
        plusargs = ["+cycles=10", "+vcd=waves.vcd"]
        printed = self.icarus(self.write("circuit.v", verilog), plusargs=plusargs)
        (self.folder / "waves.vcd").rename(self.folder / "icarus.vcd")
        agreed = None
        for ranks, options in settings:
            with self.subTest(circuit=circuit, delay=delay, unknown=unknown, ranks=ranks, options=options):
                self.assertEqual(self.vsim("circuit.v", *options, *plusargs, ranks=ranks).stdout, printed)
                if self.read("waves.vcd") != agreed:
                    self.command("python3", SHARED / "tools/vcd-diff", "icarus.vcd", "waves.vcd")
                    agreed = self.read("waves.vcd")

    def test_against_icarus(self) -> None:
        full = os.environ.get("VSIM_FULL")
        if not full:
            for case in QUICK:
                self.compare(*case)
            return
        names = (
            sorted(path.stem for path in SHARED.glob("circuits/*.bench")) if full == "1" else full.split(",")
        )
        for circuit, delay, unknown in itertools.product(names, ("zero", "unit", "mixed"), (False, True)):
            self.compare(circuit, delay, unknown, [SEQUENTIAL, TWO_THREADS, THREE_THREADS, THREE_RANKS])


if __name__ == "__main__":
    unittest.main(verbosity=2)
