// Each call of an automatic task or function has queues of its own, and arguments are copies.
module top;
  typedef int list_t[$];
  list_t a, b;
  int d[], calls;

  function automatic void show(list_t list);
    foreach (list[i]) $write("%0d ", list[i]);
    $display("(%0d)", list.size());
  endfunction

  function automatic list_t sorted(list_t list);
    list_t low, high;
    int pivot;
    if (list.size() < 2) return list;
    pivot = list.pop_front();
    foreach (list[i]) begin
      if (list[i] < pivot) low.push_back(list[i]);
      else high.push_back(list[i]);
    end
    return {sorted(low), pivot, sorted(high)};
  endfunction

  task automatic collect(input int step, input list_t start, output list_t result);
    list_t own = start;
    repeat (3) #step own.push_back(step * own.size());
    result = own;
  endtask

  task rotate(inout list_t list);
    list.push_back(list.pop_front());
  endtask

  function int difference(list_t left, int right);
    return left[0] - right;
  endfunction

  function list_t history(int value);
    history.push_back(value);
  endfunction

  function automatic int count(int values[] = '{1, 2});
    for (int i = 0; i < 2; i++) begin
      int fresh[$];
      fresh.push_back(i);
      count += fresh.size();
    end
    count += 10 * values.size();
  endfunction

  event go;
  task automatic on_event(output list_t result);
    result.push_back(++calls);
    @go;
  endtask

  task automatic leave_early(list_t list);
    if (list.size() > 0) disable leave_early;
    $display("not reached");
  endtask

  initial begin
    a = {5, -1, 9, 3, 3, 0};
    show(sorted(a));
    show(a);
    fork
      collect(2, {1}, a);
      collect(3, {7, 8}, b);
    join
    show(a);
    show(b);
    rotate(a);
    show(a);
    $display("%0d", difference({50}, difference({8}, 1)));
    d = history(1);
    d = history(2);
    show(d);
    $display("%0d %0d", count(), count(b));
    // Two threads return from one call site at once; later calls must still get separate queues.
    repeat (2)
      fork
        on_event(b);
      join_none
    #1 ->go;
    #1 fork
      on_event(b);
      on_event(d);
      #2 ->go;
    join
    $display("%0d", b[0] + d[0]);
    // More calls than can be open at once.
    repeat (4200) begin
      rotate(a);
      leave_early(a);
      b = sorted({2, 1});
    end
    show(a);
    show(b);
  end
endmodule
