// One token goes round three places. With FAULT defined, it is sometimes copied instead of moved.
module ring(input clock, input go, input glitch);
  reg a = 1, b = 0, c = 0;
  always @(posedge clock)
    if (go) begin
      a <= c;
      b <= a;
`ifdef FAULT
      c <= b | (c & glitch);
`else
      c <= b;
`endif
    end
  always @* assert (!(a & b) & !(b & c) & !(a & c));
endmodule
