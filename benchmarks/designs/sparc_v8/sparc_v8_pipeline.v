// A five-stage SPARC V8 integer pipeline in the manner of LEON: fetch, decode, execute, memory, write-back.
//
// Fetch runs straight ahead. An instruction leaves decode only if it is the one that the program counter
// names after the instruction before it, which covers branches, delay slots, annulment and traps alike.
`include "sparc.vh"

module sparc_v8_pipeline (
    input                               clk, reset,
    output reg [29:0]                   fetch_pc,
    input                               fetch_hit,
    input      [31:0]                   fetched,

    output reg                          memory_load, memory_store,
    output reg [`SPARC_PACKET_BITS-1:0] memory_packet,
    input                               memory_done,
    input      [31:0]                   memory_answer,
    output reg                          error
);
  reg [`SPARC_STATE_BITS-1:0] state;
  reg        decode_valid, execute_valid, memory_write, back_write;
  reg [29:0] decode_pc;
  reg [31:0] decode_instruction, execute_instruction, execute_rs1, execute_rs2, execute_rd;
  reg [7:0]  memory_index, back_index;
  reg [31:0] memory_result, back_result;
  reg [4:0]  memory_format;

  // Memory.
  wire        advance = !error && (memory_done || !(memory_load || memory_store));
  wire [31:0] loaded;
  sparc_load_align load_align (.format(memory_format), .word(memory_answer), .value(loaded));
  wire [31:0] memory_value = memory_load ? loaded : memory_result;

  // Execute.
  wire [`SPARC_STATE_BITS-1:0]  next_state;
  wire [`SPARC_PACKET_BITS-1:0] packet;
  wire [31:0] result;
  wire [7:0]  write_index;
  wire [4:0]  load_format;
  wire        again, write, load, store, fails;
  sparc_execute execute (
      .clk(clk), .reset(reset), .valid(execute_valid && advance), .thread_number(10'd0),
      .instruction(execute_instruction), .rs1_value(execute_rs1), .rs2_value(execute_rs2),
      .rd_value(execute_rd), .state(state), .next_state(next_state), .again(again), .write(write),
      .write_index(write_index), .result(result), .load(load), .store(store), .packet(packet),
      .load_format(load_format), .sleep(), .error(fails));

  wire [`SPARC_STATE_BITS-1:0] coming_state = execute_valid ? next_state : state;
  wire repeats = execute_valid && again;
  wire execute_write = execute_valid && write;

  // Decode: read the operands, taking the youngest value still in the pipeline.
  wire [31:0] issued = repeats ? execute_instruction : decode_instruction;
  wire [23:0] indices;
  wire [95:0] stored, operands;
  wire [2:0]  needs_result;
  sparc_register_file register_file (
      .clk(clk), .thread(2'd0), .instruction(issued), .window(coming_state[`SPARC_CWP]),
      .step(coming_state[`SPARC_STEP]),
      .rs1_index(indices[23:16]), .rs2_index(indices[15:8]), .rd_index(indices[7:0]),
      .rs1_value(stored[95:64]), .rs2_value(stored[63:32]), .rd_value(stored[31:0]),
      .write_result(back_write), .result_index({2'd0, back_index}), .result(back_result),
      .write_load(1'b0), .load_index(10'd0), .loaded(32'd0));

  genvar port;
  generate
    for (port = 0; port < 3; port = port + 1) begin : bypass
      wire [7:0] index = indices[8*port+:8];
      assign needs_result[port] = execute_write && write_index == index;
      assign operands[32*port+:32] = needs_result[port]                      ? result
                                     : memory_write && memory_index == index ? memory_value
                                     : back_write && back_index == index     ? back_result
                                                                             : stored[32*port+:32];
    end
  endgenerate

  wire on_path = decode_valid && decode_pc == coming_state[`SPARC_PC];
  wire awaits_load = load && needs_result != 3'd0;
  wire holds_decode = repeats || (on_path && awaits_load);
  wire issues = repeats || (on_path && !awaits_load);
  wire [29:0] wanted_pc = on_path ? coming_state[`SPARC_NPC] : coming_state[`SPARC_PC];

  always @(posedge clk)
    if (reset) begin
      {fetch_pc, decode_valid, decode_pc, decode_instruction} <= 93'd0;
    end else if (advance && !holds_decode) begin
      decode_valid <= fetch_hit && fetch_pc == wanted_pc;
      if (fetch_pc != wanted_pc) fetch_pc <= wanted_pc;
      else if (fetch_hit) {fetch_pc, decode_pc, decode_instruction} <= {fetch_pc + 30'd1, fetch_pc, fetched};
    end

  always @(posedge clk)
    if (reset) begin
      state <= `SPARC_RESET_STATE;
      {error, execute_valid, execute_instruction, execute_rs1, execute_rs2, execute_rd} <= 130'd0;
    end else if (advance) begin
      state <= coming_state;
      error <= execute_valid && fails;
      execute_valid <= issues;
      if (issues) {execute_instruction, execute_rs1, execute_rs2, execute_rd} <= {issued, operands};
    end

  always @(posedge clk)
    if (reset) begin
      {memory_load, memory_store, memory_write, memory_index, memory_result, memory_format} <= 48'd0;
      memory_packet <= {`SPARC_PACKET_BITS{1'b0}};
      {back_write, back_index, back_result} <= 41'd0;
    end else if (advance) begin
      {memory_load, memory_store, memory_write} <= {load, store, write} & {3{execute_valid}};
      {memory_index, memory_result} <= {write_index, result};
      if (load || store) {memory_packet, memory_format} <= {packet, load_format};
      {back_write, back_index, back_result} <= {memory_write, memory_index, memory_value};
    end
endmodule
