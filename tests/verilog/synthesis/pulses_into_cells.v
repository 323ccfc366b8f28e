// A pulse of no width that a process makes still clocks the registers that wait for it.
module counters(input clock, select_n, strobe, output reg [3:0] ticks, frames, bits, strobes);
  reg [3:0] log [0:3];
  initial {ticks, frames, bits, strobes} = 0;
  always @(posedge clock) ticks <= ticks + 1;
  always @(posedge clock) log[ticks[1:0]] <= ticks;
  always @(negedge select_n) frames <= frames + 1;
  always @(negedge clock or posedge select_n) if (select_n) bits <= 0; else bits <= bits + 1;
  always @(posedge strobe) strobes <= strobes + 1;
endmodule

module pulses_into_cells;
  reg clock, select_n, strobe;
  wire [3:0] ticks, frames, bits, strobes;
  wire copy = clock;
  counters dut(copy, select_n, strobe, ticks, frames, bits, strobes);

  task tick; begin clock = 1; #2 clock = 0; end endtask
  task frame; begin select_n = 0; #1 repeat (2) tick; #1 select_n = 1; end endtask
  task show; #1 $display("%0t: %0d %0d %0d %0d %0d", $time, ticks, frames, bits, strobes, dut.log[1]); endtask

  initial begin
    #1 select_n = 1; strobe = 0;
    #1 clock = 0;
    show; frame; frame; show;
    clock = 1; clock = 0; show;
    clock = 1; #0 clock = 0; show;
    clock = 1'bx; clock = 0; show;
    strobe <= 1; strobe <= 0; show;
    strobe = 1; strobe = 0; strobe = 1; show;
    strobe = 0; strobe = 1; show;
  end
endmodule
