"""Totals over the horizon, with no order in time: a bound, and a guess at the numbers of batches."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from fractions import Fraction

from designer.engines.dispatch import run
from designer.program.model import Linear, Program, Row
from designer.program.outcome import Control
from designer.program.scaling import in_units, units_for
from designer.solving.shops.counts import Lots
from designer.solving.shops.shop import Shop, Task, common_measure

_FEWEST_SIZES, _MOST_SIZES = 40, 100_000


@dataclass(frozen=True)
class Tally:
    """`bound` is on the cost, or on the makespan in steps. The rest is by task."""

    bound: float
    batches: dict[str, int]
    flows: dict[str, float]

    def lots(self, shop: Shop, spare: int) -> list[Lots]:
        """The guess, or any number up to `spare` more."""
        found = []
        for name, task in shop.tasks.items():
            count, flow = self.batches[name], self.flows[name]
            if task.fixed_size is None:
                ample = _simple(flow * (1 + spare) if flow else max(self.flows.values()))
                modes = [
                    replace(mode, most=max(ample, mode.least)) if mode.most is None else mode
                    for mode in task.modes
                ]
                task = replace(task, modes=modes)
            if any(mode.most for mode in task.modes):
                found.append(Lots(task, 0 if spare else count, count + spare, _grain(task, flow)))
        return found


def tally_of(shop: Shop, control: Control) -> Tally | None:
    program, last = Program(), shop.timeline.last
    span = program.add_column("span", 0, last, integer=True)
    counts, flows = defaultdict(list), defaultdict(list)
    busy: dict[tuple[str, tuple[int, ...]], Linear] = defaultdict(dict)
    for name, task in shop.tasks.items():
        for mode in task.modes:
            count = program.add_column("count", 0, len(mode.units) * (last // mode.steps), integer=True)
            flow = program.add_column("flow", 0, math.inf)
            counts[name].append(count)
            flows[name].append(flow)
            if mode.least:
                program.rows.append(Row({flow: 1.0, count: -float(mode.least)}, lower=0))
            if mode.most is not None:
                program.rows.append(Row({flow: 1.0, count: -float(mode.most)}, upper=0))
            program.objective |= {
                at: cost for at, cost in ((count, mode.per_run), (flow, mode.per_flow)) if cost
            }
            busy[mode.equipment, mode.units][count] = mode.steps
    program.rows += [Row({**steps, span: -len(units)}, upper=0) for (_, units), steps in busy.items()]
    for stock in shop.stocks:
        net = {
            name: stock.makers.get(name, 0) - stock.takers.get(name, 0)
            for name in stock.makers | stock.takers
        }
        made = {flow: float(ratio) for name, ratio in net.items() if ratio for flow in flows[name]}
        lacking = stock.ordered - stock.initial
        program.rows.append(
            Row(made, float(lacking), math.inf if stock.room is None else float(lacking + stock.room))
        )
    if not shop.counts_money:
        program.objective = {span: 1.0}

    units = units_for(program)
    program = in_units(program, units)
    best = run(program, control)
    if best.status not in ("optimal", "feasible") or best.objective is None or best.bound is None:
        return None
    as_good = Row(program.objective, upper=best.objective + 1e-7 * abs(best.objective))
    work = {count: steps for each in busy.values() for count, steps in each.items()}
    values = run(program.copy(rows=[*program.rows, as_good], objective=work), control).values or best.values
    assert values is not None
    batches = {name: round(sum(values[at] for at in counts[name])) for name in shop.tasks}
    # Of equally good totals, the least.
    fixed = program.copy(
        rows=[*program.rows, as_good], objective={at: 1.0 for each in flows.values() for at in each}
    )
    for count in work:
        fixed.lower[count] = fixed.upper[count] = round(values[count])
    values = run(fixed, control).values or values
    totals = {
        name: sum(values[at] * units.columns[at] for at in flows[name] if values[at] > 1e-7) for name in flows
    }
    bound = best.bound * units.money
    return Tally(
        bound + shop.fixed_cost if shop.counts_money else math.ceil(bound - 1e-4),
        {name: max(count, totals[name] > 0) for name, count in batches.items()},
        totals,
    )


def _simple(amount: float) -> Fraction:
    """A simple fraction that is the amount but for a solver's rounding, or else is a little more."""
    if amount <= 0:
        return Fraction(0)
    unit = Fraction(10) ** (math.floor(math.log10(amount)) - 2)
    simple = (Fraction(amount) / unit).limit_denominator(100) * unit
    return simple if math.isclose(simple, amount, rel_tol=1e-8) else math.ceil(amount / unit) * unit


def _grain(task: Task, flow: float) -> Fraction:
    """Fine enough for the task's limits and its total to be met exactly, if they are simple numbers."""
    if task.fixed_size:
        return task.fixed_size
    limits = [size for mode in task.modes for size in (mode.least, mode.most) if size]
    total, largest = _simple(flow), max(limits)
    grain = common_measure([*limits, total])
    if largest > _MOST_SIZES * grain:
        grain = largest
    sizes = _FEWEST_SIZES if math.isclose(total, flow, rel_tol=1e-8) and total % grain == 0 else _MOST_SIZES
    while largest < sizes * grain:
        grain /= 10
    return grain
