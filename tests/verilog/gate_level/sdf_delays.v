// Path and wire delays from SDF. The expected times are sums of the file's numbers.
// args: -s tb
`include "library.vh"
module block(output [1:0] out, input a, b);
  wire y;
  exclusive \x[0] (y, a, b);
  filler fill();
  if (1) begin : lane
    repeater r(out, {y, a});
  end
endmodule

module tb;
  reg a = 0, b = 0;
  wire [1:0] out, plain;
  block dut(out, a, b), bare(plain, a, b);
  initial begin
    $sdf_annotate("sdf_delays.sdf", dut);
    #10 $monitor("%0t %b %b", $realtime, out, plain);
    #10 a = 1;
    #10 b = 1;
    #10 a = 0;
  end
endmodule
