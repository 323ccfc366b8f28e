"""VCD against Icarus, FST through GTKWave's reader, and SAIF against counts from Icarus's VCD."""
import os
import re
import unittest

from cli_harness import DATA, MIXED, OPTIMISTIC, ProgramTest
from vcd_reader import Dump, read_vcd

SCOPES = DATA / "scopes.v"


class Waves(ProgramTest):
    def assert_same(self, want: Dump, name: str) -> None:
        got = read_vcd(self.folder / name)
        self.assertEqual((got.timescale, got.end), (want.timescale, want.end))
        self.assertEqual(sorted(got.signals), sorted(want.signals))
        for signal, changes in want.signals.items():
            self.assertEqual(got.signals[signal], changes, signal)

    def whole_design_by_icarus(self) -> Dump:
        self.icarus(MIXED, self.write("dumper.v", "module dumper; initial $dumpvars(0, tb); endmodule"))
        return read_vcd(self.folder / "dump.vcd")

    def test_dumpvars_equals_icarus(self) -> None:
        for call, settings in [
            ("$dumpvars", ()),
            ("$dumpvars", OPTIMISTIC),
            ("$dumpvars(1, tb)", ()),
            ("$dumpvars(2, u, lanes[1])", ()),
            ("begin $dumpvars(0, u.inner.y, count); $dumpvars(1, main); end", ()),
        ]:
            with self.subTest(call):
                printed = self.icarus(f"-DDUMP={call}", SCOPES)
                want = read_vcd(self.folder / "dump.vcd")
                (self.folder / "dump.vcd").unlink()
                self.assertEqual(self.vsim(f"-DDUMP={call}", SCOPES, *settings).stdout, printed)
                self.assert_same(want, "dump.vcd")

    def test_vcd_and_fst_of_the_whole_design(self) -> None:
        want = self.whole_design_by_icarus()
        self.vsim(MIXED, "--vcd", "all.vcd", "--fst", "-a b.fst", "+dump")
        self.assert_same(want, "all.vcd")
        self.command("fst2vcd", "--fstname=-a b.fst", "--output=back.vcd")
        self.assert_same(want, "back.vcd")
        want.signals = {name: changes for name, changes in want.signals.items() if name.startswith("tb.b.")}
        self.assert_same(want, "dump.vcd")

    def test_dumpfile_named_fst(self) -> None:
        self.vsim(
            MIXED,
            self.write("d.v", 'module d; initial begin $dumpfile("w.fst"); $dumpvars(0, tb); end endmodule'),
        )
        self.command("fst2vcd", "--fstname=w.fst", "--output=back.vcd")
        self.assert_same(self.whole_design_by_icarus(), "back.vcd")

    def test_fst_of_no_signal_is_no_error(self) -> None:
        result = self.vsim(self.write("t.v", 'module t; initial $write("ran"); endmodule'), "--fst", "w.fst")
        self.assertEqual(result.stdout, "ran")

    def test_fst_without_gtkwave(self) -> None:
        self.environment["PATH"] = str(self.folder)
        self.refuses("needs vcd2fst", self.write("t.v", "module t; reg a = 0; endmodule"), "--fst", "w.fst")

    def test_fst_replaces_neither_a_link_nor_a_pipe(self) -> None:
        (self.folder / "link.fst").symlink_to("real.fst")
        self.vsim(MIXED, "--fst", "link.fst")
        self.assertTrue((self.folder / "link.fst").is_symlink())
        self.command("fst2vcd", "real.fst")
        os.mkfifo(self.folder / "pipe.fst")
        self.refuses("FST needs a regular file", MIXED, "--fst", "pipe.fst")

    def test_names_stay_text(self) -> None:
        self.write(
            "top.v",
            r"""module top; \m) \$end (); endmodule
            module \m) ; reg \$var = 0, \a(b/"c = 1; reg [1:0] \v[3] = 2; initial #1 \$var = 1; endmodule""",
        )
        self.vsim("top.v", "--vcd", "w.vcd", "--fst", "w.fst", "--saif", "w.saif")
        self.command("fst2vcd", "--fstname=w.fst", "--output=back.vcd")
        want = {
            r"top.\$end.\$var": [(0, "0"), (1, "1")],
            r'top.\$end.\a(b/"c': [(0, "1")],
            r"top.\$end.\v[3][1:0]": [(0, "10")],
        }
        for name in ("w.vcd", "back.vcd"):
            self.assertEqual(read_vcd(self.folder / name).signals, want)
        for name in (r"INSTANCE \$end", r"\$var ", r'a\(b\/\"c ', r"v\[3\]\[1\] "):
            self.assertIn(f"({name}", self.read("w.saif"))

    def test_dumplimit(self) -> None:
        self.vsim(
            MIXED, self.write("d.v", "module d; initial $dumplimit(2000); endmodule"), "+dump", "+cycles=500"
        )
        self.assertLess(len(self.read("dump.vcd")), 2300)
        self.assertIn("limit (2000 bytes) exceeded", self.read("dump.vcd"))

    def test_saif_counts(self) -> None:
        want = self.whole_design_by_icarus()
        self.vsim(MIXED, "--saif", "a.saif")
        saif = self.read("a.saif")
        self.assertEqual(saif.count("("), saif.count(")"))
        self.assertIn(f"(TIMESCALE 100 ps)\n(DURATION {want.end})", saif)
        lane = saif[saif.index("(INSTANCE b"):]
        for signal, position, name in [
            ("sum[7:0]", -4, r"sum\[3\]"),
            ("old[7:0]", 0, r"old\[7\]"),
            ("odd", 0, "odd"),
        ]:
            levels = [(time, value[position]) for time, value in want.signals[f"tb.b.{signal}"]] + [
                (want.end, "")
            ]
            steps = list(zip(levels, levels[1:]))
            ticks = [sum(b[0] - a[0] for a, b in steps if a[1] == level) for level in "01xz"]
            toggles = sum(a[1] + b[1] in ("01", "10") for a, b in steps)
            entry = re.search(rf"\({re.escape(name)} (.*)", lane)
            self.assertEqual(
                entry and entry[1], "(T0 {}) (T1 {}) (TX {}) (TZ {}) (TC {}) (IG 0))".format(*ticks, toggles)
            )


if __name__ == "__main__":
    unittest.main()
