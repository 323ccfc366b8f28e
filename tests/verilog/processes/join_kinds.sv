// The expected output is worked out from IEEE 1800: Icarus 11 mixes up the two workers and ignores disable fork.
module join_kinds;
  task automatic worker(input int label);
    repeat (3) #2;
    $display("%0t worker %0d", $time, label);
  endtask
  initial begin
    fork
      #1 $display("%0t first", $time);
      #4 $display("%0t last", $time);
    join_any
    $display("%0t any", $time);
    fork
      #5 $display("%0t own branch", $time);
    join
    $display("%0t not joined by a stranger", $time);
    for (int i = 0; i < 2; i++) begin
      fork
        worker(i);
      join_none
      #1;
    end
    wait fork;
    $display("%0t all done", $time);
    fork
      #9 $display("not disabled");
    join_none
    #1 disable fork;
    #20 $display("%0t end", $time);
  end
endmodule
