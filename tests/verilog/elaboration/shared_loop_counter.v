// Two @* blocks may share a loop counter without waking each other.
module tb;
  reg [1:0] a, b, c;
  integer i;
  always @* for (i = 0; i < 2; i = i + 1) begin b[i] = a[i]; $display("b%0d", i); end
  always @* for (i = 0; i < 1; i = i + 1) begin c[i] = b[i]; $display("c%0d", i); end
  initial #1 a = 1;
endmodule
