// The execute stage of both cores: from an instruction, its operands and a thread's state to the next
// state, a register write and a memory request. All traps are precise and are taken here.
//
// Beyond SPARC V8, reading %asr17 gives the thread's number and writing %asr19 waits for a wake-up.
`include "sparc.vh"

module sparc_execute (
    input                           clk, reset,
    input                           valid,      // the outputs take effect at this clock edge
    input  [9:0]                    thread_number,
    input  [31:0]                   instruction, rs1_value, rs2_value, rd_value,
    input  [`SPARC_STATE_BITS-1:0]  state,
    output [`SPARC_STATE_BITS-1:0]  next_state,
    output                          again,      // the same instruction must pass once more
    output                          write,
    output [7:0]                    write_index,
    output reg [31:0]               result,
    output                          load, store,
    output [`SPARC_PACKET_BITS-1:0] packet,
    output [4:0]                    load_format,
    output                          sleep,
    output                          error       // a trap while traps are disabled
);
  localparam [7:0] ILLEGAL_INSTRUCTION = 8'h02, PRIVILEGED_INSTRUCTION = 8'h03, WINDOW_OVERFLOW = 8'h05,
                   WINDOW_UNDERFLOW = 8'h06, NOT_ALIGNED = 8'h07, TAG_OVERFLOW = 8'h0a,
                   DIVISION_BY_ZERO = 8'h2a, NO_TRAP = 8'h00;
  localparam [1:0] ANCILLARY = 2'd0, PSR = 2'd1, WIM = 2'd2, TBR = 2'd3;
  localparam [4:0] ASR_Y = 5'd0, ASR_THREAD = 5'd17, ASR_SLEEP = 5'd19;

  wire        supervisor, was_supervisor, traps_enabled;
  wire [3:0]  flags;
  wire [7:0]  wim, trap_type;
  wire [19:0] trap_base;
  wire [31:0] y;
  wire [29:0] second_word, npc, pc;
  wire [1:0]  step;
  wire [2:0]  cwp;
  assign {supervisor, was_supervisor, traps_enabled, flags, wim, trap_type, trap_base, y, second_word,
          step, cwp, npc, pc} = state;

  // Decoding.
  wire is_call, is_branch, is_sethi, is_arithmetic, is_multiply, is_divide, is_multiply_step, traps_on_tag;
  wire is_read_state, is_write_state, is_jump, is_return_from_trap, is_software_trap, is_save, is_restore;
  wire is_load, is_store, sets_flags, writes_rd, is_privileged, is_illegal;
  wire [1:0] size;
  sparc_decode decode (
      .instruction(instruction), .is_call(is_call), .is_branch(is_branch), .is_sethi(is_sethi),
      .is_arithmetic(is_arithmetic), .is_multiply(is_multiply), .is_divide(is_divide),
      .is_multiply_step(is_multiply_step), .traps_on_tag(traps_on_tag), .is_read_state(is_read_state),
      .is_write_state(is_write_state), .is_jump(is_jump), .is_return_from_trap(is_return_from_trap),
      .is_software_trap(is_software_trap), .is_save(is_save), .is_restore(is_restore), .is_load(is_load),
      .is_store(is_store), .sets_flags(sets_flags), .writes_rd(writes_rd), .is_privileged(is_privileged),
      .is_illegal(is_illegal), .size(size));

  wire [4:0]  rd = instruction[29:25];
  wire [5:0]  op3 = instruction[24:19];
  wire [31:0] operand = instruction[13] ? {{19{instruction[12]}}, instruction[12:0]} : rs2_value;
  wire [31:0] address = rs1_value + operand;
  wire [31:0] written = rs1_value ^ operand;
  wire [2:0]  window_below = cwp - 3'd1, window_above = cwp + 3'd1;
  wire        first_step = step == `SPARC_STEP_FIRST, second_step = step == `SPARC_STEP_SECOND;
  wire        accesses_memory = is_load || is_store;

  // Execution units.
  wire [31:0] alu_result, quotient;
  wire [63:0] product;
  wire alu_overflow, alu_carry, divided, divide_overflow, condition_holds;
  sparc_alu alu (
      .op3(op3), .a(rs1_value), .b(operand), .flags(flags), .y_low(y[0]), .result(alu_result),
      .overflow(alu_overflow), .carry(alu_carry));
  sparc_multiplier multiplier (
      .enable(is_multiply), .is_signed(op3[0]), .a(rs1_value), .b(operand), .product(product));
  sparc_divider divider (
      .clk(clk), .reset(reset), .request(valid && first_step && is_divide && operand != 32'd0),
      .thread(thread_number[1:0]), .is_signed(op3[0]), .dividend({y, rs1_value}), .divisor(operand),
      .done(divided), .quotient(quotient), .overflow(divide_overflow));
  sparc_condition condition (.condition(instruction[28:25]), .flags(flags), .holds(condition_holds));

  // Traps, by priority.
  reg [2:0] alignment;
  always @*
    if (is_jump || is_return_from_trap) alignment = 3'b011;
    else if (!accesses_memory || size == `SPARC_SIZE_BYTE) alignment = 3'b000;
    else alignment = {size == `SPARC_SIZE_DOUBLE, size != `SPARC_SIZE_HALF, 1'b1};

  reg [7:0] trap;
  always @*
    if (!first_step) trap = NO_TRAP;
    else if (is_privileged && !supervisor) trap = PRIVILEGED_INSTRUCTION;
    else if (is_illegal || (is_return_from_trap && traps_enabled)) trap = ILLEGAL_INSTRUCTION;
    else if (is_save && wim[window_below]) trap = WINDOW_OVERFLOW;
    else if ((is_restore || is_return_from_trap) && wim[window_above]) trap = WINDOW_UNDERFLOW;
    else if ((address[2:0] & alignment) != 3'd0) trap = NOT_ALIGNED;
    else if (traps_on_tag && alu_overflow) trap = TAG_OVERFLOW;
    else if (is_divide && operand == 32'd0) trap = DIVISION_BY_ZERO;
    else if (is_software_trap && condition_holds) trap = {1'b1, address[6:0]};
    else trap = NO_TRAP;

  wire enters_trap = trap != NO_TRAP;
  wire jumps_to_handler = step == `SPARC_STEP_TRAP;
  wire acts = !enters_trap && !jumps_to_handler && !(is_divide && !divided);
  wire half_done = accesses_memory && size == `SPARC_SIZE_DOUBLE && first_step;
  assign again = !jumps_to_handler && (!acts || half_done);
  assign error = enters_trap && !traps_enabled;
  assign sleep = acts && is_write_state && op3[1:0] == ANCILLARY && rd == ASR_SLEEP;

  // The result. A trap saves the two program counters in %l1 and %l2 of the new window.
  reg [31:0] state_register;
  always @*
    case (op3[1:0])
      PSR:     state_register = {8'd0, flags, 12'd0, supervisor, was_supervisor, traps_enabled, 2'd0, cwp};
      WIM:     state_register = {24'd0, wim};
      TBR:     state_register = {trap_base, trap_type, 4'd0};
      default: state_register = instruction[18:14] == ASR_THREAD ? {22'd0, thread_number} : y;
    endcase

  always @*
    if (jumps_to_handler) result = {npc, 2'd0};
    else if (enters_trap || is_call || is_jump) result = {pc, 2'd0};
    else if (is_sethi) result = {instruction[21:0], 10'd0};
    else if (is_multiply) result = product[31:0];
    else if (is_divide) result = quotient;
    else if (is_arithmetic) result = alu_result;
    else if (is_read_state) result = state_register;
    else result = address;

  wire [4:0] destination = jumps_to_handler ? 5'd18 : enters_trap ? 5'd17 : is_call ? 5'd15
                                                                          : rd | {4'd0, second_step};
  assign write = enters_trap || jumps_to_handler || (acts && writes_rd && destination != 5'd0);
  sparc_window_index place (.number(destination), .window(next_state[`SPARC_CWP]), .index(write_index));

  // Memory. The second half of a doubleword keeps its address, which the first may have overwritten.
  wire [1:0]  offset = second_step ? 2'd0 : address[1:0];
  wire [31:0] store_data;
  wire [3:0]  store_bytes;
  wire        is_load_store_byte = is_load && size == `SPARC_SIZE_BYTE;
  sparc_store_align store_align (
      .size(size), .offset(offset), .value(is_load_store_byte ? 32'hff : rd_value), .data(store_data),
      .bytes(store_bytes));
  assign load = acts && is_load;
  assign store = acts && is_store;
  assign packet = {is_store ? store_bytes : 4'd0, second_step ? second_word : address[31:2], store_data};
  assign load_format = {op3[3:2] == 2'b10, size, offset};

  // Control transfers are delayed by one instruction, which a branch may annul.
  wire [29:0] displacement = is_call ? instruction[29:0] : {{8{instruction[21]}}, instruction[21:0]};
  wire [29:0] target = is_call || (is_branch && condition_holds) ? pc + displacement
                       : is_jump || is_return_from_trap          ? address[31:2]
                                                                 : npc + 30'd1;
  wire annuls = is_branch && instruction[29] && (!condition_holds || instruction[28:25] == 4'd8);
  wire [29:0] handler = {trap_base, trap_type, 2'd0};

  reg        next_supervisor, next_was_supervisor, next_traps_enabled;
  reg [3:0]  next_flags;
  reg [7:0]  next_wim, next_trap_type;
  reg [19:0] next_trap_base;
  reg [31:0] next_y;
  reg [29:0] next_second_word, next_npc, next_pc;
  reg [1:0]  next_step;
  reg [2:0]  next_cwp;
  assign next_state = {next_supervisor, next_was_supervisor, next_traps_enabled, next_flags, next_wim,
                       next_trap_type, next_trap_base, next_y, next_second_word, next_step, next_cwp,
                       next_npc, next_pc};

  always @* begin : sequencing
    {next_pc, next_npc, next_second_word, next_step} = {pc, npc, second_word, `SPARC_STEP_FIRST};
    if (enters_trap) next_step = `SPARC_STEP_TRAP;
    else if (jumps_to_handler) {next_pc, next_npc} = {handler, handler | 30'd1};
    else if (half_done) {next_second_word, next_step} = {address[31:3], 1'b1, `SPARC_STEP_SECOND};
    else if (annuls) {next_pc, next_npc} = {target, target + 30'd1};
    else if (acts) {next_pc, next_npc} = {npc, target};
  end

  always @* begin : processor_state
    {next_supervisor, next_was_supervisor, next_traps_enabled} = {supervisor, was_supervisor, traps_enabled};
    {next_wim, next_trap_type, next_trap_base, next_cwp} = {wim, trap_type, trap_base, cwp};
    if (enters_trap) begin
      {next_supervisor, next_was_supervisor, next_traps_enabled} = {1'b1, supervisor, 1'b0};
      {next_trap_type, next_cwp} = {trap, window_below};
    end else if (acts) begin
      if (is_save) next_cwp = window_below;
      if (is_restore || is_return_from_trap) next_cwp = window_above;
      if (is_return_from_trap) {next_supervisor, next_traps_enabled} = {was_supervisor, 1'b1};
      if (is_write_state)
        case (op3[1:0])
          PSR: {next_supervisor, next_was_supervisor, next_traps_enabled, next_cwp} =
                   {written[7:5], written[2:0]};
          WIM: next_wim = written[7:0];
          TBR: next_trap_base = written[31:12];
          default: ;
        endcase
    end
  end

  always @* begin : arithmetic_state
    {next_flags, next_y} = {flags, y};
    if (acts) begin
      if (sets_flags)
        next_flags = {result[31], result == 32'd0, is_divide ? divide_overflow : alu_overflow, alu_carry};
      if (is_multiply) next_y = product[63:32];
      if (is_multiply_step) next_y = {rs1_value[0], y[31:1]};
      if (is_write_state && op3[1:0] == PSR) next_flags = written[23:20];
      if (is_write_state && op3[1:0] == ANCILLARY && rd == ASR_Y) next_y = written;
    end
  end
endmodule
