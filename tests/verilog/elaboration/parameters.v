// args: "-Ptb.FROM_OUTSIDE=8'h2a"
// A parameter without a range takes the type of its value, which does not overflow.
module show #(parameter PLAIN = 1, parameter [3:0] RANGED = 1, parameter signed SIGNED = 1, parameter real REAL = 1, AT = 0);
  initial #AT $display("%b %b %0d %f", PLAIN, RANGED, SIGNED, REAL);
endmodule

module tb;
  parameter FROM_OUTSIDE = 0;
  localparam SUM = 8'd200 + 8'd100, SHIFTED = 1 << 40, POWER = 2 ** 35, TEXT = "%0d items";
  localparam [63:0] WIDE = 1 << 40;
  localparam integer ROUNDED = 2.5;
  localparam DEPTH = bits_for(1000), FACTORIAL = factorial(10);

  function integer bits_for(input integer value);
    begin : search
      for (bits_for = 0; bits_for < 32; bits_for = bits_for + 1) if (1 << bits_for >= value) disable search;
    end
  endfunction
  function automatic [31:0] factorial(input [31:0] n);
    factorial = n < 2 ? 1 : n * factorial(n - 1);
  endfunction

  show #(3'b101, 8'hfe, 4'hf, 7, 1) by_position();
  show #(.RANGED(2.6), .PLAIN("a"), .AT(2)) by_name();
  initial begin
    $display(SUM, SHIFTED, POWER, WIDE, ROUNDED, DEPTH, FACTORIAL, FROM_OUTSIDE);
    $display(TEXT, 3);
  end
endmodule
