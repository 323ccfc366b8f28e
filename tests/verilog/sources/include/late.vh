$display("included");
