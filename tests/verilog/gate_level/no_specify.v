// args: -s tb -gno-specify
// Without specify blocks the delayed nets follow at once, so the flip-flop takes the data that the edge finds.
`include "flop_bench.vh"
