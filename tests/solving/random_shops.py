"""Small random shops with orders to fill, and their optimum by trying every pattern of starts."""

import itertools
import math
import random
from functools import cache


def random_shop(seed, fixed_sizes=True):
    """Two products, with tanks that are unlimited, small or absent, and units that must be cleaned."""
    chance = random.Random(seed)
    pick = chance.choice
    horizon, materials, processes = pick([7, 8, 9]), {}, {}
    is_plain = chance.random() < 0.3
    for product in "AB":
        stages, size = pick([1, 2, 2, 3] if product == "A" else [1, 2]), pick([1, 2])
        amount = size * pick([1, 1, 2] if stages < 3 else [1])
        materials[f"{product}0"] = pick(
            [{"buy": {"price": pick([0, 1])}}, {"storage": {"initial": amount + pick([0, 0, 2])}}]
        )
        for stage in range(1, stages + 1):
            tanks = [{"storage": {}}] + [{}, {"storage": {"size": size, "initial": pick([0, 0, 1])}}] * (
                not is_plain
            )
            materials[f"{product}{stage}"] = pick(tanks)
            processes[f"Make{product}{stage}"] = {
                "inputs": {f"{product}{stage - 1}": 1},
                "outputs": {f"{product}{stage}": pick([1] * 8 + [2, {"ratio": 1, "delay": pick([1, 3])}])},
                "flow": size if fixed_sizes else {"min": pick([0, 0, 1]), "max": size * pick([1, 2])},
                "duration": pick([1, 1, 2]),
                "equipment": pick(["U", "U", "V", "V", {"U": {}, "V": {"duration": pick([1, 3])}}]),
                "cost": {"per_run": pick([0, 1, 3]), "per_flow": pick([0, 0.5])},
                "uses": pick([{}, {"Crew": 1}]),
            }
        orders = [{"amount": amount}]
        if amount > size and chance.random() < 0.5:
            orders = [{"amount": size, "due": pick([4, 6])}, {"amount": size}]
        tank = pick([{}, {}, {"size": 2}, {"final_value": -1}])
        materials[f"{product}{stages}"] = {"storage": tank, "orders": orders}
    twist = pick(["none", "none", "second maker", "second taker", "waste"])
    if twist == "second maker":
        processes["Other"] = processes["MakeA1"] | {"equipment": "V", "duration": 2, "cost": {"per_run": 2}}
    elif twist == "second taker":
        processes["MakeB1"]["inputs"]["A1"] = 1
    elif twist == "waste":
        materials["Waste"] = pick([{"sell": {"price": -2}}, {"storage": {"size": 4, "final_value": -1}}])
        processes["MakeA1"]["outputs"]["Waste"] = 1

    def equipment(most):
        pairs = chance.sample(list(itertools.product(processes, repeat=2)), 2)
        return pick(
            [
                {},
                {"count": most},
                {"cleaning": 1, "count": pick([1, most])},
                {
                    "cleaning": pick([0, 1]),
                    "changeovers": [{"from": a, "to": b, "time": pick([0, 1, 3])} for a, b in pairs],
                },
                {"count": most, "downtime": [{"start": 1, "end": 3} | pick([{}, {"unit": 1}])]},
            ]
        )

    return {
        "format": 1,
        "time": {"horizon": horizon},
        "goal": pick(["makespan", "makespan", "cost", "profit"]),
        "materials": materials,
        "equipment": {"U": equipment(2), "V": equipment(1)},
        "utilities": {"Crew": {"limit": pick([1, 2]), "price": pick([0, 0.25])}},
        "processes": processes,
    }


def best_by_enumeration(data):
    """For fixed sizes. None if nothing is feasible."""
    horizon, materials, processes = data["time"]["horizon"], data["materials"], data["processes"]
    units = [
        (name, unit)
        for name, each in data["equipment"].items()
        for unit in range(1, each.get("count", 1) + 1)
    ]
    counts_money, crew = data["goal"] != "makespan", data["utilities"]["Crew"]

    def duration(name, equipment):
        process = processes[name]
        where = process["equipment"]
        where = {where: {}} if isinstance(where, str) else where
        return where[equipment].get("duration", process["duration"]) if equipment in where else None

    def wait(equipment, before, after):
        each = data["equipment"][equipment]
        listed = [
            one["time"] for one in each.get("changeovers", ()) if (one["from"], one["to"]) == (before, after)
        ]
        return listed[0] if listed else each.get("cleaning", 0) * (before != after)

    def startable(time, equipment, unit, free_from):
        yield None
        downs = [
            each
            for each in data["equipment"][equipment].get("downtime", ())
            if each.get("unit", unit) == unit
        ]
        for name, free in zip(processes, free_from, strict=True):
            steps = duration(name, equipment)
            fits = steps and free <= time <= horizon - steps
            if fits and not any(down["start"] < time + steps and time < down["end"] for down in downs):
                yield name

    def balanced(time, levels, moves):
        """The levels after this time, and what was paid."""
        after, paid = [], 0.0
        for (name, material), level in zip(materials.items(), levels, strict=True):
            level += sum(amount for at, each, amount in moves if (at, each) == (time, name))
            level -= sum(
                each["amount"] for each in material.get("orders", ()) if each.get("due", horizon) == time
            )
            if trade := material.get("buy") or material.get("sell"):
                paid, level = paid - trade["price"] * level, 0
            tank = material.get("storage", {"size": 0})
            if not 0 <= level <= tank.get("size", math.inf):
                return None, 0.0
            after.append(level)
            paid -= tank.get("final_value", 0) * level * (time == horizon)
        return tuple(after), paid

    @cache
    def best(time, levels, coming, free, crews):
        if time > horizon:
            return 0.0
        found = math.inf
        for names in itertools.product(
            *(startable(time, *unit, each) for unit, each in zip(units, free, strict=True))
        ):
            moves, later, busy, paid, last_end = list(coming), [], list(crews), 0.0, 0
            for (equipment, _), name, free_from in zip(units, names, free, strict=True):
                if name is not None:
                    process, end = processes[name], time + duration(name, equipment)
                    size, last_end = process["flow"], max(last_end, end)
                    moves += [(time, each, -ratio * size) for each, ratio in process["inputs"].items()]
                    for each, out in process["outputs"].items():
                        out = out if isinstance(out, dict) else {"ratio": out, "delay": end - time}
                        moves.append((time + out["delay"], each, out["ratio"] * size))
                    busy += [end] * len(process["uses"])
                    paid += process["cost"]["per_run"] + process["cost"].get("per_flow", 0) * size
                    paid += crew["price"] * (end - time) * len(process["uses"])
                    free_from = [
                        max(old, end + wait(equipment, name, each))
                        for each, old in zip(processes, free_from, strict=True)
                    ]
                later.append(tuple(max(each, time + 1) for each in free_from))
            after, traded = balanced(time, levels, moves)
            if after is None or len(busy) > crew["limit"] or any(at > horizon for at, _, _ in moves):
                continue
            still = tuple(sorted(move for move in moves if move[0] > time))
            rest = best(
                time + 1, after, still, tuple(later), tuple(sorted(end for end in busy if end > time + 1))
            )
            found = min(found, paid + traded + rest if counts_money else max(last_end, rest))
        return found

    initial = tuple(each.get("storage", {}).get("initial", 0) for each in materials.values())
    value = best(0, initial, (), ((0,) * len(processes),) * len(units), ())
    return None if value == math.inf else -value if data["goal"] == "profit" else value
