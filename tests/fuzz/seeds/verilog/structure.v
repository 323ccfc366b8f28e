`timescale 1ns/1ps
`define M(a, b = 2) a``b + `"a`"
`ifdef M `line 3 "f" 0
`else `endif
primitive p(q, c, d); output q; reg q; input c, d; initial q = 0;
  table (01) b : ? : 1; n ? : ? : -; endtable
endprimitive
module m #(parameter [3:0] A = 1:2:3, B = 8'shx_f) (a, .b({c, d[1:0]}), );
  (* k *) input a; logic [1:0] l; tri1 (weak0, pull1) #(1, 2) w = `M(1) ? 1.5e3 : {2{"\101"}};
  nand #1 g[1:0] (w, a, \e+ ), (w, a); p #6 u(w, a, a); defparam u.x = 1;
  generate for (i = 0; i < 2; i = i + 1) begin : g if (i) ; else case (i) 0: ; default ; endcase end endgenerate
  function automatic integer f; input x; f = x[0 +: 1]; endfunction
  always @(posedge a or b) fork : n reg r; r <= repeat (2) @* 'd1; wait (r) -> e; force w = 0; disable n; join
  specify specparam t = 1; if (a) (posedge a => (w +: a)) = (t, 2); $setup(a, edge [01] a &&& w, 1); endspecify
endmodule
