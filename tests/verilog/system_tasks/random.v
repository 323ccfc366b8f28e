module random_numbers;
  integer seed = 1, i;
  reg [31:0] sum = 0;
  initial begin
    repeat (3) $display($random, $urandom, " ", $urandom_range(10), " ", $urandom_range(3, 100));
    $display($random(seed), " ", $urandom(seed));
    for (i = 1; i <= 2000; i = i + 1) begin
      sum = sum * 31 + $random;
      sum = sum * 31 + $dist_uniform(seed, -i, i);
      sum = sum * 31 + $dist_uniform(seed, i, 32'h7fffffff);
      sum = sum * 31 + $dist_normal(seed, i - 500, 200);
      sum = sum * 31 + $dist_exponential(seed, i);
      sum = sum * 31 + $dist_poisson(seed, i % 20 + 1);
      sum = sum * 31 + $dist_chi_square(seed, i % 7 + 1);
      sum = sum * 31 + $dist_t(seed, i % 5 + 2);
      sum = sum * 31 + $dist_erlang(seed, i % 4 + 1, 400);
      if (i % 500 == 0) $display("%h %0d", sum, seed);
    end
  end
endmodule
