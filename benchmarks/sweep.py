"""A 100-point sweep on one worker and on two, start-up included."""

import statistics
import time

from designer.design.file import load
from designer.resources import EXAMPLES
from designer.studies.questions import sweep
from designer.studies.sweeps import evenly

ROUNDS = 3
TARGET = 1.7


def seconds(workers: int) -> float:
    design = load(EXAMPLES / "kondili.yaml")
    started = time.perf_counter()
    swept = sweep(design, {"bc_tank": evenly(2, 200, 100)}, workers=workers)
    taken = time.perf_counter() - started
    if sum(point.result.status == "optimal" for point in swept.points) != 100:
        raise SystemExit("Not every point was solved.")
    return taken


def main() -> None:
    rounds = [(seconds(1), seconds(2)) for _ in range(ROUNDS)]
    one, two = (statistics.median(column) for column in zip(*rounds, strict=True))
    print(f"kondili, 100 tank sizes, median of {ROUNDS}: {one:.1f} s on one worker, {two:.1f} s on two")
    print(f"{one / two:.2f} times faster (target: {TARGET})")
