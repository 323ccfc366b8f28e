"""Memory over long runs, and its limits."""
import unittest

from cli_harness import MIXED, PROGRAM, ProgramTest


class Memory(ProgramTest):
    def test_flat_over_ten_times_the_cycles(self) -> None:
        # The clock's worker has nothing to wait for, and may run far ahead of the others.
        self.write(
            "top.v",
            """module top;
            reg clk = 0; reg [31:0] fast = 0, slow = 1; integer cycles;
            always #1 clk = !clk;
            always @(posedge clk) fast <= fast + 1;
            always @(posedge clk) slow <= slow * slow + fast / (slow | 1);
            initial if ($value$plusargs("cycles=%d", cycles)) #(2 * cycles) begin $display(slow); $finish; end
          endmodule""",
        )
        self.vsim("top.v", "-o", "top.vsim")
        for settings in [("-j", "1"), ("-j", "2", "--lp-size", "1", "--window", "off")]:
            short, long = (
                self.stats("top.vsim", f"+cycles={cycles}", "--vcd", "w.vcd", "--jit", "off", *settings)
                for cycles in (5000, 50000)
            )
            self.assertLess(long["peak_memory_kb"], short["peak_memory_kb"] + 4000, settings)

    def test_running_out_is_a_clear_error(self) -> None:
        self.write(
            "top.v",
            "module top; reg [63:0] words[0:1 << 27]; integer i;"
            " initial for (i = 0; i < 1 << 27; i = i + 64) words[i] = i; endmodule",
        )
        self.vsim("top.v", "-o", "top.vsim")
        self.vsim(MIXED, "-o", "small.vsim")
        limited = ("prlimit", f"--as={1200 << 20}", PROGRAM)
        self.command(*limited, "small.vsim")
        self.assertIn("memory", self.command(*limited, "top.vsim", code=3).stderr)


if __name__ == "__main__":
    unittest.main()
