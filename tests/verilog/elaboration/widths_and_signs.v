// The context widens operands before the operator runs, and one unsigned operand makes all unsigned.
module tb;
  reg [3:0] a = 4'hf, b = 4'h9, partly = 4'b1x01;
  reg signed [3:0] s = -3;
  reg [7:0] wide;
  reg [69:0] huge;
  reg [1:0] low;
  real r;
  initial begin
    #1 wide = a + b;            $display("%h %h", wide, a + b);
    wide = {a + b};             $display("%h", wide);
    wide = (a + b) >> 1;        $display("%h", wide);
    wide = s + 4'sd1;           $display("%h", wide);
    wide = s + 4'd1;            $display("%h", wide);
    wide = s >>> 1;             $display("%h", wide);
    wide = (s >>> 1) + a[0];    $display("%h", wide);
    wide = s[3:0];              $display("%h", wide);
    wide = $signed(b);          $display("%h", wide);
    wide = a[0] ? s : 4'sd0;    $display("%h", wide);
    wide = ~a ~^ b;             $display("%h", wide);
    huge = 'bx;                 $display("%h", huge);
    huge = -1;                  $display("%h", huge);
    huge = 2 ** 65;             $display("%h", huge);
    low = partly + 1;           $display("%b", low);
    low = partly | 2;           $display("%b", low);
    $display("%b%b%b%b%b", s < 0, s < 1'b0, a == 15, a == -1, s == -3);
    $display("%b%b%b", partly == 25, partly < 100, partly === 'b1x01);
    r = 1.0 + (a + b);          $display("%f", r);
    r = s / 2;                  $display("%f", r);
    wide = -2.5;                $display("%0d", wide);
    case (s) 13: $display("as unsigned"); -3: $display("as signed"); endcase
    case (s) 4'd13: $display("as unsigned"); -3: $display("as signed"); endcase
  end
endmodule
