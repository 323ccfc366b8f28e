// exit: 1
// Pushing without end stops at the limit.
module top;
  task automatic fill;
    bit q[$];
    forever begin
      q.push_back(1);
      if (q.size() >= 1 << 20) $display("%0d", q.size());
    end
  endtask
  initial fill;
endmodule
