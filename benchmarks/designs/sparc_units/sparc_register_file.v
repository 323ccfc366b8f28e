// The windowed registers of one or more threads. It reads the three operands of an instruction, and has
// one write port for results and one for loads. Nothing ever writes %g0.
`include "sparc.vh"

module sparc_register_file #(
    parameter THREADS = 1
) (
    input         clk,
    input  [1:0]  thread,
    input  [31:0] instruction,
    input  [2:0]  window,
    input  [1:0]  step,
    output [7:0]  rs1_index, rs2_index, rd_index,
    output [31:0] rs1_value, rs2_value, rd_value,

    input         write_result, write_load,
    input  [9:0]  result_index, load_index,   // {thread, index}
    input  [31:0] result, loaded
);
  localparam INDEX_BITS = 8 + $clog2(THREADS);

  reg [31:0] registers[0:(1 << INDEX_BITS) - 1];
  integer i;
  initial for (i = 0; i < 1 << INDEX_BITS; i = i + 1) registers[i] = 32'd0;

  wire [4:0] rd = instruction[29:25] | {4'd0, step == `SPARC_STEP_SECOND};
  sparc_window_index place_rs1 (.number(instruction[18:14]), .window(window), .index(rs1_index));
  sparc_window_index place_rs2 (.number(instruction[4:0]), .window(window), .index(rs2_index));
  sparc_window_index place_rd (.number(rd), .window(window), .index(rd_index));

  wire [9:0] rs1_place = {thread, rs1_index}, rs2_place = {thread, rs2_index}, rd_place = {thread, rd_index};
  assign rs1_value = registers[rs1_place[INDEX_BITS-1:0]];
  assign rs2_value = registers[rs2_place[INDEX_BITS-1:0]];
  assign rd_value = registers[rd_place[INDEX_BITS-1:0]];

  always @(posedge clk) begin
    if (write_result) registers[result_index[INDEX_BITS-1:0]] <= result;
    if (write_load) registers[load_index[INDEX_BITS-1:0]] <= loaded;
  end
endmodule
