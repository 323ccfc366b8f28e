// Every way of branching, under each of the four levels.
// The last two lines print nothing, as the standard says; Icarus 11 repeats for ever on an unknown count.
module conditions;
  reg [3:0] levels = 4'bxz10;
  reg a, b;
  reg [2:0] code;
  reg [79:0] wide;
  integer i, j;
  initial begin
    for (i = 0; i < 4; i = i + 1)
      for (j = 0; j < 4; j = j + 1) begin
        a = levels[i];
        b = levels[j];
        code = {1'b0, a, b};
        wide = {a, 78'b0, b};
        $write("%b%b ", a, b);
        if (a && b) $write("A"); else $write("-");
        if (!(a && b)) $write("N"); else $write("-");
        if (a || !b) $write("O"); else $write("-");
        if (!(a || b)) $write("R"); else $write("-");
        if (code != 1) $write("U"); else $write("-");
        if (!(code <= 1)) $write("G"); else $write("-");
        if ($signed(code[1:0]) >= 0) $write("S"); else $write("-");
        if (code !== 3'b0xz) $write("C"); else $write("-");
        if (wide) $write("W"); else $write("-");
        case (code) 0: $write(" 0"); 1, 2: $write(" 1"); 2, 3: $write(" 3"); default: $write(" d"); endcase
        casez (code) 3'b01?: $write(" z1"); 3'b0?1: $write(" z2"); default: $write(" zd"); endcase
        casex (wide) {1'b1, 79'bx}: $write(" x1"); 80'b1: $write(" x2"); default: $write(" xd"); endcase
        $display(" %b %h", a ? code + 3'd1 : {b, 2'b01}, b ? wide : 80'h1);
      end
    repeat (a) $display("an unknown count is none");
    repeat (-i) $display("a negative count is none");
  end
endmodule
