// What Icarus does not check is reported on standard error, and the first arm still runs.
module encoder(input logic [2:0] request, output logic [1:0] winner);
  always_comb
    unique case (1'b1)
      request[0]: winner = 0;
      request[1]: winner = 1;
      request[2]: winner = 2;
      default: winner = 3;
    endcase
endmodule

module qualifier_overlaps;
  logic [2:0] request = 0;
  logic [1:0] winner;
  encoder encode(.*);
  initial begin
    #1 request = 3'b110;
    #1 $display("%0d", winner);
    unique if (request[1]) $display("first");
    else if (request[2]) $display("second");
    priority if (request[0]) $display("never");
    unique0 case (request)
      0: $display("never");
    endcase
    unique casez (request)
      3'b1??: $display("top");
      3'b?1?: $display("middle");
    endcase
  end
endmodule
