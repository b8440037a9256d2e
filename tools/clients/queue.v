// A queue in a memory, whose entries are all even. With BUG defined, it takes an entry although it is full.
module queue(input clk, input put, input get, input [6:0] half);
  reg [7:0] memory [0:3];
  reg [1:0] head = 0, tail = 0;
  reg [2:0] count = 0;
  integer i;
  initial for (i = 0; i < 4; i = i + 1) memory[i] = 0;
`ifdef BUG
  wire puts = put && count <= 4;
`else
  wire puts = put && count < 4;
`endif
  wire gets = get && count > 0;
  always @(posedge clk) begin
    if (puts) memory[tail] <= {half, 1'b0};
    tail <= tail + puts;
    head <= head + gets;
    count <= count + puts - gets;
  end
  always @* begin
    assert (count <= 4);
    assert (tail == head + count[1:0]);
    assert (!(memory[0][0] | memory[1][0] | memory[2][0] | memory[3][0]));
    assert (memory[head] != 8'd255);
  end
endmodule
