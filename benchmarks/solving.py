"""Solving speed, beside the baseline. Prints the table of docs/benchmarks.md.

python -m benchmarks.solving [--cap SECONDS] [--seeds N]
"""

import argparse
import gc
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
from designer.methods.auto_hull import lean_hull
from designer.resources import EXAMPLES
from designer.solvers import highs
from designer.solving.prepare import prepare

BATCH_PLANT = EXAMPLES / "batch-plant.yaml"
LARGE = ("batch-plant", "batch-plant-hard", "water-network", "network-300")
Line = tuple[str, str]


def solves(file: Path, seeds: int, *options: object) -> list[Timed]:
    return [timed("designer", "solve", file, "--json", "--seed", seed, *options) for seed in range(seeds)]


def proof_time(runs: list[Timed]) -> float:
    return median(run.seconds if run.answer["status"] == "optimal" else float("inf") for run in runs)


def batch_plant(seeds: int, cap: float) -> Iterator[Line]:
    runs = solves(BATCH_PLANT, seeds)
    yield "batch-plant, proved", f"{proof_time(runs):.1f} s"
    yield "batch-plant, a design within 2%", f"{median(run.first_design_within(0.02) for run in runs):.1f} s"
    yield "batch-plant, peak memory of all processes", f"{max(run.peak_bytes for run in runs) / 2**20:.0f} MB"
    names = ("gdp.hull", "gdp.bigm")
    with ThreadPoolExecutor(2) as pool:
        baselines = list(pool.map(lambda name: timed("benchmarks.baseline", BATCH_PLANT, name, cap), names))
    for name, run in zip(names, baselines, strict=True):
        ratio, (low, high) = run.seconds / proof_time(runs), run.answer["between"]
        if run.answer["status"] == "optimal":
            yield f"baseline, `{name}`", f"proved in {run.seconds:.0f} s: {ratio:.0f} times ours"
        else:
            unproved = f"not proved in {run.seconds:.0f} s (between {low:.0f} and {high:.0f})"
            yield f"baseline, `{name}`", f"{unproved}: over {ratio:.0f} times ours"


def other_plants(seeds: int) -> Iterator[Line]:
    hard = solves(EXAMPLES / "batch-plant-hard.yaml", seeds, "--time-limit", 300)
    yield "batch-plant-hard, proved", f"{proof_time(hard):.1f} s"
    runs = []
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(1, 11):
            designer.save(plant(seed), file := Path(folder, f"plant-{seed}.yaml"))
            runs.append(timed("designer", "solve", file, "--json", "--seed", seed, "--time-limit", 60))
    proved = sum(run.answer["status"] == "optimal" for run in runs)
    yield "ten generated plants, median proof", f"{proof_time(runs):.1f} s ({proved} of 10 within 60 s)"
    yield (
        "ten generated plants, slowest to a gap of 2%",
        f"{max(run.first_gap_within(0.02) for run in runs):.1f} s",
    )


def other_examples(seeds: int) -> Iterator[Line]:
    small = {
        file.stem: proof_time(solves(file, seeds))
        for file in EXAMPLES.glob("*.yaml")
        if file.stem not in LARGE
    }
    slowest = max(small, key=small.__getitem__)
    yield (
        f"the {len(small)} small examples",
        f"{min(small.values()):.1f} to {small[slowest]:.1f} s ({slowest})",
    )
    yield "water-network", f"{proof_time(solves(EXAMPLES / 'water-network.yaml', seeds)):.1f} s"
    network = solves(EXAMPLES / "network-300.yaml", seeds, "--gap", 0.01, "--time-limit", 60)
    yield "network-300, a gap of 1%", f"{proof_time(network):.1f} s"


def to_solver_input(design: Design) -> None:
    narrowed = prepare(design, tighten=True, rescale=True).narrowed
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


def building() -> Iterator[Line]:
    # As in the solver's process.
    gc.set_threshold(200_000, 50, 100)
    design = designer.load(BATCH_PLANT)
    seconds, memory = building_cost(design)
    long_seconds, long_memory = building_cost(designer.set_value(design, ("time", "horizon"), 300))
    yield "batch-plant, design to solver input", f"{seconds:.2f} s"
    growth = f"{long_seconds / seconds:.1f} times the time, {long_memory / memory:.1f} times the memory"
    yield "the same at ten times the horizon", growth


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cap", type=float, default=240, help="the baseline's time limit, in seconds")
    parser.add_argument("--seeds", type=int, default=3, help="solver seeds for each median")
    options = parser.parse_args()
    print("| work | result |\n| --- | --- |")
    for part in (
        building(),
        other_examples(options.seeds),
        batch_plant(options.seeds, options.cap),
        other_plants(options.seeds),
    ):
        for work, result in part:
            print(f"| {work} | {result} |", flush=True)


if __name__ == "__main__":
    main()
