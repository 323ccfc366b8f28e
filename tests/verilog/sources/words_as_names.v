// SystemVerilog's words are names in Verilog, escaped names are any text, and attributes say nothing.
(* top, note = "a *) in a string" *)
module words_as_names;
  reg bit = 1, int = 0, class = 1, do = 1, priority = 0;
  reg [1:0] logic = 2;
  (* keep *) wire \a+b[0] = bit ^ (* inner = 1 *) int;
  wire \module = \bit ;
  reg seen;
  always @(*) seen = logic[1];
  initial begin
    #1 logic[1] = 0;
    #1 $display(\a+b[0] , \module , class, do, priority, logic, seen);
  end
endmodule
