"""The sections of tools/benchmark, the problems that they generate, and the running of solvers."""
