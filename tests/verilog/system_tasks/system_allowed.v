// args: --allow-system
module system_allowed;
  initial begin
    $display("before");
    $display("%0d", $system("echo command; exit 4"));
  end
endmodule
