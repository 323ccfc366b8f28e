// IEEE 1364-2005, 9.2.2: the update comes with the other nonblocking ones, after the flip-flop has sampled.
// args: --strict-nonblocking
`include "updates_at_the_event.v"
