// Expected values follow IEEE 1800-2017 clauses 7.6, 10.9 and 11.4.13; Icarus 11 lacks these constructs.
module reverse(input logic [3:0] in[3], output logic [3:0] out[3]);
  always_comb foreach (in[i]) out[2-i] = in[i];
endmodule

module tb;
  typedef struct packed {logic [3:0] high, low;} pair_t;
  localparam logic [3:0] TABLE[3] = '{4'h1, 4'h2, 4'h4};
  pair_t pair = '{low: 4'h5, default: '1};
  logic [3:0] in[3], out[3], falling[2:0];
  reverse dut(.*);

  function automatic int sum(input logic [3:0] values[3], input int start = 100);
    foreach (values[i]) start += values[i];
    return start;
  endfunction

  initial begin
    in = TABLE;
    #1 falling = out;
    $display("%h %h%h%h %h", pair, out[0], out[1], out[2], falling[2]);
    $display("%0d %0d", sum(out), sum(.start(0), .values('{3{4'd2}})));
    $display("%b%b%b", pair.low inside {1, [4:6]}, pair.high inside {4'b0???}, 2 inside {TABLE});
    case (pair.low) inside [0:3]: $display("low"); 4'b01?1: $display("wildcard"); endcase
  end
endmodule
