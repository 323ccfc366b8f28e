package k; typedef enum logic [1:0] {A, B[2] = 1} e; typedef struct packed {e x; int y;} s; endpackage : k
module n import k::*; #(type T = int, int W = $bits(s)) (input var T a, b, output k::e c[2]);
  timeunit 1ns / 1ps; m u(.*, .a);
  function void f(int x = 1, output y); return; endfunction
  always_comb unique case (a) inside [1:2], 3: c = '{default: '0}; endcase
  initial l: begin
    for (int i = 0, j = 1; i < 2; i++) foreach (c[k]) do a += W'(i--) ==? e'(1); while (a inside {1});
    assert (a) else #1ns void'(f(.x(1)));
  end
endmodule
