"""Manne's (1960) job shop: of two operations on a machine, one is before the other, by big-M."""

from itertools import combinations
from typing import Any

import pyomo.environ as pyo

from benchmarks.textbook.running import solve_in_highs


def model_of(data: dict[str, Any]) -> Any:
    operations, horizon = data["processes"], data["time"]["horizon"]
    maker = {material: name for name, each in operations.items() for material in each["outputs"]}
    pairs = [
        (a, b)
        for a, b in combinations(operations, 2)
        if operations[a]["equipment"] == operations[b]["equipment"]
    ]
    model = pyo.ConcreteModel()
    model.start = pyo.Var(list(operations), bounds=(0, horizon))
    model.before = pyo.Var(pairs, domain=pyo.Binary)
    model.makespan = pyo.Var(bounds=(0, horizon))
    model.rows = pyo.ConstraintList()
    end = {name: model.start[name] + each["duration"] for name, each in operations.items()}
    for name, each in operations.items():
        model.rows.add(end[name] <= model.makespan)
        for material in each["inputs"]:
            if material in maker:
                model.rows.add(end[maker[material]] <= model.start[name])
    for a, b in pairs:
        cleaning = data["equipment"][operations[a]["equipment"]].get("cleaning", 0)
        model.rows.add(end[a] + cleaning <= model.start[b] + (horizon + cleaning) * (1 - model.before[a, b]))
        model.rows.add(end[b] + cleaning <= model.start[a] + (horizon + cleaning) * model.before[a, b])
    model.goal = pyo.Objective(expr=model.makespan)
    return model


if __name__ == "__main__":
    solve_in_highs(model_of)
