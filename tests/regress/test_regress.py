"""Tests vsim-tw-regress as a user runs it, on a shell script that stands in for the simulator."""
import os
import shutil
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from xml.etree import ElementTree

# Prints its arguments, and does what the plusargs say.
SIMULATOR = """#!/bin/sh
for word; do
  case $word in
    +hang) echo $$ > pid; exec sleep 1000 ;;
    +fail) printf 'bad <\\001\\377>'; exit 1 ;;
    +say=*) echo "${word#+say=}"; exit 0 ;;
    +meet=*) touch "../${word#+meet=}"; until [ -e ../left ] && [ -e ../right ]; do sleep 0.02; done ;;
  esac
done
echo "$@"
"""


class RegressTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="regress test ")).resolve()
        self.addCleanup(shutil.rmtree, self.folder)
        (self.folder / "simulator").write_text(SIMULATOR)
        (self.folder / "simulator").chmod(0o755)
        (self.folder / "tb.v").write_text('module tb; initial $display("hello"); endmodule\n')

    def start(self, manifest: str, *arguments: str) -> subprocess.Popen[str]:
        (self.folder / "tests.toml").write_text('[defaults]\nsources = ["*.v"]\n' + manifest)
        command = [os.environ["VSIM_TW_REGRESS"], "tests.toml", "--simulator", "./simulator", *arguments]
        return subprocess.Popen(
            command, cwd=self.folder, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        )

    def regress(self, exit_code: int, manifest: str, *arguments: str) -> str:
        child = self.start(manifest, *arguments)
        output = child.communicate(timeout=120)[0]
        self.assertEqual(child.returncode, exit_code, output)
        return output

    def log(self, case: str, name: str = "stdout") -> str:
        return (self.folder / "regress-out" / case / name).read_text()

    def assert_ended(self, case: str) -> None:
        """A case that is ended on a busy machine may not have come as far as to name itself."""
        pid = self.folder / "regress-out" / case / "pid"
        if pid.exists() and pid.read_text():
            self.assertRaises(ProcessLookupError, os.kill, int(pid.read_text()), 0)

    def test_runs_every_variant_and_seed(self) -> None:
        output = self.regress(
            0,
            """
            [variables]
            word = "from the manifest"
            [variants.workers]
            one = {}
            two = {options = ["-j", "2"]}
            [[test]]
            name = "a"
            seeds = [3, 4]
            variants = ["workers"]
            plusargs = ["+${word}"]
            """,
            "-V",
            "word=given",
        )
        self.assertIn("4 passed in", output)
        self.assertEqual(self.log("a.two.seed4"), f"-j 2 {self.folder}/tb.v +given +seed=4\n")

    def test_selects_cases_and_replaces_seeds(self) -> None:
        manifest = '[[test]]\nname = "a"\nseeds = [1]\ntags = ["quick"]\n[[test]]\nname = "b"\n'
        self.assertEqual(
            self.regress(0, manifest, "--list", "--seeds", "5-6,9").split(),
            ["a.seed5", "a.seed6", "a.seed9", "b"],
        )
        self.assertEqual(self.regress(0, manifest, "--list", "--tag", "quick").split(), ["a.seed1"])
        self.assertEqual(self.regress(0, manifest, "--list", "b*").split(), ["b"])
        self.assertIn("no test is selected", self.regress(2, manifest, "c"))

    def test_ranks_go_through_the_launcher(self) -> None:
        self.regress(0, '[[test]]\nname = "a"\nranks = 3\n', "--launcher", "echo launched")
        self.assertTrue(self.log("a").startswith("launched -n 3 "))

    def test_jobs_run_at_the_same_time(self) -> None:
        sides = [
            f'[[test]]\nname = "{side}_side"\nplusargs = ["+meet={side}"]\n' for side in ("left", "right")
        ]
        self.regress(0, "timeout = 100\n" + "".join(sides), "-j", "2")

    def test_judges_exit_code_text_and_time(self) -> None:
        (self.folder / "want.txt").write_text("yes\n")
        output = self.regress(
            1,
            """
            [[test]]
            name = "right"
            plusargs = ["+say=yes"]
            must_print = "^yes$"
            expected_output = "want.txt"
            [[test]]
            name = "meant_to_fail"
            plusargs = ["+fail"]
            exit_code = 1
            [[test]]
            name = "exits"
            plusargs = ["+fail"]
            [[test]]
            name = "silent"
            must_print = "PASSED"
            [[test]]
            name = "complains"
            plusargs = ["+say=ERROR 7"]
            must_not_print = 'ERROR \\d'
            [[test]]
            name = "differs"
            plusargs = ["+say=no"]
            expected_output = "want.txt"
            [[test]]
            name = "hangs"
            plusargs = ["+hang"]
            timeout = 0.5
            """,
            "--junit",
            "report.xml",
        )
        for text in (
            "exits: exit code 1, not 0",
            "silent: did not print 'PASSED'",
            "printed 'ERROR 7'",
            r"line 1 is 'no\n', but in want.txt it is 'yes\n'",
            "2 passed, 4 failed, 1 timed out",
        ):
            self.assertIn(text, output)
        self.assert_ended("hangs")
        report = ElementTree.parse(self.folder / "report.xml").getroot()
        self.assertEqual((report.get("tests"), report.get("failures")), ("7", "5"))
        self.assertEqual(report.findtext(".//testcase[@name='exits']/system-out"), r"bad <\x01\xff>")

    @unittest.skipUnless(shutil.which("iverilog"), "Icarus is not installed")
    def test_compares_with_icarus(self) -> None:
        tests = [f'[[test]]\nname = "{word}"\nplusargs = ["+say={word}"]\n' for word in ("hello", "bye")]
        output = self.regress(1, "compare_with_icarus = true\n" + "".join(tests))
        self.assertIn(r"bye: line 1 is 'bye\n', but in Icarus's output it is 'hello\n'", output)
        self.assertIn("1 passed, 1 failed", output)

    def test_fail_fast_skips_the_rest(self) -> None:
        manifest = '[[test]]\nname = "a"\nplusargs = ["+fail"]\nseeds = [1, 2, 3]\n'
        self.assertIn("1 failed, 2 not run", self.regress(1, manifest, "--fail-fast", "-j", "1"))

    def test_an_interrupt_ends_the_children(self) -> None:
        pid = self.folder / "regress-out/a/pid"
        # Under nohup the runner would inherit that a hang-up is ignored.
        signal.signal(signal.SIGHUP, signal.SIG_DFL)
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            pid.unlink(missing_ok=True)
            child = self.start('[[test]]\nname = "a"\nplusargs = ["+hang"]\n')
            while child.poll() is None and not (pid.exists() and pid.read_text()):
                time.sleep(0.02)
            child.send_signal(number)
            self.assertIn("1 not run", child.communicate(timeout=120)[0])
            self.assertEqual(child.returncode, 128 + number)
            self.assert_ended("a")

    def test_reads_files_as_windows_saves_them(self) -> None:
        manifest = """[[test]]
            name = "a"
            sources = ["tb.v"]
            plusargs = ["+say=yes"]
            expected_output = "want"
            """
        for encoding in ("utf-8-sig", "utf-16"):
            for name, text in [("saved.toml", manifest), ("want", "yes\n")]:
                (self.folder / name).write_text(text, encoding=encoding, newline="\r\n")
            command = [os.environ["VSIM_TW_REGRESS"], "saved.toml", "--simulator", "./simulator"]
            self.assertIn("1 passed", subprocess.check_output(command, cwd=self.folder, text=True))

    def test_refuses_bad_manifests(self) -> None:
        for lines, message in (
            ('name = "a"\nseed = 1', "unknown key 'seed'"),
            ('name = "a"\nseeds = "1"', "'seeds' must be a list of int"),
            ('name = "../a"', "is no name"),
            ('name = "a"\nsources = ["lost.v"]', "no file matches 'lost.v'"),
            ('name = "a"\noptions = ["${what}"]', "unknown variable ${what}"),
            ('name = "a"\nvariants = ["v"]', "there is no [variants.v]"),
            ('name = "a"\nmust_print = "("', "no regular expression"),
            ('name = "a"\n[[test]]\nname = "a"', "two cases are named 'a'"),
            ("name = ", "line 4"),
        ):
            with self.subTest(message):
                self.assertIn(message, self.regress(2, f"[[test]]\n{lines}\n"))


if __name__ == "__main__":
    unittest.main()
