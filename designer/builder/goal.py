"""The objective."""

from collections import defaultdict

from pyomo.core import Objective, maximize, minimize

from designer.builder.algebra import Writer
from designer.builder.equipment import runs_by_bank, runs_by_point
from designer.builder.plant import Model
from designer.builder.scope import Expr, total
from designer.design.goal import totals_in_goal


def add_goal(model: Model) -> None:
    goal, cost = model.design.goal, total(model.costs)
    totals = {"cost": lambda: cost, "profit": lambda: -cost, "makespan": lambda: _add_makespan(model)}
    known = {name: totals[name]() for name in totals_in_goal(model.design)}
    expression = Writer(model, model.top, ("goal",), ("goal",), known=known).expression(goal.expression)
    model.pyomo.goal = Objective(expr=expression, sense=maximize if goal.maximize else minimize)


def _add_makespan(model: Model) -> Expr:
    """The plant is open from 0 until the last batch ends. This is far tighter than makespan >= each end."""
    top, times = model.top, model.timeline.times
    is_open = [top.variable("is_open", (time,), upper=1, integer=True) for time in times[:-1]]
    ending = defaultdict(list)
    for bank, runs in runs_by_bank(model).items():
        for point, busy in runs_by_point(runs).items():
            working, key = total(run.count for run in busy), bank.key(times[point])
            top.require("open_while_busy", key, ("goal",), working, "<=", len(bank.units) * is_open[point])
        for run in runs:
            ending[run.points[-1]].append(run.count)
    for point, (now, later) in enumerate(zip(is_open, [*is_open[1:], 0], strict=False)):
        top.require("stays_closed", (times[point],), ("goal",), now, ">=", later)
        top.require("closes_at_an_end", (times[point],), ("goal",), now - later, "<=", total(ending[point]))
    return model.timeline.step * total(is_open)
