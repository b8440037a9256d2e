// Faulty, at x = 0 for one.
procedure Product(x: int, y: int)
{
  assert x * y > 0;
}
