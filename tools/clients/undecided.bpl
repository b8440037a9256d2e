// Faulty, but the smallest counterexample known has numbers of sixteen digits. It must never pass for verified.
procedure Cubes(x: int, y: int, z: int)
{
  assert x * x * x + y * y * y + z * z * z != 33;
}
