// Each instance, generate block and package has its own queue, which other scopes can name.
package log;
  typedef logic [7:0] bytes_t[$];
  bytes_t lines;

  function automatic bytes_t doubled(bytes_t list);
    return {list, list};
  endfunction
endpackage

module monitor #(parameter W = 4) (input clock, input [W-1:0] data);
  logic [W-1:0] seen[$];
  always @(posedge clock) begin
    seen.push_back(data);
    log::lines.push_back(W);
  end

  task drain(output logic [W-1:0] all[]);
    all = seen;
    seen.delete();
  endtask
endmodule

module top;
  import log::*;
  logic clock = 0;
  logic [3:0] data = 1;
  logic [3:0] drained[];
  monitor a (clock, data);
  monitor b (clock, ~data);

  for (genvar g = 0; g < 2; g++) begin : lane
    int own[$] = {g, g + 10};
  end

  task remember(int value);
    int kept[$];
    kept.push_front(value);
  endtask

  initial begin : run
    int local_queue[$];
    repeat (3) begin
      #1 clock = 1;
      #1 clock = 0;
      data++;
    end
    foreach (a.seen[i]) $display("%h %h", a.seen[i], b.seen[i]);
    b.seen[0] = 7;
    $display("%h %h", a.seen.pop_back(), b.seen.pop_front());
    b.drain(drained);
    $display("%0d %0d %0d %h", a.seen.size(), b.seen.size(), drained.size(), drained[1]);
    lines = doubled(lines);
    $display("%0d %0d", lines.size(), log::lines[$]);
    lane[1].own.push_back(5);
    $display("%0d %0d %0d", lane[0].own[$], lane[1].own[1], lane[1].own.size);
    remember(1);
    remember(2);
    top.run.local_queue = remember.kept;
    $display("%0d %0d", local_queue[0], local_queue[1]);
  end
endmodule
