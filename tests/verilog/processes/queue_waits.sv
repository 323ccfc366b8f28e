// What waits on a queue wakes when its size or an element changes. Icarus 11 cannot compile this.
package sums;
  function automatic int sum(int values[$]);
    foreach (values[i]) sum += values[i];
  endfunction
endpackage

module top;
  import sums::*;
  int q[$];
  int first, total, twice;
  logic clock = 0;
  logic [7:0] sampled;

  wire [31:0] count = q.size();
  wire [31:0] last = q[$];
  wire [31:0] wired_sum = sum(q);
  always @* first = q[0];
  always_comb total = sum(q);
  always_comb twice = sum({q, q});
  always @(posedge clock) sampled <= q[1];

  initial begin
    wait (q.size() > 1) $display("%0t two", $time);
    @(q[0]) $display("%0t head %0d", $time, q[0]);
    wait (q.size() == 0) $display("%0t none", $time);
  end

  task report;
    #1 clock = 1;
    #1 clock = 0;
    $display("%0d %0d %0d %0d %0d %0d %0d", count, first, last, total, twice, wired_sum, sampled);
  endtask

  initial begin
    #1 q.push_back(5);
    report;
    q.push_back(7);
    report;
    q[1] = 8;
    report;
    void'(q.pop_front());
    report;
    q = {};
    report;
  end
endmodule
