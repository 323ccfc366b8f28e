// The sixteen conditions of branches and software traps.
module sparc_condition (
    input  [3:0] condition,
    input  [3:0] flags,
    output       holds
);
  wire negative = flags[3], zero = flags[2], overflow = flags[1], carry = flags[0];
  wire less = negative ^ overflow;
  wire [7:0] tests = {overflow, negative, carry, carry || zero, less, less || zero, zero, 1'b0};
  assign holds = tests[condition[2:0]] ^ condition[3];
endmodule
