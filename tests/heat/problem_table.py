"""Random plants with duties, and their answer by enumeration and a problem table in exact fractions."""

import itertools
import random
from fractions import Fraction

STEAM, WATER = 7, 2


def problem_table(duties, approach):
    """The least heating and cooling for (signed heat, low, high), and the shifted temperatures that pinch."""
    half = Fraction(approach, 2)
    shifted = [
        (heat, *(end + (-half if heat > 0 else half) for end in ends)) for heat, *ends in duties if heat
    ]
    ends = sorted({end for _, *ends in shifted for end in ends}, reverse=True)
    carried, flows = 0, []
    for upper, lower in zip(ends, [*ends[1:], None], strict=False):
        flows.append((upper, carried))
        carried += sum(heat for heat, low, high in shifted if low == high == upper)
        flows.append((upper, carried))
        if lower is not None:
            rates = (heat / (high - low) for heat, low, high in shifted if low <= lower and upper <= high)
            carried += sum(rates) * (upper - lower)
    heating = -min((flow for _, flow in flows), default=0)
    return heating, heating + carried, {end for end, flow in flows if flow == -heating}


def _duty(chance):
    low = 10 * chance.randint(3, 14)
    high = low + 10 * chance.choice((0, 0, 1, 3, 6))
    amount = chance.choice((chance.randint(1, 40), {"fixed": chance.randint(1, 60), "per_flow": 3}))
    side, ends = chance.choice((("gives", (high, low)), ("takes", (low, high))))
    return {side: amount} | ({"at": low} if low == high else {"from": ends[0], "to": ends[1]})


def _body(chance, depth):
    body = {
        "heat": {name: _duty(chance) for name in chance.sample("abcd", chance.randint(1, 2))},
        "cost": {"fixed": chance.randint(0, 90)},
    }
    if depth and chance.random() < 0.7:
        body["choices"] = {"c": {"options": {name: _body(chance, depth - 1) for name in "xy"}}}
    return body


def random_plant(seed):
    chance = random.Random(seed)
    return {
        "format": 2,
        "goal": "cost",
        "heat": {"approach": chance.choice((0, 10, 15, 20))},
        "utilities": {
            "Steam": {"price": STEAM, "hot": 300},
            "Water": {"price": WATER, "cold": {"from": 0, "to": 5}},
        },
        "processes": {
            name: _body(chance, 2) | {"required": True, "flow": chance.randint(1, 4)} for name in "PQR"
        },
    }


def _ways(body, heat, cost):
    heat, cost = heat | body["heat"], cost + body["cost"]["fixed"]
    if "choices" not in body:
        return [(heat, cost)]
    return [way for option in body["choices"]["c"]["options"].values() for way in _ways(option, heat, cost)]


def _signed(duty, flow):
    amount = duty.get("gives") or duty["takes"]
    heat = amount["fixed"] + amount["per_flow"] * flow if isinstance(amount, dict) else amount * flow
    ends = sorted(duty[key] for key in (("at", "at") if "at" in duty else ("from", "to")))
    return Fraction(heat if "gives" in duty else -heat), *ends


def least_cost(plant):
    processes, costs = plant["processes"].values(), []
    for ways in itertools.product(*(_ways(each, {}, 0) for each in processes)):
        duties = [
            _signed(duty, each["flow"])
            for each, (heat, _) in zip(processes, ways, strict=True)
            for duty in heat.values()
        ]
        heating, cooling, _ = problem_table(duties, plant["heat"]["approach"])
        costs.append(STEAM * heating + WATER * cooling + sum(cost for _, cost in ways))
    return float(min(costs))
