// return, break and continue under conditions that vary, and a loop that ends early.
module searches(input [7:0] bits, output logic [3:0] first, last, gaps, run);
  function automatic [3:0] lowest(input [7:0] value);
    for (int i = 0; i < 8; i++) if (value[i]) return i;
    return 15;
  endfunction

  assign first = lowest(bits);
  always_comb begin
    last = 15;
    for (int i = 7; i >= 0; i--) if (bits[i]) begin
      last = i;
      break;
    end
    gaps = 0;
    for (int i = 0; i < 8; i++) begin
      if (bits[i]) continue;
      gaps++;
    end
    run = 0;
    for (int i = 0; i < 8 && bits[i]; i++) run++;
  end
endmodule

module tb;
  logic [7:0] bits;
  wire [3:0] first, last, gaps, run;
  searches dut(.*);
  initial begin
    #1 $monitor("%b %0d %0d %0d %0d", bits, first, last, gaps, run);
    #1 bits = 0;
    #1 bits = 8'b0010_0111;
    #1 bits = 8'b1x01_00x0;
    #1 bits = 255;
  end
endmodule
