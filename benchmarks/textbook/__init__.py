"""The model that a textbook gives for each kind of problem, written by hand in Pyomo.

Each runs as `python -m benchmarks.textbook.KIND FILE SECONDS SEED`, and takes only its data from the file.
It prints `status`, `objective`, `bound` and `gap` as JSON, and "objective X" on stderr at each new design.
"""
