// exit: 1
// Only so many open calls can hold a queue.
module top;
  function automatic void descend(int depth);
    int q[$];
    if (depth >= 4095) $display("%0d", depth);
    descend(depth + 1);
  endfunction
  initial descend(1);
endmodule
