// Classifies a SPARC V8 integer instruction. Floating-point, coprocessor, alternate-space and FLUSH
// instructions are illegal.
`include "sparc.vh"

module sparc_decode (
    input  [31:0] instruction,
    output        is_call, is_branch, is_sethi,
    output        is_arithmetic, is_multiply, is_divide, is_multiply_step, traps_on_tag,
    output        is_read_state, is_write_state, is_jump, is_return_from_trap, is_software_trap,
    output        is_save, is_restore, is_load, is_store,
    output        sets_flags, writes_rd, is_privileged, is_illegal,
    output [1:0]  size
);
  wire [1:0] op = instruction[31:30];
  wire [2:0] op2 = instruction[24:22];
  wire [5:0] op3 = instruction[24:19];
  wire computes = op == 2'd2;
  wire accesses = op == 2'd3 && op3[5:4] == 2'd0;

  assign is_call = op == 2'd1;
  assign is_branch = op == 2'd0 && op2 == 3'd2;
  assign is_sethi = op == 2'd0 && op2 == 3'd4;

  assign is_arithmetic = computes && (op3[5] ? op3[4:3] == 2'd0 : !(op3[3] && op3[1:0] == 2'd1));
  assign is_multiply = computes && !op3[5] && op3[3:1] == 3'b101;
  assign is_divide = computes && !op3[5] && op3[3:1] == 3'b111;
  assign is_multiply_step = computes && op3 == 6'h24;
  assign traps_on_tag = computes && op3[5:1] == 5'b10001;
  assign sets_flags = is_arithmetic && (op3[5] ? op3[2:0] <= 3'd4 : op3[4]);

  assign is_read_state = computes && op3[5:2] == 4'b1010;
  assign is_write_state = computes && op3[5:2] == 4'b1100;
  assign is_jump = computes && op3 == 6'h38;
  assign is_return_from_trap = computes && op3 == 6'h39;
  assign is_software_trap = computes && op3 == 6'h3a;
  assign is_save = computes && op3 == 6'h3c;
  assign is_restore = computes && op3 == 6'h3d;

  wire is_swap = op3[3:0] == 4'hf;
  wire is_atomic = is_swap || op3[3:0] == 4'hd;
  assign is_load = accesses && (op3[3:2] == 2'd0 || op3[3:0] == 4'h9 || op3[3:0] == 4'ha || is_atomic);
  assign is_store = accesses && (op3[3:2] == 2'd1 || is_atomic);
  assign size = is_swap ? `SPARC_SIZE_WORD : op3[1:0];

  assign writes_rd = is_call || is_sethi || is_arithmetic || is_read_state || is_jump || is_save ||
                     is_restore || is_load;
  assign is_privileged = is_return_from_trap || ((is_read_state || is_write_state) && op3[1:0] != 2'd0);
  assign is_illegal = !(writes_rd || is_branch || is_write_state || is_return_from_trap ||
                        is_software_trap || is_store);
endmodule
