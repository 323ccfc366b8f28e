"""Tests the command line of vsim-tw-pdes, also under mpirun."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path


def pdes(arguments: str, *more: str, ranks: int = 1) -> subprocess.CompletedProcess[str]:
    launcher = ["mpirun", "--oversubscribe", "--allow-run-as-root", "-n", str(ranks)] if ranks > 1 else []
    command = [*launcher, os.environ["VSIM_TW_PDES"], *arguments.split(), *more]
    return subprocess.run(command, capture_output=True, text=True, timeout=120)


class PdesProgramTest(unittest.TestCase):
    def test_ranks_print_what_one_thread_prints(self) -> None:
        for model in ("phold --entities 64 --epsilon-ratio 2", "reactions --subvolumes 6"):
            expected = pdes(f"{model} --end-time 2 --seed 5 --engine sequential").stdout
            self.assertRegex(expected, r"^events [1-9]\d*\nchecksum [0-9a-f]{16}\n$")
            self.assertEqual(
                pdes(f"{model} --end-time 2 --seed 5 --engine timewarp", ranks=2).stdout, expected
            )

    def test_writes_statistics(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "stats.json"
            output = pdes("phold --engine s3a -j 2 --end-time 1 --stats", str(path)).stdout
            stats = json.loads(path.read_text())
            self.assertEqual(pdes("phold --stats", folder).returncode, 3)
        self.assertEqual((stats["engine"], stats["workers"]), ("s3a", 2))
        self.assertIn(f"events {stats['events_committed']}\n", output)

    def test_refuses_bad_usage(self) -> None:
        for arguments in (
            "",
            "chess",
            "phold --entities 1",
            "phold --engine steam",
            "phold --end-time nan",
            "reactions -j 0",
            "reactions --entities 4",
        ):
            with self.subTest(arguments):
                done = pdes(arguments)
                self.assertEqual((done.returncode, done.stdout), (2, ""))

    def test_refuses_window_racer_on_ranks(self) -> None:
        done = pdes("phold --engine racer", ranks=2)
        self.assertEqual(done.returncode, 2)
        self.assertIn("Window Racer needs shared memory", done.stderr)


if __name__ == "__main__":
    unittest.main()
