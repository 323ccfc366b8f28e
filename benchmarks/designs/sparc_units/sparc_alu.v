// Add, subtract, logic, shifts, tagged arithmetic and the multiply step, with their condition codes.
module sparc_alu (
    input      [5:0]  op3,
    input      [31:0] a, b,
    input      [3:0]  flags,   // N, Z, V, C
    input             y_low,
    output reg [31:0] result,
    output            overflow, carry
);
  wire is_step = op3 == 6'h24;
  wire is_tagged = op3[5:2] == 4'b1000;
  wire subtracts = op3[5] ? is_tagged && op3[0] : op3[2];
  wire carry_in = !op3[5] && op3[3] && flags[0];

  wire [31:0] left = is_step ? {flags[3] ^ flags[1], a[31:1]} : a;
  wire [31:0] right = is_step && !y_low ? 32'd0 : b ^ {32{subtracts}};
  wire [32:0] sum = {1'b0, left} + {1'b0, right} + {32'd0, carry_in ^ subtracts};

  wire adds = op3[5] ? op3[2:0] <= 3'd4 : op3[1:0] == 2'd0;
  wire bad_tag = is_tagged && (a[1:0] | b[1:0]) != 2'd0;
  assign overflow = adds && (bad_tag || (left[31] == right[31] && sum[31] != left[31]));
  assign carry = adds && sum[32] != subtracts;

  wire signed [32:0] extended = {op3[0] && a[31], a};
  wire signed [32:0] shifted_right = extended >>> b[4:0];

  always @* begin
    if (adds) result = sum[31:0];
    else if (op3[5]) result = op3[1] ? shifted_right[31:0] : a << b[4:0];
    else
      case (op3[1:0])
        2'd1:    result = a & right;
        2'd2:    result = a | right;
        default: result = a ^ right;
      endcase
  end
endmodule
