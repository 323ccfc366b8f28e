`timescale 100ps/10fs
module inner;
  parameter SIZE = 2;
  reg [3:0] words [0:1];
endmodule

`timescale 10s/1ms
module top;
  inner inner();
  wire [3:0] bus;
  event done;
  initial begin : main
    integer count;
    $printtimescale(inner.SIZE);
    $printtimescale(inner.words[1]);
    $printtimescale(bus[2]);
    $printtimescale(bus[3:1]);
    $printtimescale(done);
    $printtimescale(count);
  end
endmodule
