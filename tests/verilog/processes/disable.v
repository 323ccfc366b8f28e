module disabling;
  integer i, total;
  event never;
  task inner;
    fork
      #10 $display("inner branch survived");
      @never;
    join
  endtask
  task outer;
    begin
      inner;
      $display("outer went on");
    end
  endtask
  task leave_early(input integer n);
    begin
      #1 if (n == 0) disable leave_early;
      #1 $display("%0t stayed %0d", $time, n);
    end
  endtask
  initial begin
    total = 0;
    begin : search
      for (i = 0; i < 10; i = i + 1) begin : turn
        if (i == 2) disable turn;
        if (i == 5) disable search;
        total = total + i;
      end
    end
    $display("total %0d at %0d", total, i);
    fork : race
      #3 disable race;
      forever #1 $display("%0t tick", $time);
      outer;
    join
    $display("%0t race over", $time);
    fork
      begin
        outer;
        $display("%0t caller goes on", $time);
      end
      #2 disable outer;
    join
    leave_early(0);
    leave_early(1);
    #20 disable restarting;
    #2 disable restarting;
    #1 $finish;
  end
  always begin : restarting
    $display("%0t from the top", $time);
    @never;
  end
endmodule
