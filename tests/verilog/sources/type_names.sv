// A name is a type from its typedef or import to the end of that scope, unless a variable hides it.
package shapes;
  typedef logic [2:0] side;
  typedef struct packed { side side; logic filled; } square;
endpackage

module other(output int side);
  assign side = 40;
endmodule

module type_names;
  import shapes::*;
  square s = 4'b1011;
  shapes::side [1:0] pair = 6'o27;
  int outer;
  other u(.side(outer));
  initial begin
    begin
      int side;
      side = 100;
      #1 $display("%0d %0d", side, outer);
    end
    $display("%0d %0d %0d", s.side, side'(12), pair[1]);
    $display("%b%b%b", 1'b1 -> 1'b0, 1'b0 -> 1'b0, 2'd2 <-> 1'b1);
  end
endmodule
