// `initial q <= 3` leaves x until the nonblocking assignments of time 0, and an edge until then holds the 3.
// It replaces what logic has computed by then.
module held(input clock, enable, output reg [3:0] q, late, order);
  initial begin q <= 3; late <= 5; order <= 1; order = 2; end
  always @(posedge clock) if (enable) begin q <= q + 1; late <= #1 late + 1; order <= order + 1; end
endmodule

module nonblocking_start;
  reg clock, enable;
  wire [3:0] q, late, order;
  held dut(clock, enable, q, late, order);
  reg [3:0] computed;
  initial computed <= 7;
  always @* computed = enable;
  initial begin
    enable = 0;
    #0 clock = 1;
    #0 $display(q, late, order, computed);
    #1 $display(q, late, order, computed);
    clock = 0; enable = 1;
    #1 clock = 1;
    #2 $display(q, late, order, computed);
  end
endmodule
