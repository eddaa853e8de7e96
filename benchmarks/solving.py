"""Solving speed, beside the baseline."""

import gc
import math
import tempfile
import time
import tracemalloc
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

import designer
from benchmarks.plants import plant
from benchmarks.timing import Timed, timed
from designer.design.schema import Design
from designer.engines import highs
from designer.methods.lean_hull import lean_hull
from designer.resources import EXAMPLES
from designer.solving.prepare import prepare, prepare_scaled

SEEDS = 3
LONG_CAP, SHORT_CAP = 240, 60
TRANSFORMATIONS = ("gdp.hull", "gdp.bigm")
BATCH_PLANT = EXAMPLES / "batch-plant.yaml"
LARGE = ("batch-plant", "batch-plant-hard", "network-300")
UNPROVED = ("methanol", "kondili-variable", "exchanger-network")

Row = tuple[str, ...]
"""The work, its target, our figure, and that of each baseline, if any."""


def solves(file: Path, *options: object) -> list[Timed]:
    return [timed("designer", "solve", file, "--json", "--seed", seed, *options) for seed in range(SEEDS)]


def proof_time(runs: list[Timed]) -> float:
    return median(run.seconds if run.answer["status"] == "optimal" else float("inf") for run in runs)


def baselines(file: Path, cap: float, gap: float = 1e-4) -> list[Timed]:
    """Each has a core of its own."""
    with ThreadPoolExecutor(2) as pool:
        return list(
            pool.map(lambda name: timed("benchmarks.baseline", file, name, cap, gap), TRANSFORMATIONS)
        )


def beside(work: str, target: str, ours: float, others: list[Timed]) -> Row:
    def cell(run: Timed) -> str:
        if run.answer["status"] == "optimal":
            return f"{run.seconds:.1f} s (×{run.seconds / ours:.1f})"
        ends = [end for end in run.answer["between"] if end is not None and math.isfinite(end)]
        reached = "{:,.0f} to {:,.0f}".format(*ends) if len(ends) == 2 else "no design"
        return f"{reached} after {run.seconds:.0f} s (over ×{run.seconds // ours:.0f})"

    return work, target, f"{ours:.1f} s", *map(cell, others)


def batch_plant() -> Iterator[Row]:
    runs, others = solves(BATCH_PLANT), baselines(BATCH_PLANT, LONG_CAP)
    yield beside("batch-plant, proved", "10 s, ×50", proof_time(runs), others)
    yield "a design within 2%", "3 s", f"{median(run.first_design_within(0.02) for run in runs):.1f} s"
    peaks = (max(run.peak_bytes for run in runs), *(run.peak_bytes for run in others))
    yield "peak memory, all processes", "1 GB", *(f"{peak / 2**20:,.0f} MB" for peak in peaks)

    # As in the solver's process.
    gc.set_threshold(200_000, 50, 100)
    design = designer.load(BATCH_PLANT)
    seconds, memory = building_cost(design)
    long_seconds, long_memory = building_cost(designer.set_value(design, ("time", "horizon"), 300))
    stock = (f"{run.answer['to_solver']:.1f} s (×{run.answer['to_solver'] / seconds:.0f})" for run in others)
    yield "design to solver input", "0.5 s", f"{seconds:.2f} s", *stock
    growth = f"×{long_seconds / seconds:.1f} time, ×{long_memory / memory:.1f} memory"
    yield "the same at ten times the horizon", "×12", growth


def other_plants() -> Iterator[Row]:
    hard = EXAMPLES / "batch-plant-hard.yaml"
    ours = proof_time(solves(hard, "--time-limit", 300))
    yield beside("batch-plant-hard, proved", "30 s", ours, baselines(hard, SHORT_CAP))
    with tempfile.TemporaryDirectory() as folder:
        runs = {}
        for seed in range(1, 11):
            designer.save(plant(seed), file := Path(folder, f"plant-{seed}.yaml"))
            runs[file] = solves(file, "--time-limit", 60)
        times = {file: proof_time(each) for file, each in runs.items()}
        others = baselines(sorted(times, key=times.__getitem__)[len(times) // 2], SHORT_CAP)
    yield beside("ten generated plants, median proof", "30 s", median(times.values()), others)
    yield "of those, proved within 60 s", "", str(sum(each < float("inf") for each in times.values()))
    slowest = max(median(run.first_gap_within(0.02) for run in each) for each in runs.values())
    yield "the slowest to a gap of 2%", "60 s", f"{slowest:.1f} s"


def other_examples() -> Iterator[Row]:
    network = EXAMPLES / "network-300.yaml"
    ours = proof_time(solves(network, "--gap", 0.01, "--time-limit", 60))
    yield beside("network-300, a gap of 1%", "10 s", ours, baselines(network, SHORT_CAP, 0.01))
    for file in sorted(EXAMPLES.glob("*.yaml")):
        if file.stem not in LARGE + UNPROVED:
            others = baselines(file, SHORT_CAP) if prepare(designer.load(file)).program.is_linear else []
            yield beside(
                file.stem,
                "5 s" if file.stem in ("water-network", "methanol-loop") else "2 s",
                proof_time(solves(file)),
                others,
            )


def to_solver_input(design: Design) -> None:
    narrowed = prepare_scaled(design, tighten=True).narrowed
    assert narrowed is not None
    highs.load(lean_hull(narrowed))


def building_cost(design: Design) -> tuple[float, int]:
    seconds = []
    for _ in range(5):
        gc.collect()
        started = time.perf_counter()
        to_solver_input(design)
        seconds.append(time.perf_counter() - started)
    tracemalloc.start()
    to_solver_input(design)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return median(seconds), peak


def main() -> None:
    columns = ("work", "target", "`auto`", *(f"`{name}`" for name in TRANSFORMATIONS))
    for part in ([columns, ("---",) * len(columns)], batch_plant(), other_plants(), other_examples()):
        for row in part:
            print("|", " | ".join(row + ("",) * (len(columns) - len(row))), "|", flush=True)
