"""Compiled designs, the design cache and checkpoints."""
import os
import shutil
import signal
import unittest
from pathlib import Path

from cli_harness import DATA, ENDLESS, MIXED, OPTIMISTIC, ProgramTest

RACES = DATA / "races.v"


class CompiledDesigns(ProgramTest):
    def test_runs_without_its_sources(self) -> None:
        shutil.copy(MIXED, self.folder)
        self.assertEqual(self.vsim("-o", "sim", "mixed.v").stdout, "")
        (self.folder / "mixed.v").unlink()
        self.assertEqual(
            self.vsim("sim", "+cycles=7", *OPTIMISTIC).stdout, self.icarus(MIXED, plusargs=["+cycles=7"])
        )
        self.refuses("-D cannot change a compiled design", "sim", "-DX")

    def test_the_stored_samples_still_run(self) -> None:
        """If not, the format has changed: see "Changing the format" in docs/file-formats.md."""
        self.assertEqual(self.vsim(DATA / "version_1.vsim").stdout, self.icarus(MIXED))
        self.assertEqual(self.vsim(DATA / "version_2.vsim").stdout, self.icarus(RACES))

    def test_damage_is_refused(self) -> None:
        self.vsim("-o", "good.vsim", MIXED)
        good = (self.folder / "good.vsim").read_bytes()
        for place in (8, 20, 60, len(good) // 2, len(good) - 1):
            flipped = good[:place] + bytes([good[place] ^ 1]) + good[place + 1:]
            for damaged in (flipped, good[:place]):
                self.refuses(
                    "bad.vsim: error: this compiled design is damaged", self.write("bad.vsim", damaged)
                )
        self.refuses("is not a compiled design", self.write("bad.vsim", "module m; endmodule"))

    def test_make_reads_the_dependencies(self) -> None:
        self.write("a $b#.vh", "`define N 1\n")
        self.write("top.v", '`include "a $b#.vh"\nmodule top; endmodule\n')
        self.vsim("-f", self.write("list.f", "top.v\n"), "-o", "top.vsim", "--depfile", "top.d")
        self.write("Makefile", "top.vsim:\n\t@echo stale\ninclude top.d\n")
        self.command("make", "--question")
        for changed in ("list.f", "top.v", "a $b#.vh"):
            self.command("make", "--question", "--what-if", changed, code=1)


class Cache(ProgramTest):
    def run_top(self, *options: str) -> tuple[str, bool]:
        result = self.vsim("top.v", "-I", "near", "-I", "far", *options)
        return result.stdout, "from the cache" in result.stderr

    def test_hits_only_while_nothing_changed(self) -> None:
        self.write("top.v", '`include "n.vh"\nmodule top; initial $write("%0d", `N); endmodule\n')
        self.write("far/n.vh", "`define N 1\n")
        self.assertEqual([self.run_top(), self.run_top()], [("1", False), ("1", True)])
        self.assertEqual([self.run_top("--no-cache"), self.run_top("-DX")], [("1", False)] * 2)
        self.write("far/n.vh", "`define N 2\n")
        self.assertEqual(self.run_top(), ("2", False))
        self.write("near/n.vh", "`define N 3\n")
        self.assertEqual([self.run_top(), self.run_top()], [("3", False), ("3", True)])
        for entry in filter(lambda path: path.is_file(), self.cache.rglob("*")):
            entry.write_bytes(entry.read_bytes()[:-1])
        self.assertEqual([self.run_top(), self.run_top()], [("3", False), ("3", True)])


class Checkpoints(ProgramTest):
    def test_a_restored_run_equals_an_unbroken_one(self) -> None:
        run = (MIXED, "+cycles=20000", "+dump", "--vcd", "all.vcd", "--saif", "a.saif", "--fst", "a.fst")

        def files() -> list[str]:
            fst = self.command("fst2vcd", "a.fst").stdout
            return [*map(self.read, ("all.vcd", "dump.vcd", "a.saif")), fst[fst.index("$timescale"):]]

        want = [self.vsim(*run).stdout, *files()]
        # The run prints far more than a pipe holds, so it cannot end before the signal.
        os.mkfifo(self.folder / "pipe")
        with open(os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as pipe:
            process = self.start(*run, *OPTIMISTIC, "--checkpoint", "c", output="pipe")
            os.set_blocking(pipe.fileno(), True)
            printed = pipe.readline()
            process.send_signal(signal.SIGTERM)
            printed += pipe.read()
        self.ends_with(process, 143)
        rest = self.vsim(*run, "--restore", "c", "-j", 1).stdout
        self.assertNotEqual(rest, "")
        self.assertEqual([got == part for got, part in zip([printed + rest, *files()], want)], [True] * 5)

    def assert_is_end_of(self, whole: str, rest: str) -> None:
        self.assertTrue(0 < len(rest) < len(whole) and whole.endswith(rest))

    def test_the_stored_samples_still_restore(self) -> None:
        """If not, the saved state has changed: see "Changing the format" in docs/file-formats.md."""
        for version, source in ((1, MIXED), (2, RACES)):
            whole = self.icarus(source, plusargs=["+cycles=20000"])
            shutil.copy(source, self.folder)
            for design in (DATA / f"version_{version}.vsim", Path(source.name)):
                self.assert_is_end_of(
                    whole, self.vsim(design, "--restore", DATA / f"version_{version}.checkpoint").stdout
                )

    def test_a_run_of_version_1_goes_on_from_its_sources_through_a_new_checkpoint(self) -> None:
        """Today's front end makes another design of races.v than the one in that checkpoint."""
        shutil.copy(RACES, self.folder)
        for old, new in ((DATA / "races_version_1.checkpoint", "c"), (self.folder / "c", "d")):
            options = ("--restore", old, "--checkpoint", new, "--checkpoint-every", "0.01")
            process = self.start("races.v", *options)
            self.wait_until((self.folder / new).exists)
            process.terminate()
            self.ends_with(process, 143)
        self.write("races.v", RACES.read_text().replace("8'h5a", "8'h5b"))
        self.refuses("is of another design", "races.v", "--restore", "d")

    def test_saved_periodically(self) -> None:
        self.start(MIXED, ENDLESS, "-j", 2, "--checkpoint", "c", "--checkpoint-every", "0.01")
        self.wait_until((self.folder / "c").exists)
        first = (self.folder / "c").read_bytes()
        self.wait_until(lambda: (self.folder / "c").read_bytes() != first)

    def test_saved_on_a_signal_and_restored_after_a_crash(self) -> None:
        self.write(
            "top.v",
            "module top(input clk, input [7:0] a, output reg [7:0] q = 0);"
            " always @(posedge clk) q <= q * 3 + a; endmodule",
        )
        process = self.start("top.v", "--cycles", 10**9, "--outputs", "got.csv", "--checkpoint", "c")
        self.wait_until((self.folder / "got.csv").exists)
        process.send_signal(signal.SIGUSR1)
        self.wait_until((self.folder / "c").exists)
        process.kill()
        process.wait()
        cycles = len(self.read("got.csv").splitlines()) + 100
        self.vsim("top.v", "--cycles", cycles, "--outputs", "got.csv", "--restore", "c", "-j", 2)
        self.vsim("top.v", "--cycles", cycles, "--outputs", "want.csv")
        self.assertTrue(self.read("got.csv") == self.read("want.csv"))

        self.refuses("is of another design", MIXED, "--restore", "c")
        self.refuses(
            "checkpoint is damaged",
            "top.v",
            "--restore",
            self.write("d", (self.folder / "c").read_bytes()[:-1]),
        )
        self.refuses("is not a checkpoint", "top.v", "--restore", "top.v")


if __name__ == "__main__":
    unittest.main()
