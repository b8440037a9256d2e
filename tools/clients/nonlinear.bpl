// Faulty, and beyond coversmt: it must never pass for verified.
procedure Product(x: int, y: int)
{
  assert x * y > 0;
}
