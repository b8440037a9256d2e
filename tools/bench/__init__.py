"""The sections of tools/benchmark. Each is a function that measures, checks the answers, and prints rows."""
