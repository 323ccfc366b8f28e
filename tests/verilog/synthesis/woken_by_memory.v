// A write to any word wakes `always @*`, even while all else that it reads is x.
module memories(input clock, write, enable, input [1:0] address, output reg [3:0] from_rom, from_ram, from_unused);
  reg [3:0] rom [0:3], ram [0:3], unused [0:3];
  reg [1:0] next = 0;
  integer i;
  initial for (i = 0; i < 4; i = i + 1) rom[i] = i;
  always @(posedge clock) if (write) begin ram[next] <= next[0] ? 5 : 'bx; next <= next + 1; end
  always @* if (enable) from_rom = rom[address]; else from_rom = 1;
  always @* if (enable) from_ram = ram[address]; else from_ram = 2;
  always @* if (enable) from_unused = unused[address]; else from_unused = 3;
endmodule

module woken_by_memory;
  reg clock, write, enable;
  reg [1:0] address;
  wire [3:0] from_rom, from_ram, from_unused;
  memories dut(clock, write, enable, address, from_rom, from_ram, from_unused);
  task step; begin #1 clock = 1; #1 clock = 0; $display(from_rom, from_ram, from_unused); end endtask
  initial begin
    write = 0; step;
    write = 1; step; step;
    dut.unused[2] = 7; step;
    enable = 1; address = 1; step;
  end
endmodule
