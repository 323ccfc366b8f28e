"""Runs under mpirun."""
import os
import shutil
import signal
import subprocess
import sys
import unittest
from pathlib import Path

from cli_harness import ENDLESS, MIXED, PATIENCE_SECONDS, PROGRAM, ProgramTest, is_running
from vcd_reader import read_vcd


def ranks_of(mpirun: "subprocess.Popen[str]") -> list[int]:
    lists = Path(f"/proc/{mpirun.pid}/task").glob("*/children")
    return [int(pid) for children in lists for pid in children.read_text().split()]


class Ranks(ProgramTest):
    def assert_fails_and_ends(self, mpirun: "subprocess.Popen[str]", ranks: list[int]) -> str:
        errors = mpirun.communicate(timeout=PATIENCE_SECONDS)[1]
        self.assertNotEqual(mpirun.returncode, 0)
        self.wait_until(lambda: not any(map(is_running, ranks)))
        return errors

    def test_only_rank_0_needs_the_sources_and_prints(self) -> None:
        shutil.copy(MIXED, self.folder)
        run = (
            PROGRAM,
            "-f",
            self.write("list.f", "mixed.v\n"),
            "-j",
            2,
            "--lp-size",
            2,
            "--vcd",
            "ranks.vcd",
        )
        result = self.command("mpirun", "-n", 1, *run, ":", "-n", 2, "--wdir", self.temporary, *run)
        self.assertEqual(result.stdout, self.vsim(MIXED, "--vcd", "one.vcd").stdout)
        self.assertEqual(self.read("ranks.vcd"), self.read("one.vcd"))
        self.assertEqual(result.stderr.count("(timewarp, 6 workers)"), 1)

    def test_every_rank_ends_with_the_right_code(self) -> None:
        report_code = ("sh", "-c", '"$@"; echo "code $?"', "-", PROGRAM)
        os.mkfifo(self.folder / "pipe")
        reader = subprocess.Popen(["head", "-c1", "pipe"], cwd=self.folder, stdout=subprocess.PIPE)
        self.addCleanup(self.enterContext(reader).kill)
        for code, message, arguments in [
            (2, "bad.v:1:", [self.write("bad.v", "module m; wire; endmodule")]),
            (2, "cannot run under mpirun", [str(MIXED), "--engine", "racer"]),
            (1, "", [self.write("fatal.v", "module m; initial #3 $fatal(1); endmodule")]),
            (
                3,
                "zero-delay loop",
                [
                    self.write(
                        "loop.v", "module m; reg e = 0; nand (ring, e, ring); initial #5 e = 1; endmodule"
                    )
                ],
            ),
            (3, "write 'pipe'", [str(MIXED), ENDLESS, "--lp-size", "4", "--vcd", "pipe"]),
        ]:
            with self.subTest(arguments):
                result = self.command("mpirun", "-n", 2, *report_code, *arguments)
                self.assertEqual(result.stdout.count(f"code {code}"), 2, result.stdout[-200:])
                self.assertIn(message, result.stderr)
                self.assertLessEqual(result.stderr.count(": error:"), 1)

    def test_interrupted_through_mpirun(self) -> None:
        """The design prints all the while, and an interrupted mpirun no longer reads that."""
        # mpirun waits this long before it tells the ranks, and as long again before it kills them.
        self.environment["OMPI_MCA_odls_base_sigkill_timeout"] = "4"
        process = self.start(MIXED, ENDLESS, "--lp-size", 4, "--vcd", "cut.vcd", ranks=2)
        self.wait_until(lambda: self.read("stdout.txt"))
        ranks = ranks_of(process)
        process.send_signal(signal.SIGINT)
        errors = self.assert_fails_and_ends(process, ranks)
        cut = read_vcd(self.folder / "cut.vcd")
        self.assertIn(f"interrupted at {100 * cut.end} ps", errors)
        self.assert_starts_whole_run(cut, self.read("stdout.txt"))

    def test_interrupted_on_one_rank_and_restored_on_threads(self) -> None:
        self.write(
            "top.v",
            "module top(input clk, input [7:0] a, output reg [7:0] q = 0);"
            " always @(posedge clk) q <= q * 3 + a; endmodule",
        )
        process = self.start(
            "top.v",
            "--cycles",
            10**9,
            "--outputs",
            "got.csv",
            "--vcd",
            "got.vcd",
            "--lp-size",
            1,
            "--checkpoint",
            "c",
            ranks=2,
        )
        self.wait_until((self.folder / "got.csv").exists)
        ranks = ranks_of(process)
        os.kill(ranks[-1], signal.SIGTERM)
        self.ends_with(process, 143)
        cycles = len(self.read("got.csv").splitlines()) + 100
        self.vsim("top.v", "--cycles", cycles, "--outputs", "got.csv", "--restore", "c", "-j", 3)
        self.vsim("top.v", "--cycles", cycles, "--outputs", "want.csv", "--vcd", "want.vcd")
        for suffix in ("csv", "vcd"):
            self.assertTrue(self.read(f"got.{suffix}") == self.read(f"want.{suffix}"), suffix)

    def test_over_tcp_with_latency(self) -> None:
        if (
            not os.access("/dev/net/tun", os.W_OK)
            or self.command("unshare", "--net", "true", code=None).returncode
        ):
            self.skipTest("this user cannot make network namespaces")
        hosts = ("unshare", "--net", "--uts", sys.executable, Path(__file__).with_name("two_hosts.py"))
        result = self.command(*hosts, PROGRAM, MIXED, "+cycles=10", "--lp-size", 4, "--vcd", "tcp.vcd")
        self.assertIn("(timewarp, 2 workers)", result.stderr)
        self.assertEqual(result.stdout, self.vsim(MIXED, "+cycles=10", "--vcd", "one.vcd").stdout)
        self.assertEqual(self.read("tcp.vcd"), self.read("one.vcd"))

    def test_a_killed_rank_ends_the_job(self) -> None:
        process = self.start(MIXED, ENDLESS, "--lp-size", 4, ranks=3)
        self.wait_until(lambda: self.read("stdout.txt"))
        ranks = ranks_of(process)
        self.assertEqual(len(ranks), 3)
        os.kill(ranks[-1], signal.SIGKILL)
        self.assert_fails_and_ends(process, ranks)


if __name__ == "__main__":
    unittest.main()
