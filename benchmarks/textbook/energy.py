"""Wind, sun, a battery and hydrogen for a year, as the plain linear program of capacity expansion."""

from typing import Any

import pyomo.environ as pyo

from benchmarks.textbook.running import solve_in_highs


def model_of(data: dict[str, Any]) -> Any:
    periods, plants, places = range(data["time"]["periods"]), data["processes"], data["materials"]
    stores, power = [name for name in places if name != "Power"], places["Power"]
    model = pyo.ConcreteModel()
    model.size = pyo.Var([*plants, *stores], domain=pyo.NonNegativeReals)
    model.use = pyo.Var([*plants, *stores, "Unserved"], periods, domain=pyo.NonNegativeReals)
    model.rows = pyo.ConstraintList()
    model.rows.add(model.size["Charge"] == model.size["Discharge"])
    for now in periods:
        made = dict.fromkeys(places, 0)
        for name, plant in plants.items():
            share = plant["availability"][now] if "availability" in plant else 1
            model.rows.add(model.use[name, now] <= share * model.size[name])
            for side, sign in (("inputs", -1), ("outputs", 1)):
                for place, ratio in plant.get(side, {}).items():
                    made[place] += sign * ratio * model.use[name, now]
        model.rows.add(made["Power"] + model.use["Unserved", now] == data["parameters"]["load"][now])
        for name in stores:
            model.rows.add(model.use[name, now] == model.use[name, periods[now - 1]] + made[name])
        model.rows.add(model.use["Battery", now] <= 3 * model.size["Charge"])
        model.rows.add(model.use["Hydrogen", now] <= model.size["Hydrogen"])
    priced = {**plants, "Hydrogen": places["Hydrogen"]["storage"]}
    capital = sum(
        each["cost"]["capital"]["cost"] * model.size[name] for name, each in priced.items() if "cost" in each
    )
    model.goal = pyo.Objective(expr=capital + power["buy"]["price"] * sum(model.use["Unserved", :]))
    return model


if __name__ == "__main__":
    solve_in_highs(model_of)
