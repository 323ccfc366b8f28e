timeunit 10ns / 1ns;

task automatic pause;
  #3;
endtask

module idle(input var logic [1:0] variable, input logic [1:0] net);
  initial #1 $display("%b %b", variable, net);
endmodule

module unit_scope;
  timeunit 1ns / 1ns;
  idle unconnected();
  initial begin
    pause;
    $display("%0d", $time);
  end
endmodule
