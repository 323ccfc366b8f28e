// Times 4, 5 and 14 follow the standard: Icarus 11 keeps an earlier force alive, and loses a partial release.
module forcing;
  reg [7:0] variable = 1, source = 8'h20, driver = 8'h0f;
  wire [7:0] net = driver ^ 8'h01;
  wire [7:0] after = net + 8'd1;
  task show;
    #1 $display("%0t %h %h %h", $time, variable, net, after);
  endtask
  initial begin
    show; force variable = source;
    show; variable = 2; source = 8'h21;
    show; force variable = 8'h55; source = 8'h22;
    show; release variable;
    show; variable = 3;
    show; assign variable = source;
    show; variable = 4; source = 8'h23;
    show; force variable = 0; source = 8'h24;
    show; release variable; source = 8'h25;
    show; deassign variable; source = 8'h26;
    show; force net[7:4] = 4'ha;
    show; driver = 8'h13;
    show; release net[7:4];
    show; force net = source;
    show; source = 8'h27;
    show; release net;
    show;
  end
endmodule
