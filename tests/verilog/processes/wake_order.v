// The standard leaves these orders open; they are Icarus's.
module leaf;
  initial $display("%m starts");
endmodule
module wake_order;
  reg clock;
  event go;
  initial $display("top starts");
  leaf second ();
  leaf first ();
  always @(posedge clock) $display("edge A");
  always @(posedge clock) $display("edge B");
  initial @go $display("event A");
  initial @go $display("event B");
  initial begin
    #1 clock = 1;
    #1 clock = 0;
    #1 clock = 1;
    #1 ->go;
    #1 fork
      $display("branch A");
      $display("branch B");
    join
    $display("joined");
  end
endmodule
