// A core in the manner of the OpenSPARC T1: four threads take turns in a four-stage pipeline (fetch, decode,
// execute, write-back). A thread has one instruction in flight, so nothing is bypassed. A thread that waits
// for memory, the instruction cache or the divider leaves its turn unused.
`include "sparc.vh"

module sparc_mt_core (
    input                           clk, reset,
    input  [7:0]                    core_number,
    input                           wake,
    output                          request,
    output [`SPARC_PACKET_BITS-1:0] packet,
    input                           acknowledge,
    input  [31:0]                   answer,
    output reg                      error
);
  localparam THREADS = 4;

  reg [1:0]  fetch_thread, decode_thread, execute_thread;
  reg        decode_valid, execute_valid, back_write;
  reg [31:0] decode_instruction, execute_instruction, execute_rs1, execute_rs2, execute_rd, back_result;
  reg [9:0]  back_index;

  wire [`SPARC_STATE_BITS-1:0]          states[0:THREADS-1];
  wire [THREADS-1:0]                    ready, requests, acknowledges;
  wire [THREADS*`SPARC_PACKET_BITS-1:0] packets;
  wire [THREADS*16-1:0]                 loads;

  // Fetch.
  wire [`SPARC_STATE_BITS-1:0]  fetch_state = states[fetch_thread];
  wire [`SPARC_PACKET_BITS-1:0] miss;
  wire [31:0] fetched;
  wire        fetch_hit, miss_request, filled;
  wire        fetches = ready[fetch_thread] && !error;
  sparc_cache instruction_cache (
      .clk(clk), .reset(reset), .read(fetches), .access({4'd0, fetch_state[`SPARC_PC], 32'd0}),
      .hit(fetch_hit), .data(fetched), .request(miss_request), .packet(miss), .acknowledge(filled),
      .answer(answer));

  // Decode, and the write-back of results and of answers from memory.
  wire [`SPARC_STATE_BITS-1:0] decode_state = states[decode_thread];
  wire [31:0] rs1_value, rs2_value, rd_value, loaded;
  wire        answer_writes;
  wire [9:0]  answer_index;
  wire [4:0]  answer_format;
  one_hot_select #(.CHOICES(THREADS), .WIDTH(16)) answered_load (
      .select(acknowledges), .choices(loads), .chosen({answer_writes, answer_index, answer_format}));
  sparc_load_align load_align (.format(answer_format), .word(answer), .value(loaded));
  sparc_register_file #(.THREADS(THREADS)) register_file (
      .clk(clk), .thread(decode_thread), .instruction(decode_instruction), .window(decode_state[`SPARC_CWP]),
      .step(decode_state[`SPARC_STEP]), .rs1_index(), .rs2_index(), .rd_index(), .rs1_value(rs1_value),
      .rs2_value(rs2_value), .rd_value(rd_value), .write_result(back_write), .result_index(back_index),
      .result(back_result), .write_load(answer_writes), .load_index(answer_index), .loaded(loaded));

  // Execute.
  wire [`SPARC_STATE_BITS-1:0]  next_state;
  wire [`SPARC_PACKET_BITS-1:0] access;
  wire [31:0] result;
  wire [7:0]  write_index;
  wire [4:0]  load_format;
  wire        write, load, store, sleep, fails;
  sparc_execute execute (
      .clk(clk), .reset(reset), .valid(execute_valid), .thread_number({core_number, execute_thread}),
      .instruction(execute_instruction), .rs1_value(execute_rs1), .rs2_value(execute_rs2),
      .rd_value(execute_rd), .state(states[execute_thread]), .next_state(next_state), .again(), .write(write),
      .write_index(write_index), .result(result), .load(load), .store(store), .packet(access),
      .load_format(load_format), .sleep(sleep), .error(fails));

  genvar t;
  generate
    for (t = 0; t < THREADS; t = t + 1) begin : threads
      sparc_mt_thread thread (
          .clk(clk), .reset(reset), .executed(execute_valid && execute_thread == t), .next_state(next_state),
          .accesses_memory(load || store), .next_packet(access),
          .next_load({load && write, execute_thread, write_index, load_format}), .sleep(sleep), .wake(wake),
          .acknowledge(acknowledges[t]), .ready(ready[t]), .state(states[t]), .request(requests[t]),
          .packet(packets[t*`SPARC_PACKET_BITS+:`SPARC_PACKET_BITS]), .load(loads[t*16+:16]));
    end
  endgenerate

  sparc_bus #(.MASTERS(THREADS + 1)) bus (
      .clk(clk), .reset(reset), .requests({miss_request, requests}), .packets({miss, packets}),
      .acknowledges({filled, acknowledges}), .request(request), .packet(packet), .acknowledge(acknowledge));

  // Stages keep their contents through unused turns, so a core whose threads all sleep is quiet.
  always @(posedge clk)
    if (reset) begin
      {fetch_thread, decode_thread, execute_thread, decode_valid, execute_valid, back_write, error} <= 10'd0;
      {decode_instruction, execute_instruction, execute_rs1, execute_rs2, execute_rd} <= 160'd0;
      {back_index, back_result} <= 42'd0;
    end else begin
      if (ready != 4'd0) fetch_thread <= fetch_thread + 2'd1;
      decode_valid <= fetches && fetch_hit;
      if (fetches && fetch_hit) {decode_thread, decode_instruction} <= {fetch_thread, fetched};
      execute_valid <= decode_valid;
      if (decode_valid) begin
        {execute_thread, execute_instruction} <= {decode_thread, decode_instruction};
        {execute_rs1, execute_rs2, execute_rd} <= {rs1_value, rs2_value, rd_value};
      end
      back_write <= execute_valid && write && !load;
      if (execute_valid) {back_index, back_result} <= {execute_thread, write_index, result};
      if (execute_valid && fails) error <= 1'b1;
    end
endmodule
