"""Small random plants with waits, pins and changeovers, and their optimum by trying each unit's every day."""

import itertools
import math
import random
from collections import defaultdict
from typing import NamedTuple

import highspy

LARGEST = 6
PRODUCTS = {"P": ("A", "B"), "Q": ("B", "C")}


class Slot(NamedTuple):
    process: str
    unit: tuple[str, int]
    start: int
    end: int
    leaves: int


def random_plant(seed):
    pick = random.Random(seed).choice
    layout = pick(["shared", "shared", "apart", "twin"])
    horizon = {"shared": 5, "apart": 4, "twin": 3}[layout]

    def prices(*levels):
        return [pick(levels) for _ in range(horizon + 1)]

    def process(name, equipment):
        source, product = PRODUCTS[name]
        return {
            "inputs": {source: 1},
            "outputs": {product: pick([0.8, 1])},
            "equipment": equipment,
            "flow": {"min": pick([0, 1])},
            "cost": {"per_run": pick([0, 0.5]), "per_flow": 0.1},
            "uses": {"Steam": {"per_flow": pick([0, 0.2])}},
            "duration": pick([1, 2, {"fixed": 0.4, "per_flow": 0.2}, {"fixed": 0.9, "per_flow": 0.15}]),
            "wait": pick([0, 0, 1, 1 if layout == "apart" else math.inf]),
        }

    pairs = [pair for pair in itertools.product("PQ", repeat=2) if pick([0, 0, 1])]
    unit = {
        "size": LARGEST,
        "count": 2 if layout == "twin" else 1,
        "cleaning": pick([0, 0, 1]),
        "neighbours_only": pick([False, True]),
        "changeovers": [
            {"from": a, "to": b, "time": pick([0, 0, 1, 2]), "cost": pick([0, 3, -1])} for a, b in pairs
        ],
        "downtime": pick([[], [], [], [{"start": 2, "end": 3}]]),
    }
    pins = [
        {"process": pick("PQ"), "start": pick([None, -3, -2, -1, -1, 0, 1]), "size": pick([None, 2, 3])}
        | pick([{}, {"unit": unit["count"]}] if layout == "twin" else [{}])
        for _ in range(pick([0, 1, 1, 2]))
    ]
    return {
        "time": {"horizon": horizon},
        "goal": pick(["profit", "profit", {"maximize": "profit - 2 * makespan"}]),
        "materials": {
            "A": {"buy": {"price": prices(0.5, 1, 6), "max": 9}},
            "B": {"storage": {"size": pick([0, 3, 8, 8]), "holding": pick([0, 0.3])}},
            "C": {
                "storage": {"size": pick([0, 4])},
                "sell": {"price": prices(2, 5, 12), "max": pick([4, 9])},
            },
        },
        "utilities": {"Steam": {"price": prices(-1, 1, 3)}},
        "equipment": {"R": unit} | ({"S": {"size": LARGEST}} if layout == "apart" else {}),
        "processes": {"P": process("P", "R"), "Q": process("Q", "S" if layout == "apart" else "R")},
        "batches": [{key: value for key, value in pin.items() if value is not None} for pin in pins],
    }


def sizes_for(process, steps):
    """The least and the largest batch that take so many steps."""
    duration, least = process["duration"], process["flow"]["min"]
    if not isinstance(duration, dict):
        return (least, LARGEST) if steps == duration else None
    low, high = ((each - duration["fixed"]) / duration["per_flow"] for each in (steps - 1, steps))
    low, high = max(least, low + 1e-4), min(LARGEST, high + 1e-9)
    return (low, high) if low <= high else None


def between(equipment, before, after):
    """Time and cost."""
    for each in equipment.get("changeovers", ()):
        if (each["from"], each["to"]) == (before, after):
            return each["time"], each["cost"]
    return (before != after) * equipment.get("cleaning", 0), 0


def days_of(data, unit):
    """Each sequence of batches that one unit could go through, with what its changeovers cost."""
    equipment, horizon = data["equipment"][unit[0]], data["time"]["horizon"]
    past = {(pin["process"], pin["start"]) for pin in data["batches"] if pin.get("start", 0) < 0}
    slots = [
        Slot(name, unit, start, start + steps, leaves)
        for name, process in data["processes"].items()
        for start, steps in itertools.product(range(-3, horizon), (1, 2))
        if process["equipment"] == unit[0]
        and sizes_for(process, steps)
        and (start >= 0 or (name, start) in past)
        for leaves in range(start + steps, horizon + 1)
        if leaves - start - steps <= (process["wait"] if start + steps >= 0 else 0)
        and not any(start < down["end"] and down["start"] < leaves for down in equipment.get("downtime", ()))
    ]
    days = [((), 0)]
    for day, cost in days:  # it grows as it is read
        for slot in slots:
            binding = day[-1:] if equipment.get("neighbours_only") else day
            if all(
                slot.start
                >= each.leaves + (slot.start >= 0) * between(equipment, each.process, slot.process)[0]
                for each in binding
            ):
                paid = between(equipment, day[-1].process, slot.process)[1] if day and slot.start >= 0 else 0
                days.append(((*day, slot), cost + paid))
    return days, slots


def pinnings(data, batches):
    """The sizes that are fixed, for each way of giving every pin a batch of its own."""
    for chosen in itertools.permutations(batches, len(data["batches"])):
        pairs = list(zip(data["batches"], chosen, strict=True))
        if all(slot.start >= 0 or slot in chosen for slot in batches) and all(
            (pin["process"], pin.get("start", max(0, slot.start)), pin.get("unit", slot.unit[1]))
            == (slot.process, slot.start, slot.unit[1])
            for pin, slot in pairs
        ):
            yield tuple((slot, pin["size"]) for pin, slot in pairs if "size" in pin)


def best_by_enumeration(data):
    """None if nothing is feasible."""
    units = [
        (name, unit + 1) for name, each in data["equipment"].items() for unit in range(each.get("count", 1))
    ]
    days, slots = zip(*(days_of(data, unit) for unit in units), strict=True)
    operation, profits = Operation(data, list(itertools.chain(*slots))), []
    for plan in itertools.product(*days):
        batches = [slot for day, _ in plan for slot in day]
        paid = sum(cost for _, cost in plan)
        paid += sum(data["processes"][slot.process]["cost"]["per_run"] for slot in batches if slot.start >= 0)
        paid += (data["goal"] != "profit") * 2 * max([0, *(slot.leaves for slot in batches)])
        for fixed in set(pinnings(data, batches)):
            if (margin := operation.margin(batches, dict(fixed))) is not None:
                profits.append(margin - paid)
    return max(profits, default=None)


class Operation:
    """The linear program that is left once the batches have their times."""

    def __init__(self, data, slots):
        self.data, self.flows, self.running = data, {}, []
        self.lp = lp = highspy.Highs()
        lp.silent()
        change, steam = defaultdict(lambda: 0), data["utilities"]["Steam"]["price"]
        for slot in slots:
            process, (source, product) = data["processes"][slot.process], PRODUCTS[slot.process]
            cost = process["uses"]["Steam"]["per_flow"] * sum(steam[max(0, slot.start) : max(0, slot.end)])
            self.flows[slot] = flow = lp.addVariable(
                0, 0, -cost - (slot.start >= 0) * process["cost"]["per_flow"]
            )
            change[source, slot.start] -= flow
            change[product, slot.leaves] += process["outputs"][product] * flow
        for name, material in data["materials"].items():
            level = 0
            for time in range(data["time"]["horizon"] + 1):
                left = level + change[name, time]
                if buy := material.get("buy"):
                    left += lp.addVariable(0, buy["max"], -buy["price"][time])
                if sell := material.get("sell"):
                    left -= lp.addVariable(0, sell["max"], sell["price"][time])
                if tank := material.get("storage"):
                    level = lp.addVariable(0, tank["size"], -tank.get("holding", 0))
                lp.addConstr(left - level == 0)
        lp.changeObjectiveSense(highspy.ObjSense.kMaximize)

    def margin(self, batches, fixed):
        for slot in self.running:
            self.lp.changeColBounds(self.flows[slot].index, 0, 0)
        self.running = batches
        for slot in batches:
            low, high = sizes_for(self.data["processes"][slot.process], slot.end - slot.start)
            if not low <= fixed.get(slot, low) <= high:
                return None
            self.lp.changeColBounds(self.flows[slot].index, fixed.get(slot, low), fixed.get(slot, high))
        self.lp.run()
        is_solved = self.lp.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return self.lp.getObjectiveValue() if is_solved else None
