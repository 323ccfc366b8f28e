// A pad's weak pull stays weak behind its path delay (worked out from IEEE 1364 clauses 7 and 14).
module pad_cell(inout pad, output in, input out, enable);
  bufif1 (pad, out, enable);
  rnmos (pad, 1'b1, 1'b1);
  buf (in, pad);
  specify
    (out, enable *> pad) = 3;
    (pad => in) = 1;
  endspecify
endmodule

module tb;
  reg outside = 1'bz, out = 0, enable = 0;
  wire pad = outside;
  wire in;
  pad_cell p(pad, in, out, enable);
  initial begin
    #10 $monitor("%0t %v %b", $time, pad, in);
    #10 outside = 0;
    #10 outside = 1'bz;
    #10 enable = 1;
    #10 outside = 1;
  end
endmodule
