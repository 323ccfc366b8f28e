"""Interrupts, full disks and closed pipes."""
import os
import signal
import subprocess
import unittest
from pathlib import Path

from cli_harness import DATA, OPTIMISTIC, PROGRAM, ProgramTest
from vcd_reader import read_vcd

MIXED = str(DATA / "mixed.v")
ENDLESS = "+cycles=2000000000"


class Faults(ProgramTest):
    def test_an_interrupt_leaves_output_and_waveforms_complete(self) -> None:
        for number, settings in [(signal.SIGINT, ()), (signal.SIGTERM, OPTIMISTIC)]:
            with self.subTest(number):
                process = self.start(MIXED, ENDLESS, "--vcd", "cut.vcd", *settings)
                self.wait_until(lambda: self.read("stdout.txt"))
                process.send_signal(number)
                self.assertIn("interrupted at", self.ends_with(process, 128 + number))
                printed, cut = self.read("stdout.txt"), read_vcd(self.folder / "cut.vcd")
                lines = printed.count("\n")
                self.assertIn(lines, (cut.end // 100, (cut.end + 1) // 100))
                whole = self.vsim(MIXED, f"+cycles={lines + 2}", "--vcd", "whole.vcd").stdout
                self.assertTrue(whole.startswith(printed) and printed.endswith("\n"))
                for name in ("tb.b.sum[7:0]", "tb.b.odd"):
                    want = read_vcd(self.folder / "whole.vcd").signals[name]
                    self.assertTrue(
                        cut.signals[name] == [change for change in want if change[0] <= cut.end], name
                    )

    def test_an_interrupted_compile_leaves_no_child_or_file(self) -> None:
        self.write("bin/ghdl", "#!/bin/sh\necho $$ > " + str(self.folder / "pid") + "\nexec sleep 100\n")
        (self.folder / "bin/ghdl").chmod(0o755)
        self.environment["PATH"] = f"{self.folder / 'bin'}:{os.environ['PATH']}"
        process = self.start(self.write("top.vhd", "entity top is end;"), "-o", "top.vsim")
        self.wait_until(lambda: (self.folder / "pid").exists() and self.read("pid"))
        process.send_signal(signal.SIGINT)
        self.ends_with(process, 130)
        self.wait_until(lambda: not Path(f"/proc/{self.read('pid').strip()}/exe").exists())
        self.assertEqual([*self.temporary.iterdir(), *self.folder.glob("top.vsim*")], [])

    def test_a_full_disk(self) -> None:
        adder = self.write("top.v", "module top(input a, output y); assign y = !a; endmodule")
        (self.folder / "full").symlink_to("/dev/full")
        self.assertTrue((self.folder / "full").is_char_device())
        for arguments in [
            (MIXED, ENDLESS, "--vcd"),
            (MIXED, ENDLESS, *OPTIMISTIC, "--vcd"),
            (MIXED, "--saif"),
            (MIXED, "--stats"),
            (MIXED, "--report"),
            (MIXED, "-o"),
            (adder, "--outputs"),
            (MIXED, ENDLESS, "--checkpoint-every", "0.001", "--checkpoint"),
        ]:
            with self.subTest(arguments):
                self.assertIn("write 'full': No space", self.vsim(*arguments, "full", code=3).stderr)
        self.assertIn("No space left", self.ends_with(self.start(MIXED, output="full"), 3))

    def test_a_failed_write_keeps_the_earlier_file(self) -> None:
        self.write("d.vsim", "earlier")
        result = self.command(
            "prlimit", "--fsize=1000", PROGRAM, MIXED, "--no-synthesis", "-o", "d.vsim", code=3
        )
        self.assertIn("cannot write 'd.vsim'", result.stderr)
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["earlier"])

    def test_a_failed_fst_conversion(self) -> None:
        result = self.command(
            "prlimit",
            "--fsize=1000",
            PROGRAM,
            MIXED,
            "--no-synthesis",
            "+cycles=999",
            "--fst",
            "w.fst",
            code=3,
        )
        self.assertIn("write 'w.fst'", result.stderr)

    def test_a_zero_delay_loop_is_named(self) -> None:
        self.write("loop.v", "module m; reg on = 0; nand (ring, on, ring); initial #5 on = 1; endmodule")
        for settings in [(), OPTIMISTIC]:
            self.assertRegex(self.vsim("loop.v", *settings, code=3).stderr, r"time 5.*m\.ring")

    def test_a_closed_pipe(self) -> None:
        with subprocess.Popen(
            [PROGRAM, MIXED, ENDLESS, *OPTIMISTIC],
            env=self.environment,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        ) as process:
            assert process.stdout and process.stderr
            process.stdout.readline()
            process.stdout.close()
            self.assertIn("Broken pipe", process.stderr.read())
        self.assertEqual(process.returncode, 3)


if __name__ == "__main__":
    unittest.main()
