# A file list may hold options, comments and $VARIABLES.
+incdir+rtl
rtl/fifo.v
tb/fifo_tb.v
