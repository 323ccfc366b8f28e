"""Tests the benchmark's arithmetic, reports and comparison of outputs. Nothing here depends on a speed."""
import shutil
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from vsim_benchmark.contenders import Contender, Icarus, Prepared
from vsim_benchmark.measure import Effort, Measurement, Plan, compare
from vsim_benchmark.plot import Series, svg
from vsim_benchmark.projection import projected_speedup
from vsim_benchmark.results import Results
from vsim_benchmark.tables import Column, Row, markdown, saving, speedup
from vsim_benchmark.workloads import Places, Workload, circuit, packets


class Script(Contender):
    def __init__(self, name: str, script: str) -> None:
        self.name = name
        self._script = script

    def prepare(self, workload: Workload, places: Places) -> Prepared:
        return Prepared(["sh", "-c", self._script])


def steady(seconds: float, cycles: int) -> Measurement:
    return Measurement(steady_seconds=seconds, cycles=cycles + 1)


ROW = Row(
    "row",
    "A row",
    [Workload("a"), Workload("b")],
    [],
    [Column("speed", speedup("ours", "peer"), "x", 1), Column("saved", saving("ours", "peer"), "%")],
)


class BenchmarkTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.places = Places(self.folder, self.folder, self.folder)

    def test_ratios_are_per_cycle_and_their_mean_is_geometric(self) -> None:
        table = markdown(
            ROW,
            {
                "a": {"peer": steady(1, 10), "ours": steady(2, 160)},
                "b": {"peer": steady(1, 10), "ours": steady(2, 10)},
            },
        )
        self.assertEqual(
            table.splitlines()[2:],
            ["| a | 8.00x | 88% |", "| b | 0.500x | -100% |", "| geometric mean | **2.00x** |  |"],
        )

    def test_a_failure_is_shown_and_leaves_no_mean(self) -> None:
        table = markdown(
            ROW,
            {
                "a": {"peer": steady(1, 10), "ours": steady(1, 20)},
                "b": {"peer": steady(1, 10), "ours": Measurement(failure="exit code 3")},
            },
        )
        self.assertEqual(table.splitlines()[3:], ["| b | failed | failed |", "| geometric mean |  |  |"])

    def test_wrong_output_a_failure_and_a_hang_each_disqualify(self) -> None:
        contenders = [
            Script("first", "echo 42"),
            Script("same", "echo 'VCD info: opened'; echo 42"),
            Script("wrong", "echo 43"),
            Script("fails", "echo 42; exit 1"),
            Script("hangs", "exec sleep 60"),
        ]
        group = compare(Workload("w", length=None), contenders, Plan(), self.places, Effort(1, 1, limit=1))
        self.assertEqual(
            [name for name, result in group.items() if result.failure is None], ["first", "same"]
        )
        self.assertIn("differs from that of first", group["wrong"].failure or "")
        self.assertTrue(group["hangs"].ran_out_of_time())

    def test_absent_circuits_are_skipped(self) -> None:
        self.assertEqual(
            compare(circuit("s27", "unit"), [Icarus()], Plan(), self.places, Effort(1, 1, 1)), {}
        )

    @unittest.skipUnless(shutil.which("iverilog"), "Icarus is not installed")
    def test_a_peer_builds_once_and_keeps_its_cost(self) -> None:
        first = Icarus().prepare(packets(), self.places)
        built = Path(first.command[-1]).stat().st_mtime_ns
        self.assertEqual(Icarus().prepare(packets(), self.places), first)
        self.assertEqual(Path(first.command[-1]).stat().st_mtime_ns, built)

    def test_results_merge_by_workload(self) -> None:
        path = self.folder / "results.json"
        Results(path).store(ROW, "b", {"ours": steady(1, 1), "peer": steady(1, 1)})
        Results(path).store(ROW, "a", {"ours": steady(2, 1)})
        Results(path).store(ROW, "b", {"ours": steady(3, 1)})
        self.assertEqual(
            list(Results(path).groups(ROW).items()),
            [("a", {"ours": steady(2, 1)}), ("b", {"ours": steady(3, 1)})],
        )

    def test_the_projection_follows_the_busiest_worker_and_its_traffic(self) -> None:
        def run(work: list[int], crossing: int) -> Measurement:
            workers = [{"work_committed": share, "messages_to": [crossing] * len(work)} for share in work]
            return Measurement(steady_seconds=10, cycles=100, stats={"per_worker": workers})

        one = run([400], 0)
        self.assertAlmostEqual(projected_speedup(one, run([100] * 4, 0)), 4, places=3)
        self.assertAlmostEqual(projected_speedup(one, run([200, 100, 50, 50], 0)), 2, places=3)
        # Five seconds of work, and ten million messages each way at 0.2 microseconds.
        self.assertAlmostEqual(projected_speedup(one, run([200, 200], 10**7)), 10 / 9, places=3)

    def test_the_plot_is_xml_with_a_bar_for_each_ratio(self) -> None:
        picture = ElementTree.fromstring(svg([Series("<&>", 40, {"gain": 100, "loss": 0.1})]))
        _background, gain, loss = (rect.attrib for rect in picture.findall("{*}rect"))
        self.assertAlmostEqual(float(gain["width"]), 2 * float(loss["width"]), places=0)
        self.assertAlmostEqual(float(loss["x"]) + float(loss["width"]), float(gain["x"]), places=0)


if __name__ == "__main__":
    unittest.main()
