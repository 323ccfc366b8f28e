// The choice whose select bit is set, or zero.
module one_hot_select #(
    parameter CHOICES = 2,
    parameter WIDTH = 1
) (
    input      [CHOICES-1:0]       select,
    input      [CHOICES*WIDTH-1:0] choices,
    output reg [WIDTH-1:0]         chosen
);
  integer i;
  always @* begin
    chosen = {WIDTH{1'b0}};
    for (i = 0; i < CHOICES; i = i + 1) chosen = chosen | {WIDTH{select[i]}} & choices[i*WIDTH+:WIDTH];
  end
endmodule
