"""Published problems, each beside the textbook model of its kind: python -m benchmarks.field [CASE]..."""

import math
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import median

import designer
from benchmarks.energy import energy_year
from benchmarks.shops import job_shop
from benchmarks.timing import Timed, timed
from designer.design.schema import Design

PUBLISHED = Path(__file__).parent / "published"
SEEDS = 3


@dataclass(frozen=True)
class Mark:
    """Something to reach. `seconds` gives when a run did, or infinity."""

    work: str
    target: str
    seconds: Callable[[Timed], float]


def proved(target: str, optimum: float | None = None) -> Mark:
    def seconds(run: Timed) -> float:
        if run.answer["status"] != "optimal":
            return math.inf
        if optimum is not None and not math.isclose(run.answer["objective"], optimum, rel_tol=2e-4):
            sys.exit(f"{run.answer['objective']} was called optimal, but the optimum is {optimum}.")
        return run.seconds

    return Mark("proved", target, seconds)


def near(work: str, target: str, value: float, share: float) -> Mark:
    def seconds(run: Timed) -> float:
        designs = [*((at, found) for at, found, _ in run.progress), (run.seconds, run.answer["objective"])]
        close = (
            at for at, found in designs if found is not None and abs(found - value) <= share * abs(value)
        )
        return next(close, math.inf)

    return Mark(work, target, seconds)


@dataclass(frozen=True)
class Case:
    """`textbook` is a module of benchmarks.textbook. With no `generate`, the design is in published/."""

    name: str
    textbook: str
    marks: tuple[Mark, ...]
    limit: float = 20
    generate: Callable[[], Design] | None = None
    gap_at: float | None = None


CASES = (
    Case("three-jobs", "job_shop", (proved("2 s", 97),)),
    Case("shop-cleaning", "job_shop", (proved("2 s", 30.5),)),
    Case("ft06", "job_shop", (proved("2 s", 55),)),
    *(
        Case(f"job-shop-{seed}", "job_shop", (proved("2 s"),), generate=partial(job_shop, seed))
        for seed in (1, 2, 3)
    ),
    Case(
        "chu-changeovers",
        "state_task",
        (near("within 1% of 206,500", "5 s", 206_500, 0.01), proved("", 206_500)),
    ),
    Case("kondili-24", "state_task", (proved("5 s", 8119.3333),)),
    Case(
        "kondili-168",
        "state_task",
        (
            near("a design that makes something", "2 s", 62_207, 0.99),
            near("within 1% of the bound of 62,207", "10 s", 62_207, 0.01),
        ),
        limit=15,
    ),
    Case("adhya-1", "pooling", (proved("2 s", -549.80305),)),
    Case("adhya-3", "pooling", (proved("2 s", -561.044687),)),
    Case("water-five-units", "pooling", (proved("2 s", 348_337),)),
    Case("methanol", "big_m", (near("the best known, 1,793.43", "3 s", 1793.4292, 2e-4),), 8, gap_at=60),
    Case("exchangers", "big_m", (near("the best known, 106,767", "3 s", 106_767, 2e-4),), 8, gap_at=60),
    Case("energy-year", "energy", (proved("×1.5 slower at most"),), 120, energy_year),
)


def cell(mark: Mark, runs: list[Timed], ours: float | None = None) -> str:
    """The median time, or how far the middle run had come when it ended."""
    if (seconds := median(map(mark.seconds, runs))) < math.inf:
        return f"{seconds:.1f} s" + (f" (×{seconds / ours:.1f})" if ours and ours < math.inf else "")
    short = [run for run in runs if mark.seconds(run) == math.inf]
    run = sorted(short, key=lambda run: run.answer["gap"] or math.inf)[
        len(runs) // 2 - len(runs) + len(short)
    ]
    objective, gap = run.answer["objective"], run.answer["gap"]
    reached = "no design" if objective is None else f"{objective:,.6g}" + (f", gap {gap:.1%}," if gap else "")
    return f"{reached} after {run.seconds:.0f} s"


def rows(case: Case, folder: str) -> Iterator[tuple[str, ...]]:
    file = PUBLISHED / f"{case.name}.yaml"
    if case.generate is not None:
        designer.save(case.generate(), file := Path(folder, file.name))
    ours = [
        timed("designer", "solve", file, "--json", "--seed", seed, "--time-limit", case.limit)
        for seed in range(SEEDS)
    ]
    theirs = [timed(f"benchmarks.textbook.{case.textbook}", file, case.gap_at or case.limit, 0)]
    for mark in case.marks:
        yield (
            case.name,
            mark.work,
            mark.target,
            cell(mark, ours),
            cell(mark, theirs, median(map(mark.seconds, ours))),
        )
    if case.gap_at:
        longer = timed("designer", "solve", file, "--json", "--time-limit", case.gap_at)
        yield (
            case.name,
            f"the gap at {case.gap_at} s",
            "",
            cell(proved(""), [longer]),
            cell(proved(""), theirs),
        )


def main(*names: str) -> None:
    print("| problem | work | target | `auto` | textbook model |\n| --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for case in CASES:
            for row in rows(case, folder) if not names or case.name in names else ():
                print("|", " | ".join(row), "|", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
