// On entering or leaving a task, a named block or a fork, a process goes behind the others of its event.
module tb;
  reg clk = 0;
  task tick;
    @(posedge clk);
  endtask
  task say(input [7:0] letter);
    $write("%s", letter);
  endtask
  function [7:0] same(input [7:0] letter);
    begin : inside_function
      same = letter;
    end
  endfunction
  always @(posedge clk) $write("a");
  always @(posedge clk) say("b");
  always @(posedge clk) $write("%s", same("c"));
  always @(posedge clk) begin : named
    $write("d");
  end
  always begin
    tick;
    $write("e");
  end
  always @(posedge clk)
    fork
      $write("f");
      $write("g");
    join
  always @(posedge clk) $write("h");
  initial
    repeat (3) begin
      #1 clk = 1;
      #1 clk = 0;
      $display;
    end
endmodule
