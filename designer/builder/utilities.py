"""Shared utilities and crews: what runs at one time stays within the limit."""

from designer.builder.equipment import runs_by_point
from designer.builder.materials import key_at
from designer.builder.plant import Model
from designer.builder.scope import total
from designer.design.fields import at


def add_utilities(model: Model) -> None:
    for name, utility in model.design.utilities.items():
        users = [run for run in model.runs if name in run.built.uses]
        for point, runs in sorted(runs_by_point(users).items()):
            used = total(
                run.built.uses[name].fixed * run.count + run.built.uses[name].per_flow * run.flow
                for run in runs
            )
            source = ("utilities", name, "limit")
            model.top.require(
                "utility_limit", key_at(model, point, name), source, used, "<=", at(utility.limit, point)
            )
            model.pay(at(utility.price, point) * model.timeline.step, used, point)
