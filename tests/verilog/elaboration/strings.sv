// Expected values follow IEEE 1800-2017 6.16 and 6.19.5.
module tb;
  enum {IDLE, WAITING} state = WAITING, other;
  logic [31:0] gaps = 32'h61006200;
  string name = "core", empty, path;
  task automatic check(string what, int value);
    $display("[%s] %0d", what, value);
  endtask
  initial begin
    path = {name, "/", $sformatf("lane%0d", 12)};
    $display(path);
    check(path, path.len());
    check(empty, empty.len());
    check(path.substr(5, 8), path[1]);
    name[0] = "m";
    check(name, name == "more");
    check("order", name < "n");
    $display("%s %s.", state.name(), other.name);
    path = string'(gaps);
    check(path, path.len());
  end
endmodule
