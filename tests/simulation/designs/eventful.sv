// What leaves traces that outlast a step: named events, dump tasks, a monitor, open files and a final block.
module eventful;
  event ping, never;
  logic clk = 0;
  int count = 0, log;
  real level = 0.5;
  logic [3:0] q = 0;
  wire #2 late = q[0];

  always_ff @(posedge clk) q <= q + 1;
  always @(ping) level = level * 1.5;

  initial begin
    $dumpvars(0, eventful);
    log = $fopen("log.txt", "w");
    $monitor("%0t q=%0d late=%b", $time, q, late);
    repeat (8) begin
      #3 clk = !clk;
      count++;
      if (count % 3 == 0) ->ping;
      if (count == 99) ->never;
      if (count == 4) $dumpoff;
      if (count == 6) $dumpon;
      #0 $fstrobe(log, "%0d %0d", count, $urandom_range(9));
    end
    #1 $finish;
  end

  final $display("counted %0d, level %f", count, level);
endmodule
