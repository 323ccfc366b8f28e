// Blocks that look like logic and are not: they must keep their simulation meaning.
module blocks(input [1:0] a, b);
  reg [1:0] incomplete, late, temporary, half_listed, through_call, kept;
  reg [3:0] runs = 0;

  function [1:0] with_b(input [1:0] value);
    with_b = value ^ b;
  endfunction
  function [1:0] remembers(input [1:0] value);
    if (value != 0) remembers = value;
  endfunction

  always @(a) incomplete = a + b;
  always @(a[0]) half_listed = a;
  always @* begin late = temporary; temporary = a; end
  always @(a or b) runs = runs + 1;
  always @* through_call = with_b(a);
  always @* kept = remembers(a);
  wire [1:0] assigned = with_b(a);
endmodule

module tb;
  reg [1:0] a, b;
  blocks dut(a, b);
  initial begin
    $monitor("%b %b %b %0d %b %b %b", dut.incomplete, dut.half_listed, dut.late, dut.runs, dut.through_call,
             dut.kept, dut.assigned);
    #1 b = 1;
    #1 a = 1;
    #1 b = 2;
    #1 a = 3;
    #1 a = 0;
  end
endmodule
