// always @* does not run until an input changes, so its outputs stay x or keep their initial values.
module blocks(input a, input b, output reg decoded, output reg [1:0] preset = 2, output reg never, output reg held = 1);
  always @* if (a) decoded = 1; else decoded = 0;
  always @* preset = {a, a};
  always @* never = 1;
  always @* if (b !== 1'b1) held = a;
endmodule

module tb;
  reg a, b;
  blocks dut(a, b, , , , );
  initial begin
    $monitor("%0t %b %b %b %b", $time, dut.decoded, dut.preset, dut.never, dut.held);
    #1 a = 1;
    #1 a = 1'bx;
    #1 b = 1;
    #1 a = 0;
  end
endmodule
