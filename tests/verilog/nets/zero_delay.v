// args: --delay zero
// No gate or assignment takes time.
`include "unit_delay.v"
