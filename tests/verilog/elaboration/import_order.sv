// An import hides an outer name only from what follows it (IEEE 1800-2017, 26.3).
package other;
  parameter VALUE = 2;
  typedef logic [7:0] word_t;
endpackage

module top;
  parameter VALUE = 1;
  typedef logic [3:0] word_t;
  initial begin : inner
    localparam EARLY = VALUE;
    word_t early;
    import other::VALUE, other::word_t;
    localparam LATE = VALUE;
    word_t late;
    $display("%0d %0d %0d %0d", EARLY, $bits(early), LATE, $bits(late));
  end
endmodule
