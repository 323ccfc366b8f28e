// Indices, slices, members and copies of queues, by the standard. Icarus 11 lacks most of them.
module top;
  typedef enum logic [1:0] {IDLE, BUSY, DONE} state_t;
  typedef struct packed {
    logic [3:0] tag;
    logic signed [7:0] data;
  } entry_t;

  int q[$] = {1, 2, 3};
  int two[$:1];
  int fixed[3:1] = '{7, 8, 9};
  int d[], e[];
  entry_t entries[$];
  state_t states[$];
  string names[$];
  byte bytes[];
  int calls, number;

  function int next();
    return calls++;
  endfunction

  function void show(int list[$]);
    foreach (list[i]) $write("%0d ", list[i]);
    $display("(%0d)", list.size());
  endfunction

  initial begin
    $display("%0d %0d %0d %0d %0d", q[$], q[$-1], q[3], q[-1], q[1'bx]);
    $display("%0d %0d", q[64'h1_0000_0000], q[q[$] - 2]);
    q[$] += 10;
    q[$+1] = 4;
    q[next()]++;
    number = q[next()];
    $display("%0d %0d", number, calls);
    show(q);
    q.push_back(q.pop_front());
    q = {q[$], q, 0};
    show(q);
    show(q[1:$-2]);
    show({q[-4:0], q[3:2], q[4:99]});
    q = q[1:$];
    $display("%0d %0d %0d %0d %0d", $size(q), $right(q), $size(q, 2), $bits(q), $unpacked_dimensions(q));
    two = q;
    show(two);
    q = fixed;
    show(q);
    q = '{2{5, -6}};
    $display("%0d %0d", q.pop_back() / 2, q.size() - 4);

    d = q;
    e = d;
    d[0] = 1;
    show(e);
    d = new[4]('{default: 3});
    show(d);
    bytes = '{8'h12, 8'h34};
    $display("%h", shortint'(bytes));

    entries.push_back('{tag: 3, data: -2});
    entries[0].tag[3] = 1;
    entries[1].data = 5;
    $display("%h %0d %h %b", entries[0].tag, entries[0].data, entries[1], entries[0][1:0]);
    $display("%h", entries.pop_front().tag);
    states = {BUSY, DONE};
    $display("%s", states[1].name());
    names = {"ab", "cde"};
    names[0][1] = "x";
    names[2] = {names[0], names[1]};
    $display("%s %0d %0d", names[$], names[1].len(), names[7].len());
    number = $sscanf("42", "%d", q[0]);
    $display("%0d", q[0]);
  end
endmodule
