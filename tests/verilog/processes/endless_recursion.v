// exit: 3
module endless_recursion;
  integer depth = 0;
  function automatic integer deeper(input integer n);
    deeper = deeper(n + 1) + 1;
  endfunction
  initial depth = deeper(depth);
endmodule
