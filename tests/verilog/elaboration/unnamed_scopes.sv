module unnamed_scopes;
  int pair[2];
  task in_task;
    for (int i = 0; i < 1; i++) $display("%m");
  endtask
  initial begin
    for (int i = 0; i < 1; i++) begin
      $info("in a loop");
      foreach (pair[j]) $display("%m");
    end
    begin
      int own;
      $display("%m");
    end
    in_task;
  end
endmodule
