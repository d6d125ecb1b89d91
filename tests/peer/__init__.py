"""The benchmark of batchnet against OR-Tools CP-SAT; scripts/bench-peer runs it."""
