// exit: 1
// An array that outgrows its limit ends the run at once. Wide elements make the limit small.
module top;
  bit [(1 << 24) - 1:0] wide[];
  initial begin
    $display("before");
    wide = new[257];
    $display("after");
  end
endmodule
