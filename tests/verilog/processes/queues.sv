// The methods of queues, in a ring that wraps and grows while time passes.
module top;
  logic [7:0] q[$];
  integer three[$:2];
  real reals[$];
  string names[$];
  logic [99:0] wide[$];
  logic [7:0] taken;

  task show;
    $write("%0d:", q.size());
    foreach (q[i]) $write(" %0d", q[i]);
    $display;
  endtask

  initial begin
    $display("%d %b", q.size(), q[0]);
    for (int turn = 0; turn < 9; turn++) begin
      taken = 2 * turn;
      q.push_back(taken);
      q.push_back(taken + 8'd1);
      #1 taken = q.pop_front();
      if (turn % 4 == 3) q.push_front(8'd100 + taken);
      show;
    end
    q.insert(2, 77);
    q.insert(q.size(), 78);
    q.insert(99, 79);
    #1 q.delete(0);
    q.delete(3);
    q.delete(-1);
    show;
    q[q.size()] = 200;
    q[q.size() + 1] = 201;
    q[1] = 8'hx5;
    $display("%h %h %h", q[1], q[$], q.pop_back());
    #1 q.delete();
    $display("%b %0d", q.pop_front(), q.size);

    for (int i = 1; i < 5; i++) three.push_back(i);
    three.push_front(9);
    #1 three.insert(1, 8);
    $display("%0d: %0d %0d %0d", three.size(), three[0], three[1], three[2]);

    reals.push_back(1.5);
    reals.push_front(-2);
    names.push_back("beta");
    names.push_front("alpha");
    wide.push_back({4'ha, 96'd7});
    #1 $display("%f %f %f", reals[0], reals[1], reals[2]);
    $display("%s %s [%s]", names[0], names[$], names[2]);
    $display("%h", wide.pop_back());
  end
endmodule
