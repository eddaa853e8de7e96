"""The objective."""

from designer.builder import events
from designer.builder.equipment import holding, leaving, runs_by_bank
from designer.builder.plant import Model
from designer.builder.scope import Expr, total
from designer.design.goal import totals_in_goal
from designer.design.schema import Design

_GOAL = ("goal",)


def add_goal(model: Model) -> None:
    model.top.aim(goal_of(model, model.design), bool(model.design.goal.maximize))


def goal_of(model: Model, design: Design) -> Expr:
    """`design` is the model's own, or the same with another goal."""
    goal = design.goal
    totals = {
        "cost": model.cost,
        "profit": lambda: -model.cost(),
        "npv": model.npv,
        "makespan": lambda: _add_makespan(model) if model.timeline.is_grid else events.add_makespan(model),
    }
    known = {
        name: model.capital() if name == "capital" else model.top.define(name, (), totals[name](), _GOAL)
        for name in totals_in_goal(design)
    }
    return model.writer(model, model.top, _GOAL, _GOAL, known=known).expression(goal.expression)


def _add_makespan(model: Model) -> Expr:
    """The plant is open from 0 until the last batch leaves. That is far tighter than makespan >= each end."""
    top, timeline, times = model.top, model.timeline, model.timeline.times
    points = timeline.between(0, timeline.last - 1)
    is_open = timeline.series(
        top.variable("is_open", (times[point],), _GOAL, upper=1, integer=True) for point in points
    )
    endings, open_next = [timeline.ledger()], timeline.ledger()
    for bank, runs in runs_by_bank(model).items():
        for point, busy in holding(model, bank, runs).items():
            key = bank.key(times[point])
            top.require("open_while_busy", key, _GOAL, total(busy), "<=", len(bank.units) * is_open[point])
        endings.append(leaving(model, bank, runs, -1))
    for run in (each for each in model.runs if each.bank is None):
        top.require("open_while_busy", run.key, _GOAL, run.count, "<=", is_open[run.point])
        endings[0].add(run.count, run.point)
    for point in points:
        open_next.add(is_open[point], point - 1)
    for point in points:
        now, later = is_open[point], total(open_next[point])
        top.require("stays_closed", (times[point],), _GOAL, now, ">=", later)
        ending = total(count for each in endings for count in each[point])
        top.require("closes_at_an_end", (times[point],), _GOAL, now - later, "<=", ending)
    return timeline.step * total(is_open)
