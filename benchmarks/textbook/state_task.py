"""The state-task network of Kondili et al. (1993), with the allocation rows of Shah et al. (1993)."""

import math
from collections import defaultdict
from typing import Any

import pyomo.environ as pyo

from benchmarks.textbook.running import solve_in_highs


def model_of(data: dict[str, Any]) -> Any:
    tasks, units, step = data["processes"], data["equipment"], data["time"].get("step", 1)
    last = int(data["time"]["horizon"] // step)
    steps = {name: math.ceil(task["duration"] / step) for name, task in tasks.items()}
    starts = [
        (name, unit, time)
        for name, task in tasks.items()
        for unit in ([task["equipment"]] if isinstance(task["equipment"], str) else task["equipment"])
        for time in range(last - steps[name] + 1)
    ]
    model = pyo.ConcreteModel()
    model.starts = pyo.Var(starts, domain=pyo.Binary)
    model.batch = pyo.Var(starts, domain=pyo.NonNegativeReals)
    model.level = pyo.Var(list(data["materials"]), range(last + 1), domain=pyo.NonNegativeReals)
    model.rows = pyo.ConstraintList()

    busy, moves, costs = defaultdict(list), defaultdict(list), []
    for name, unit, time in starts:
        task, started, batch = tasks[name], model.starts[name, unit, time], model.batch[name, unit, time]
        model.rows.add(batch <= (units[unit].get("size") or task["flow"]["max"]) * started)
        cost = task.get("cost", {})
        costs.append(cost.get("per_run", 0) * started + cost.get("per_flow", 0) * batch)
        for later in range(time, time + steps[name]):
            busy[unit, later].append(started)
        for state, ratio in task["inputs"].items():
            moves[state, time].append(-ratio * batch)
        for state, output in task["outputs"].items():
            output = output if isinstance(output, dict) else {"ratio": output, "delay": task["duration"]}
            moves[state, time + math.ceil(output["delay"] / step)].append(output["ratio"] * batch)
        for changeover in units[unit].get("changeovers", ()):
            end = time + steps[name]
            soon = [
                (changeover["to"], unit, end + wait) for wait in range(math.ceil(changeover["time"] / step))
            ]
            if changeover["from"] == name and (soon := [each for each in soon if each in model.starts]):
                model.rows.add(started + sum(model.starts[each] for each in soon) <= 1)
    for running in busy.values():
        model.rows.add(sum(running) <= 1)

    for state, material in data["materials"].items():
        if "buy" in material:  # The feeds are free, and unlimited.
            continue
        tank = material["storage"]
        moves[state, last] += [-order["amount"] for order in material.get("orders", ())]
        for time in range(last + 1):
            model.level[state, time].setub(tank.get("size"))
            before = model.level[state, time - 1] if time else tank.get("initial", 0)
            model.rows.add(model.level[state, time] == before + sum(moves[state, time]))
        costs.append(-tank.get("final_value", 0) * model.level[state, last])
    if data.get("goal") == "cost":
        model.goal = pyo.Objective(expr=sum(costs))
    else:
        model.goal = pyo.Objective(expr=-sum(costs), sense=pyo.maximize)
    return model


if __name__ == "__main__":
    solve_in_highs(model_of)
