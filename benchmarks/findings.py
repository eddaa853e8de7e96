"""A front and a hedge, as whole commands, beside as many plain solves of the same design in one process."""

import time
from statistics import median

from benchmarks.timing import timed
from designer.design.file import load
from designer.resources import EXAMPLES
from designer.solving.pipeline import solve_here

ROUNDS = 3
WORK = {
    "a front of 20 points on hydrogen": ("hydrogen", 20, ("pareto", "--against", "CO2e", "--points", 20)),
    "a hedge of farmer over 200 drawn scenarios": ("farmer", 200, ("hedge", "--draws", 200)),
}


def main() -> None:
    print("| work | median | target | as many plain solves | ratio |\n| --- | --- | --- | --- | --- |")
    for work, (name, count, (command, *options)) in WORK.items():
        file = EXAMPLES / f"{name}.yaml"
        ours = median(timed("designer", command, file, "--json", *options).seconds for _ in range(ROUNDS))
        design, started = load(file), time.monotonic()
        for _ in range(count):
            solve_here(design)
        plain = time.monotonic() - started
        print(f"| {work} | {ours:.1f} s | 10 s | {plain:.1f} s | {ours / plain:.1f} |", flush=True)
