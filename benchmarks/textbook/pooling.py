"""Pools and treatment units in the p-formulation of Haverly (1978): a quality for each junction."""

from typing import Any

import pyomo.environ as pyo

from benchmarks.textbook.running import number, solve_in_scip


def model_of(data: dict[str, Any]) -> Any:
    places, units, qualities = data["materials"], data["processes"], data["qualities"]
    feeds = {name: place["buy"] for name, place in places.items() if "buy" in place}
    given = {
        (name, each): number(feed["quality"][each]) for name, feed in feeds.items() for each in qualities
    }
    supply = sum(feed["max"] for feed in feeds.values())
    kept: dict[tuple[str, ...], Any] = {(pipe["from"], pipe["to"]): {} for pipe in data["pipes"]}
    ends = {name: (*unit["inputs"], *unit["outputs"]) for name, unit in units.items()}
    kept |= {ends[name]: unit.get("removal", {}) for name, unit in units.items()}

    model = pyo.ConcreteModel()
    model.flow = pyo.Var(list(kept), bounds=(0, supply))
    model.quality = pyo.Var(list(places), qualities, bounds=(0, max(given.values())))
    model.built = pyo.Var(list(units), domain=pyo.Binary)
    model.rows, costs = pyo.ConstraintList(), []
    for pipe in data["pipes"]:
        model.flow[pipe["from"], pipe["to"]].setub(pipe.get("max", supply))
        costs.append(pipe.get("cost", 0) * model.flow[pipe["from"], pipe["to"]])

    def quality(place: str, each: str) -> Any:
        return given.get((place, each), model.quality[place, each])

    for name, place in places.items():
        arriving, leaving = ([arc for arc in kept if arc[end] == name] for end in (1, 0))
        come, gone = (sum(model.flow[arc] for arc in arcs) for arcs in (arriving, leaving))
        trade = place.get("buy") or place.get("sell")
        if trade:
            traded = gone if name in feeds else come
            model.rows.add((trade.get("min", 0), traded, trade.get("max", supply)))
            costs.append(trade.get("price", 0) * (traded if name in feeds else -traded))
        else:
            model.rows.add(come == gone)
        for each in qualities if name not in feeds else ():
            load = sum(
                model.flow[arc] * quality(arc[0], each) * (1 - kept[arc].get(each, 0)) for arc in arriving
            )
            model.rows.add(
                load <= trade["quality_max"][each] * come if trade else load == quality(name, each) * gone
            )
    for name, unit in units.items():
        flow, limits, cost = model.flow[ends[name]], unit.get("flow", {}), unit.get("cost", {})
        model.rows.add(flow <= limits.get("max", supply) * model.built[name])
        model.rows.add(flow >= limits.get("min", 0) * model.built[name])
        factor, *_, exponent = cost.get("formula", "0 1").split()
        costs.append(
            cost.get("per_flow", 0) * flow + (float(factor) and float(factor) * flow ** float(exponent))
        )
    model.goal = pyo.Objective(expr=sum(costs))
    return model


if __name__ == "__main__":
    solve_in_scip(model_of)
