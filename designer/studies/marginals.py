"""What each binding limit is worth, with the design fixed.

A solver's duals are one choice among many where limits bind together, and SCIP gives none. So each limit is
moved a little each way and the fixed design is solved again.
"""

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from itertools import compress
from typing import Any

from designer.design.checks.continuous_time import USE_A_GRID
from designer.design.hierarchy import decisions
from designer.design.problems import DesignError, Path, dotted
from designer.design.schema import Design
from designer.design.stated_times import grid_step
from designer.design.variations import varied
from designer.result import Result
from designer.solving.settings import Settings
from designer.studies.conflicts.restriction import Restriction
from designer.studies.conflicts.suspects import restrictions
from designer.studies.fixing import Timing, with_structure_of, with_whole_numbers_of
from designer.studies.pools.base import Pool
from designer.studies.pools.tasks import Task

_STEP = 1e-3
_FINE_GAP = 1e-6
_SECONDS_EACH = 30.0


@dataclass(frozen=True)
class Marginal:
    """`value` is the change in the objective for each unit by which the limit's number rises, measured by
    loosening it. `tightened` is the same slope measured the other way. Each is None if it was not settled,
    and `tightened` also if the fixed design cannot meet a tighter limit.
    """

    setting: Path
    words: str
    limit: float
    value: float | None
    tightened: float | None

    def to_data(self) -> dict[str, Any]:
        return asdict(self) | {"setting": dotted(self.setting)}


def find_marginals(design: Design, result: Result, settings: Settings, pool: Pool) -> tuple[Marginal, ...]:
    """The most valuable first. Whole numbers and the timing of runs are held; sizes and flows may move."""
    if grid_step(design) is None:
        raise DesignError(f"Marginal values hold each batch at its time point. First {USE_A_GRID}.")
    fixed = with_whole_numbers_of(with_structure_of(design, result), result)
    fine = Settings(gap=_FINE_GAP, time_limit=settings.time_limit or _SECONDS_EACH, cores=settings.cores)
    task = Task(fixed, fine, hold=Timing(result))
    base = pool.solve(task)
    if pool.is_stopped():
        return ()
    if base.status != "optimal":
        raise DesignError(" ".join(("The fixed design could not be solved exactly enough.", *base.notes)))
    limits = _paired([each for each in restrictions(design) if _may_bind(design, base, each)])
    smallest = min(
        (abs(each.value) for each in restrictions(design) if each.value and not each.grain), default=1.0
    )
    moves = [(each, value) for each in limits for value in _neighbours(each, smallest)]
    slopes: dict[int, float | None] = {}
    found: tuple[Marginal, ...] = ()
    for index, moved in pool.each(
        [replace(task, design=varied(fixed, each.moved(value))) for each, value in moves]
    ):
        limit, value = moves[index]
        slopes[index] = _slope(base, moved, value - (limit.value or 0.0))
        found = _marginals(limits, slopes)
        pool.watch.report(found)
    return found


def _paired(limits: list[Restriction]) -> list[Restriction]:
    """An amount with equal min and max is one limit, whose two ends move together."""
    by_target = {each.target: each for each in limits}
    for least in limits:
        place = tuple("max" if key == "min" else key for key in least.target)
        if place != least.target and place in by_target and by_target[place].value == least.value:
            del by_target[place]
            by_target[least.target] = replace(least, twin=place, noun=least.noun.replace("least ", "fixed "))
    return list(by_target.values())


def _neighbours(limit: Restriction, smallest: float) -> tuple[float, float]:
    """A limit of 0 moves by a share of the design's smallest limit."""
    value = limit.value or 0.0
    step = _STEP * (abs(value) or smallest)
    return (value - step, value + step) if limit.is_demand else (value + step, value - step)


def _slope(base: Result, moved: Result, step: float) -> float | None:
    if moved.status != "optimal" or moved.objective is None or base.objective is None:
        return None
    change = moved.objective - base.objective
    scale = max(abs(base.objective), *(abs(share.amount) for share in base.breakdown), 0.0)
    return 0.0 if abs(change) <= 1e-10 * scale else change / step


def _marginals(limits: list[Restriction], slopes: dict[int, float | None]) -> tuple[Marginal, ...]:
    found = []
    for index, limit in enumerate(limits):
        if 2 * index not in slopes or 2 * index + 1 not in slopes:
            continue
        loose, tight = slopes[2 * index], slopes[2 * index + 1]
        if (limit.prefix or "split" in limit.target[3:]) and loose == tight == 0:
            continue
        if loose and tight and math.isclose(loose, tight, rel_tol=3 * _STEP):
            # On a smooth curve the two sides err in opposite ways.
            loose = tight = (loose + tight) / 2
        setting, _ = limit.written(0.0)
        found.append(Marginal(setting, limit.noun, limit.value or 0.0, _rounded(loose), _rounded(tight)))
    return tuple(sorted(found, key=lambda each: (-abs(each.value or 0.0), -abs(each.tightened or 0.0))))


def _rounded(slope: float | None) -> float | None:
    return None if slope is None else float(f"{slope:.6g}")


def _may_bind(design: Design, result: Result, limit: Restriction) -> bool:
    """Whether an equation or a split binds is only known once it has been moved."""
    if limit.value is None or limit.grain or (limit.is_fixed and limit.loosest <= 1):
        return False  # a fixed conversion or split is data, like a ratio
    path, taken = limit.target, set(result.decisions)
    if any(
        path[: len(place)] == place and decision not in taken for decision, place in decisions(design).items()
    ):
        return False
    amounts = [limit.value] if limit.prefix else _amounts(design, result, path, limit.value)
    return any(amount is not None and math.isclose(amount, limit.value, rel_tol=1e-5) for amount in amounts)


def _amounts(design: Design, result: Result, path: Path, limit: float) -> Iterable[float | None]:
    """What the result has of the thing that a limit limits."""
    name: Any = path[1]
    point = slice(path[-1], path[-1] + 1) if isinstance(path[-1], int) else slice(None)
    match path[0], *path[2:]:
        case ("materials", "sell", "quality_min" | "quality_max", quality):
            material = result.materials[name]
            values = material.quality[str(quality)]
            return [value for value, sold in zip(values, material.sold, strict=True) if sold]
        case ("materials", "sell", "composition", component, _):
            material = result.materials[name]
            return compress(material.composition.get(str(component), ()), material.sold)
        case ("processes", *_, "reactions", reaction, "conversion", _):
            return _of_runs(result, name, lambda run: run.conversions.get(reaction, ()))
        case ("processes", *_, "variables", variable, _):
            return _of_runs(result, name, lambda run: run.variables.get(variable, ()))
        case ("processes", *_, "outputs", _, "split", _) | ("processes", *_, "outputs", _, "split", _, _):
            return [limit]
        case ("materials", "buy" | "sell" as side, *_):
            return (result.materials[name].bought if side == "buy" else result.materials[name].sold)[point]
        case ("materials", "orders", *_) | ("heat",):
            return [limit]
        case ("materials", "storage", "size", end):
            material = result.materials[name]
            return [material.size] if end == "min" else [material.initial, *material.level]
        case ("pipes", _):
            return result.pipes[name]
        case ("utilities", *_):
            return result.utilities.get(name, ())[point]
        case ("impacts", "max"):
            return [result.impacts[name]]
        case ("processes", *_, "size", "min" | "max"):
            return [result.sizes.get(name)]
        case ("variables", _):
            return [] if design.variables[name].integer else [result.variables[name]]
        case ("equipment", "size", end):
            sizes = [batch.size for batch in result.batches if batch.equipment == name]
            return [result.equipment[name].size] if end == "min" else sizes
        case ("processes", *_, "expansion", _):
            return result.processes[name].added
        case ("processes", *_, "inputs" | "outputs" as side, material_name, _):
            return _of_runs(result, name, lambda run: getattr(run, side).get(material_name, ()))
        case ("processes", *_, "flow", _):
            return _of_runs(result, name, lambda run: run.size if result.batches else run.flow)
    return []


def _of_runs(result: Result, process: str, amount_of: Any) -> Iterable[float]:
    if result.batches:
        return [amount_of(batch) or 0.0 for batch in result.batches if batch.process == process]
    periods = result.processes[process]
    return compress(amount_of(periods), periods.running)
