`define EXPECT(signal, value) if (signal !== value) $display("signal is not value");
module icarus_text;
  reg [3:0] count = 2;
  initial begin
`ifdef __ICARUS__
    $display("the branch for Icarus");
`endif
    `EXPECT(count, 3)
    $display("%h", "\r\x41\015");
  end
endmodule
