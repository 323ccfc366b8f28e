"""Interrupts, full disks and closed pipes."""
import signal
import subprocess
import unittest

from cli_harness import ENDLESS, MIXED, OPTIMISTIC, PROGRAM, ProgramTest, Word, is_running
from vcd_reader import read_vcd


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
                self.assertTrue(printed.endswith("\n"))
                self.assert_starts_whole_run(cut, printed)

    def test_an_interrupted_compile_leaves_no_child_or_file(self) -> None:
        self.write("top.vhd", "entity top is end;")
        for child, source in [("ghdl", "top.vhd"), ("yosys", str(MIXED))]:
            with self.subTest(child):
                self.stand_in(child, f'echo $$ > "{self.folder / child}"; exec sleep 1000')
                process = self.start(source, "-o", "top.vsim")
                self.wait_until(lambda: (self.folder / child).exists() and self.read(child))
                process.send_signal(signal.SIGINT)
                self.ends_with(process, 130)
                self.wait_until(lambda: not is_running(int(self.read(child))))
                self.assertEqual([*self.temporary.iterdir(), *self.folder.glob("top.vsim*")], [])

    def test_every_failed_write_is_reported(self) -> None:
        self.vsim(MIXED, "-o", "m.vsim")
        inverter = self.write("top.v", "module top(input a, output y); assign y = !a; endmodule")
        limited = ("prlimit", "--fsize=100", PROGRAM)
        for arguments in [
            ("m.vsim", ENDLESS, "--vcd"),
            ("m.vsim", ENDLESS, *OPTIMISTIC, "--vcd"),
            ("m.vsim", "+cycles=999", "--fst"),
            ("m.vsim", "--saif"),
            ("m.vsim", "--stats"),
            ("m.vsim", "--report"),
            ("m.vsim", ENDLESS, "--checkpoint-every", "0.001", "--checkpoint"),
            (inverter, "--outputs"),
        ]:
            with self.subTest(arguments):
                self.assertIn("write 'big'", self.command(*limited, *arguments, "big", code=3).stderr)
        to_file = ("sh", "-c", '"$@" > big', "-", *limited, "m.vsim")
        self.assertIn("write to standard output", self.command(*to_file, code=3).stderr)

    def test_a_failed_write_keeps_the_earlier_file(self) -> None:
        self.write("real/d.vsim", "earlier")
        (self.folder / "link.vsim").symlink_to("real/d.vsim")
        compile_to = (PROGRAM, MIXED, "--no-synthesis", "-o")
        for name in ("real/d.vsim", "link.vsim"):
            result = self.command("prlimit", "--fsize=1000", *compile_to, name, code=3)
            self.assertIn(f"cannot write '{name}'", result.stderr)
            self.assertEqual([path.read_text() for path in self.folder.glob("real/*")], ["earlier"])
        self.command(*compile_to, "link.vsim")
        self.assertTrue((self.folder / "link.vsim").is_symlink())
        self.vsim("real/d.vsim")

    def test_a_full_disk(self) -> None:
        (self.folder / "disk").mkdir()
        mount = 'mount -t tmpfs -o size=16k tmpfs disk && exec "$@"'
        on_small_disk: tuple[Word, ...] = ("unshare", "--mount", "--map-root-user", "sh", "-c", mount, "-")
        if self.command(*on_small_disk, "true", code=None).returncode != 0:
            self.skipTest("this user cannot mount a file system")
        run = (PROGRAM, MIXED, "+cycles=5000")
        for option, message in [("--vcd", "No space left"), ("--fst", "is the disk full?")]:
            with self.subTest(option):
                result = self.command(*on_small_disk, *run, option, "disk/w", code=3)
                self.assertIn("write 'disk/w'", result.stderr)
                self.assertIn(message, result.stderr)

    def test_a_crash_of_yosys_is_named(self) -> None:
        self.stand_in("yosys", "kill -KILL $$")
        self.assertRegex(self.vsim(MIXED, code=3).stderr, "error: Yosys .*(signal|Killed)")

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
