"""Designs without a testbench."""
import csv
import re
import unittest

from cli_harness import OPTIMISTIC, ProgramTest

ACCUMULATOR = """
module top(output reg [69:0] sum, input clk, input rst_n, input [69:0] step, input add, output one);
  assign one = 1;
  always @(posedge clk or negedge rst_n) if (!rst_n) sum <= 0; else if (add) sum <= #3 sum + step;
endmodule"""
ADDER = "module top(input [7:0] a, input [7:0] b, output [7:0] y); assign #7 y = a + b; endmodule"


class RandomVectors(ProgramTest):
    def test_outputs_follow_the_inputs_shown(self) -> None:
        self.vsim(self.write("top.v", ACCUMULATOR), "--cycles", 50, "--outputs", "o.csv")
        header, *rows = csv.reader(self.read("o.csv").splitlines())
        self.assertEqual(header, ["cycle", "rst_n", "step", "add", "sum", "one"])
        self.assertEqual([row[1] for row in rows], ["0"] * 2 + ["1"] * 48)
        self.assertEqual(len({row[2] for row in rows}), 50)
        total = 0
        for number, (cycle, rst_n, step, add, shown, one) in enumerate(rows):
            self.assertEqual((cycle, shown, one), (str(number), f"0b{total:070b}", "1"))
            total = (total + int(step, 2) * int(add)) * int(rst_n) % 2**70

    def test_the_seed_alone_decides(self) -> None:
        self.write("top.v", ACCUMULATOR)
        self.vsim("top.v", "--outputs", "a.csv")
        self.vsim("top.v", "--outputs", "b.csv", "--gates", "-j", 2, "--lp-size", 50, "--window", "off")
        self.vsim("top.v", "--outputs", "c.csv", "--seed", 2)
        self.assertEqual(len(self.read("a.csv").splitlines()), 1001)
        self.assertEqual(self.read("a.csv"), self.read("b.csv"))
        self.assertNotEqual(self.read("a.csv"), self.read("c.csv"))
        self.assertIn("2000 values checked, 0 mismatches", self.vsim("top.v", "--vectors", "c.csv").stderr)

    def test_clock_and_reset_are_found(self) -> None:
        for body, clock, reset in [
            ("always @(negedge p or negedge r) if (!r) q <= 0; else q <= d;", "p", "r (active low)"),
            (
                "wire n = ~r; always @(posedge p or negedge n) if (!n) q <= 0; else q <= d;",
                "p",
                "r (active high)",
            ),
            (
                'always @(posedge r or posedge p) if (r) q <= 0; else begin q <= d; $write(""); end',
                "p",
                "r (active high)",
            ),
            ("always @(posedge p) q <= reset ? 0 : d;", "p", "reset (active high)"),
            ("always @(posedge p) if (!reset) q <= 0; else q <= d;", "p", "reset (active low)"),
            (
                "wire g = sys_clk & clk_en; always @(posedge g) q <= aresetn & first & d;",
                "sys_clk",
                "aresetn (active low)",
            ),
        ]:
            with self.subTest(body):
                inputs = sorted(set(re.findall(r"\b(p|r|reset|sys_clk|clk_en|aresetn|first)\b", body)))
                self.write(
                    "top.v", f"module top(input {', '.join(inputs)}, d, output reg q); {body} endmodule"
                )
                said = self.vsim("top.v", "--cycles", 4).stderr
                self.assertIn(f"clock: {clock}\n", said)
                self.assertIn(f"reset: {reset}, for", said)

    def test_clock_and_reset_can_be_named(self) -> None:
        self.write("top.v", ACCUMULATOR)
        self.assertIn(
            "reset: add (active low), for", self.vsim("top.v", "--clock", "clk", "--reset", "add=0").stderr
        )
        self.refuses("no such one-bit input; it has clk, rst_n, add", "top.v", "--clock", "step")

    def test_bench_has_an_implicit_clock_and_starts_at_zero(self) -> None:
        self.write("t.bench", "INPUT(1)\nOUTPUT(1)\nOUTPUT(q)\nq = DFF(n)\nn = XOR(q, 1)\n")
        self.write("v.csv", "1,1_out,q\n1,1,0\n0,0,1\n1,1,1\n1,1,0\n")
        self.vsim("t.bench", "--vectors", "v.csv", "--outputs", "o.csv", "--delay", "unit", *OPTIMISTIC)
        self.assertEqual(self.read("o.csv"), "cycle,1,1_out,q\n0,1,1,0\n1,0,0,1\n2,1,1,1\n3,1,1,0\n")

    def test_names_mean_nothing_in_a_bench_circuit(self) -> None:
        self.write("t.bench", "INPUT(RESET)\nINPUT(clock)\nOUTPUT(q)\nq = DFF(n)\nn = AND(RESET, clock)\n")
        self.assertIn("no reset", self.vsim("t.bench", "--outputs", "o.csv").stderr)
        self.assertTrue(self.read("o.csv").startswith("cycle,RESET,clock,q\n"))

    def test_unknown_outputs_get_a_hint(self) -> None:
        self.write("top.v", "module top(input clk, output reg q); always @(posedge clk) q <= !q; endmodule")
        self.assertIn("--init", self.vsim("top.v").stderr)
        self.assertNotIn("unknown", self.vsim("top.v", "--init", 0).stderr)


class VectorFiles(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("top.v", ADDER)

    def test_number_forms(self) -> None:
        self.write(
            "v.csv", "a,b,y\n200,0x0F,8'd215\n-1,'b10,0b1\n4'sb1111,0o7,6.0\n,1,0\nx,0,8'hxx\n0bz1,TRUE,-\n"
        )
        self.assertIn("5 values checked, 0 mismatches", self.vsim("top.v", "--vectors", "v.csv").stderr)

    def test_spreadsheet_forms(self) -> None:
        plain = "cycle,a,b,y\n0,1,2,3\n1,4,5,9\n"
        for text in [
            b"\xef\xbb\xbf" + plain.replace("\n", "\r\n").encode(),
            plain.replace(",", "\t").encode("utf-16"),
            b'sep=;\nAdder, "first" try;;;\n;;;\n"Cycle";"A";"B";"Y"\n0;"1";"2";3\n\n1; 4 ;5;9;',
            b"# caf\xe9\ny,b[7:0],Remarks,a,\n3,2,small,1,\n# more\n9,5,,4,\n",
        ]:
            with self.subTest(text):
                self.vsim("top.v", "--vectors", self.write("v.csv", text), "--outputs", "o.csv")
                self.assertEqual(
                    self.read("o.csv"),
                    "cycle,a,b,y\n0,0b00000001,0b00000010,0b00000011\n"
                    "1,0b00000100,0b00000101,0b00001001\n",
                )

    def test_names_stay_text(self) -> None:
        self.write("top.v", r'module top(input \=1+1 , \a,"b , output \@y ); buf (\@y , \=1+1 ); endmodule')
        self.vsim("top.v", "--cycles", 9, "--outputs", "o.csv")
        header = next(csv.reader(self.read("o.csv").splitlines()))
        self.assertEqual(header, ["cycle", r"\=1+1", 'a,"b', r"\@y"])
        self.assertIn("9 values checked, 0 mismatches", self.vsim("top.v", "--vectors", "o.csv").stderr)

    def test_a_mismatch_fails_the_run(self) -> None:
        result = self.vsim("top.v", "--vectors", self.write("v.csv", "a,b,y\n1,1,2\n\n1,2,4\n"), code=1)
        self.assertIn(
            "v.csv:4: error: mismatch in cycle 1: y is 0b00000011, expected 0b00000100", result.stderr
        )

    def test_bad_files_are_refused_with_a_place(self) -> None:
        for text, message in [
            ("a,b\n1,256\n", "v.csv:2:3: error: column 'b': '256' does not fit in 8 bits"),
            ("a,b\n1,-129\n", "does not fit"),
            ("a,b\n1,2'd7\n", "does not fit in 2 bits"),
            ("a,b\n1,00000011\n", "could be binary or decimal"),
            ("a,b\n1,ff\n", "'ff' is not a value"),
            ("a,b\n1,1.1E+07\n", "rounded by a spreadsheet"),
            ("a,b,z\n1,2,3\n", "v.csv:1:5: error: column 'z' is not a port"),
            ("a,b,a\n1,2,3\n", "appears twice"),
            ("a,b\n1,2,3\n", "more values than the header"),
            ("a,b\n1\n", "ends before the input 'b'"),
            ('a,b\n1,"2\n', "never closed"),
            ("a,b\n#REF!,1\n", "'#REF!' is not a value"),
            ("a,b\n-,-\n1,2\n", "only dashes"),
            ("a,b\n", "no rows"),
            ("1,2\n", "no header row"),
        ]:
            with self.subTest(text):
                self.refuses(message, "top.v", "--vectors", self.write("v.csv", text))

    def test_without_a_reset_column_the_reset_comes_first(self) -> None:
        self.write("top.v", ACCUMULATOR)
        self.write("v.csv", "step,add,sum\n5,1,0\n6,1,5\n0,0,11\n")
        self.assertIn("5 cycles ran; 3 values checked", self.vsim("top.v", "--vectors", "v.csv").stderr)
        self.refuses("column 'clk' is the clock", "top.v", "--vectors", self.write("v.csv", "clk,add\n0,1\n"))


if __name__ == "__main__":
    unittest.main()
