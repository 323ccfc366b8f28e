// A one-processor system: the pipeline, instruction and data caches, a bus, 32 KiB of RAM and a UART.
`include "sparc.vh"

module sparc_v8 (
    input         clk, reset,
    input  [31:0] rounds,
    output        uart_line, exited, error,
    output [7:0]  exit_code,
    output [31:0] signature
);
  wire [`SPARC_PACKET_BITS-1:0] access, instruction_miss, data_miss, packet;
  wire [29:0] fetch_pc;
  wire [31:0] fetched, cached, ram_answer, io_answer;
  wire        fetch_hit, data_hit, load, store, request;
  wire        instruction_request, data_request, instruction_filled, data_filled, direct_done;
  reg         acknowledge;

  wire [31:0] answer = packet[`SPARC_IS_IO] ? io_answer : ram_answer;
  // Stores, atomic exchanges and devices go straight to the bus.
  wire direct = store || (load && access[`SPARC_IS_IO]);

  sparc_v8_pipeline pipeline (
      .clk(clk), .reset(reset), .fetch_pc(fetch_pc), .fetch_hit(fetch_hit), .fetched(fetched),
      .memory_load(load), .memory_store(store), .memory_packet(access),
      .memory_done(direct ? direct_done : data_hit), .memory_answer(direct ? answer : cached), .error(error));

  sparc_cache instruction_cache (
      .clk(clk), .reset(reset), .read(1'b1), .access({4'd0, fetch_pc, 32'd0}), .hit(fetch_hit),
      .data(fetched), .request(instruction_request), .packet(instruction_miss),
      .acknowledge(instruction_filled), .answer(answer));
  sparc_cache data_cache (
      .clk(clk), .reset(reset), .read(load && !direct),
      .access({access[`SPARC_BYTES] & {4{store}}, access[`SPARC_WORD], access[`SPARC_DATA]}), .hit(data_hit),
      .data(cached), .request(data_request), .packet(data_miss), .acknowledge(data_filled), .answer(answer));

  sparc_bus #(.MASTERS(3)) bus (
      .clk(clk), .reset(reset), .requests({direct, data_request, instruction_request}),
      .packets({access, data_miss, instruction_miss}),
      .acknowledges({direct_done, data_filled, instruction_filled}), .request(request), .packet(packet),
      .acknowledge(acknowledge));

  wire starts = request && !acknowledge;
  always @(posedge clk) acknowledge <= !reset && starts;

  sparc_ram #(.ADDRESS_BITS(13)) ram (
      .clk(clk), .reset(reset), .enable(starts && !packet[`SPARC_IS_IO]), .packet(packet),
      .answer(ram_answer), .signature(signature));
  sparc_io io (
      .clk(clk), .reset(reset), .enable(starts && packet[`SPARC_IS_IO]), .packet(packet), .answer(io_answer),
      .rounds(rounds), .uart_line(uart_line), .wake(), .exited(exited), .exit_code(exit_code));
endmodule
