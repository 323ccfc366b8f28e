// SystemVerilog's initialisers make no event, so `always @*` waits for a later change.
module inverter(input [3:0] a, output logic [3:0] y);
  always @* y = ~a;
endmodule

module silent_inputs;
  logic clock = 0;
  logic [3:0] a = 1, b, count = 2, started, steady = 3;
  bit [3:0] two_state, relay;
  logic [3:0] of_a, of_b, of_count, of_started, of_two_state, of_logic, of_sum, of_relay, of_both, at_once, latched;
  wire [3:0] inverted = ~a, sum = a + 4'd1;

  initial started = 4;
  always @(posedge clock) begin count <= count + 1; started <= started + 1; end
  inverter u_a(a, of_a), u_b(b, of_b), u_count(count, of_count), u_started(started, of_started);
  always @* of_two_state = two_state + 1;
  always @* of_logic = inverted;
  always @* of_sum = sum;
  always @* relay = a;
  always @* of_relay = relay;
  always @* of_both = {count, steady} >> 2;
  always @* if (a[0]) latched = steady;
  always_comb at_once = ~a;
  always @(count) $display("%0t count %0d", $time, count);

  task show;
    #1 $display("%h %h %h %h %h %h %h %h %h %h %h", of_a, of_b, of_count, of_started, of_two_state, of_logic, of_sum,
                of_relay, of_both, at_once, latched);
  endtask

  initial begin
    b = 5; show;
    a = 1; show;
    a = 'x; show;
    a = 1; two_state = 1; show;
    clock = 1; show;
  end
endmodule
