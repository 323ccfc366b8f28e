// A testbench with no design: a generator, a driver, a monitor and a scoreboard pass +cycles=N random packets
// over a byte-wide handshake, using tasks, functions, events, fork and join, arrays and formatted text.
module packet_tb;
  localparam LONGEST = 16, DEPTH = 64;

  reg        clk = 1'b0, valid = 1'b0, last = 1'b0;
  reg [7:0]  data = 8'd0;
  reg [7:0]  payload[0:LONGEST-1];
  reg [31:0] expected[0:DEPTH-1];
  integer    lengths[1:LONGEST];
  reg [31:0] signature = 32'd0, received_crc = ~32'd0;
  reg [8*32-1:0] text;
  integer packets, seed = 1, sent = 0, checked = 0, length, i;
  real    mean_length;
  event   packet_done;

  always #5 clk = !clk;

  function [31:0] crc_step(input [31:0] crc, input [7:0] octet);
    integer position;
    begin
      crc_step = crc ^ {24'd0, octet};
      for (position = 0; position < 8; position = position + 1)
        crc_step = crc_step[0] ? (crc_step >> 1) ^ 32'hedb88320 : crc_step >> 1;
    end
  endfunction

  task generate_packet;
    begin
      length = 1 + {$random(seed)} % LONGEST;
      lengths[length] = lengths[length] + 1;
      for (i = 0; i < length; i = i + 1) payload[i] = $random(seed);
    end
  endtask

  task automatic predict(input integer slot);
    integer position;
    begin
      expected[slot] = ~32'd0;
      for (position = 0; position < length; position = position + 1)
        expected[slot] = crc_step(expected[slot], payload[position]);
    end
  endtask

  task automatic drive;
    integer position;
    begin
      for (position = 0; position < length; position = position + 1)
        @(negedge clk) {valid, last, data} <= {1'b1, position == length - 1, payload[position]};
      @(negedge clk) valid <= 1'b0;
    end
  endtask

  always @(posedge clk)
    if (valid) begin : monitor
      received_crc = crc_step(received_crc, data);
      if (last) ->packet_done;
    end

  always @(packet_done) begin : scoreboard
    if (received_crc !== expected[checked%DEPTH]) $fatal(1, "packet %0d is wrong", checked);
    $sformat(text, "%0d:%h", checked, received_crc);
    signature = signature * 32'd33 + text[31:0] + text[95:64];
    received_crc = ~32'd0;
    checked = checked + 1;
  end

  initial begin
    if (!$value$plusargs("cycles=%d", packets)) packets = 100;
    for (i = 1; i <= LONGEST; i = i + 1) lengths[i] = 0;
    #1;
    for (sent = 0; sent < packets; sent = sent + 1) begin
      generate_packet;
      fork
        predict(sent % DEPTH);
        drive;
      join
    end
    wait (checked == sent);
    mean_length = 0.0;
    for (i = 1; i <= LONGEST; i = i + 1) mean_length = mean_length + 1.0 * i * lengths[i] / packets;
    $display("packets %0d mean length %.3f signature %h", checked, mean_length, signature);
    $finish(0);
  end
endmodule
