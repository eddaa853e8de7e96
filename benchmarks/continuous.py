"""Batches that take longer with their size: continuous time beside a grid of 0.25 h, given the same time."""

import tempfile
from pathlib import Path
from statistics import median

import designer
from benchmarks.field import SEEDS, cell, near
from benchmarks.timing import Timed, timed
from designer.resources import EXAMPLES

PUBLISHED_BEST = 1498.57


def solves(horizon: float, step: float | str, limit: float, seeds: int) -> list[Timed]:
    design = designer.load(EXAMPLES / "kondili-variable.yaml")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "design.yaml")
        designer.save(designer.set_value(design, "time", {"horizon": horizon, "step": step}), file)
        return [
            timed("designer", "solve", file, "--json", "--seed", seed, "--time-limit", limit)
            for seed in range(seeds)
        ]


def profit(runs: list[Timed]) -> str:
    return f"{median(run.answer['objective'] or 0 for run in runs):,.2f}"


def main() -> None:
    print("| work | target | continuous time | a grid of 0.25 h |\n| --- | --- | --- | --- |")
    mark = near(f"8 h: a profit of {PUBLISHED_BEST:,}", "5 s", PUBLISHED_BEST, 2e-4)
    ours, grid = (solves(8, step, 10, SEEDS) for step in ("continuous", 0.25))
    print(f"| {mark.work} | {mark.target} | {cell(mark, ours)} | {cell(mark, grid)} |", flush=True)
    ours, grid = (solves(12, step, 30, 1) for step in ("continuous", 0.25))
    print(f"| 12 h: the profit after 30 s | above the grid's | {profit(ours)} | {profit(grid)} |")
