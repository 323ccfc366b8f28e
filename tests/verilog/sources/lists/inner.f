+define+OFFSET=1 // a comment
-v library/cells.v
