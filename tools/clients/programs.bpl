procedure Right(x: int) returns (y: int)
  requires x > 0;
  ensures y > 1;
{
  y := x + 1;
}

procedure Faulty(x: int) returns (y: int)
  requires x > 0;
  ensures y > 1;
{
  if (x > 5) { y := x; } else { y := x - 1; }
}
