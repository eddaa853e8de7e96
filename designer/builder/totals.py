"""Totals over the whole plant that equations may name: each impact, and the capital."""

import math

from designer.builder.materials import key_at
from designer.builder.plant import Model
from designer.builder.scope import total
from designer.design.goal import capital_in_equations


def declare_totals(model: Model) -> None:
    """They are variables, as equations may name them before all that they add up is known."""
    for name in model.design.impacts:
        model.totals[name] = model.top.variable("total", (name,), ("impacts", name), lower=-math.inf)
    if capital_in_equations(model.design):
        model.totals["capital"] = model.top.variable("total", ("capital",), ("goal",), lower=-math.inf)


def add_totals(model: Model) -> None:
    top = model.top
    for run in model.runs:
        for name, factor in run.built.impacts.items():
            amount = run.scope.define("caused", (*run.key, name), factor * run.flow)
            model.emit({name: run.weight}, amount, run.point)
    for name, impact in model.design.impacts.items():
        source, at_times = ("impacts", name), []
        for point, amounts in model.emitted[name].items():
            at_times.append(top.define("emitted", key_at(model, point, name), total(amounts), source))
            model.pay(impact.price, at_times[-1], point)
        yearly = model.economics.per_year * total(at_times)
        top.require("impact", (name,), source, model.totals[name], "=", yearly)
        top.require("impact_max", (name,), (*source, "max"), model.totals[name], "<=", impact.max)
    if capital_in_equations(model.design):
        top.require("capital", (), ("goal",), model.totals["capital"], "=", model.invested())
