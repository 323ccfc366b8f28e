"""Options, their errors, and what a run says of itself."""
import os
import pty
import re
import shutil
import subprocess
import unittest

from cli_harness import MIXED, OPTIMISTIC, PROGRAM, ROOT, ProgramTest


class Usage(ProgramTest):
    def test_help_manual_and_docs_name_the_same_options(self) -> None:
        options = re.findall(
            r"(?:^  |, )(--?[a-zA-Z][\w-]*|\+\w+\+)(?=[, \nA-Z])", self.vsim("--help").stdout, re.M
        )
        self.assertIn("--lp-size", options)
        manual = self.vsim("--man").stdout.replace("\\-", "-")
        page = (ROOT / "docs/command-line.md").read_text()
        for option in options:
            self.assertIn(option, manual)
            self.assertTrue(f"`{option}" in page, f"docs/command-line.md lacks {option}")
        self.assertRegex(self.vsim("--version").stdout, r"^vsim-tw \d+\.\d+\.\d+\n$")

    def test_mistakes_are_named(self) -> None:
        for message, arguments in [
            ("did you mean '--cycles'", ["--cylces", "5"]),
            ("did you mean '--stats'", ["-stats", "s.json"]),
            ("did you mean 'timewarp'", ["--engine=timewrap"]),
            ("unknown option '--frobnicate'; see --help", ["--frobnicate"]),
            ("-j takes a whole number from 1", ["-j0"]),
            ("--cycles takes a whole number", ["--cycles", "-4"]),
            ("--vcd needs a value", ["--vcd", "--gates"]),
            ("--vcd needs a value", ["--vcd", "-q"]),
            ("--vcd needs a value", ["--vcd", "+seed=3"]),
            ("--gates takes no value", ["--gates=1"]),
            ("-g takes 1995", ["-g2525"]),
            ("needs -o", ["--depfile", "x.d"]),
            ("need a top module with ports", ["--outputs", "o.csv"]),
            ("cannot write 'no/such/w.vcd'", ["--vcd", "no/such/w.vcd"]),
            ("is named as two outputs", ["--vcd", "w", "--stats", "./w"]),
            ("absent.v", ["absent.v"]),
        ]:
            with self.subTest(arguments):
                self.refuses(message, MIXED, *arguments)
        self.refuses("no source files")

    def test_an_output_never_replaces_a_source(self) -> None:
        shutil.copy(MIXED, self.folder)
        self.refuses("would overwrite the input 'mixed.v'", "mixed.v", "--vcd", "./mixed.v")
        other = self.write("other.v", "module other; endmodule")
        self.refuses("would overwrite the source file 'mixed.v'", "--vcd", "mixed.v", other)
        self.assertEqual(self.read("mixed.v"), MIXED.read_text())

    def test_compiling_only_says_that_it_writes_no_waveform(self) -> None:
        self.assertIn("warning: -o only compiles", self.vsim(MIXED, "-o", "sim", "--vcd", "w.vcd").stderr)

    def test_icarus_spellings(self) -> None:
        self.write("inc/width.vh", "`define WIDTH 5\n")
        self.write("lib/part.vlib", 'module part; initial #1 $display("part"); endmodule\n')
        self.write(
            "a b.v",
            """`include "width.vh"
            module top; parameter P = 0; part p(); reg [8*8:1] name;
              initial if ($value$plusargs("name=%s", name))
                #(1:2:3) $display("%0d %0d %0d %0d %0s %0t", `WIDTH, `A, `B `EMPTY, P, name, $time);
            endmodule
            module other; initial $display("not a top"); endmodule""",
        )
        self.write("list.f", '// a list\n+incdir+inc\n-y lib +libext+.x+.vlib\n"a b.v"\n')
        result = self.vsim(
            "-Wall",
            "-g2005",
            "-stop",
            "-DA",
            "+define+B=7+EMPTY=",
            "-Ptop.P=9",
            "-Tmax",
            "-c",
            "list.f",
            "+name=joe",
            "-q",
        )
        self.assertEqual(result.stdout, "part\n5 1 7 9 joe 3\n")

    def test_completion(self) -> None:
        script = f'source "{ROOT}/tools/vsim-tw/vsim-tw.bash"; _vsim_tw "$@"; echo "${{COMPREPLY[*]}}"'
        for word, before, expected in [
            ("--cy", "x.v", "--cycles"),
            ("a", "--jit", "auto always"),
            ("", "--vcd", ""),
        ]:
            self.assertEqual(
                self.command("bash", "-c", script, "-", PROGRAM, word, before).stdout.strip(), expected
            )


class Insight(ProgramTest):
    def test_stats_keys(self) -> None:
        stats = self.stats(MIXED, *OPTIMISTIC, "--jit", "always")
        self.assertEqual((stats["engine"], stats["workers"], len(stats["per_worker"])), ("timewarp", 3, 3))
        for key in (
            "gates",
            "flip_flops",
            "lps",
            "jit_kernels",
            "events_committed",
            "compile_seconds",
            "simulate_seconds",
        ):
            self.assertGreater(stats[key], 0, key)
        self.assertLessEqual(
            {"events_rolled_back", "rollbacks", "rb_messages", "gvt_rounds", "migrations"}, set(stats)
        )
        self.assertIn("lane", stats["synthesized_modules"])
        self.assertIn("tb", stats["interpreted_modules"])

    def test_dumps_do_not_simulate(self) -> None:
        for stage in ("netlist", "names", "behaviour", "lps"):
            result = self.vsim(MIXED, "--dump", stage)
            self.assertGreater(len(result.stdout.splitlines()), 2, stage)
            self.assertEqual(result.stderr, "")

    def test_stats_keep_names_as_text(self) -> None:
        self.write("top.v", r'module \a"\n ; initial #1 $finish; endmodule')
        self.assertEqual(self.stats("top.v")["interpreted_modules"], [r'a"\n'])

    def test_stats_say_why_a_module_runs_as_behaviour(self) -> None:
        self.write("top.v", "module top(input c, output reg q); event e; always @(e) q = c; endmodule")
        self.assertIn("named event", self.stats("top.v")["interpreted_reasons"]["top"])

    def test_progress_shows_on_a_terminal(self) -> None:
        self.write("top.v", "module top; reg clk = 0; always #1 clk = !clk; endmodule")
        reader, terminal = pty.openpty()
        with subprocess.Popen(
            [PROGRAM, "top.v"],
            cwd=self.folder,
            env={**self.environment, "TERM": "xterm"},
            stdout=subprocess.DEVNULL,
            stderr=terminal,
        ) as process:
            os.close(terminal)
            try:
                self.assertIn(b"vsim-tw: at ", os.read(reader, 4096))
            finally:
                process.terminate()
        os.close(reader)


if __name__ == "__main__":
    unittest.main()
