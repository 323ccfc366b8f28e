// %m of a named block keeps the made-up names of the scopes around it.
module top;
  initial begin
    int outer;
    begin : first
      $display("%m");
      for (int i = 0; i < 1; i++) begin : second
        $display("%0d", i);
        $display("%m");
        begin : third
          $display("%m");
        end
      end
    end
  end
endmodule
