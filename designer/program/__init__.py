"""A disjunctive program as plain columns and rows, which methods reformulate and solvers read."""
