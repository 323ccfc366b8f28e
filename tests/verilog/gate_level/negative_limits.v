// args: -s tb --sdf flop.sdf
// Under a setup limit of -1 and a hold limit of 3, data is taken up to 1 after the clock and breaks the check
// from there until 3 after (IEEE 1364 clause 15.8).
`include "flop_bench.vh"
