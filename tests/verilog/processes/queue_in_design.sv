// Clocked blocks that would be synthesized, but for their queue.
module delay_line (input clock, input [7:0] data, output logic [7:0] late, count, oldest);
  logic [7:0] q[$];
  always @(posedge clock) begin
    q.push_back(data);
    if (q.size() > 2) late <= q.pop_front();
  end
  always @(negedge clock) count <= q.size();
  always @(negedge clock) oldest <= q[0];
endmodule

module top;
  logic clock = 0;
  logic [7:0] data = 0;
  wire [7:0] late, count, oldest;
  delay_line line (clock, data, late, count, oldest);

  always #1 clock = ~clock;
  always @(posedge clock) begin
    data <= data + 3;
    $display(late, count, oldest);
  end
  initial #20 $finish(0);
endmodule
