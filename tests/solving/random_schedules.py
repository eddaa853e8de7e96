"""Small random schedules, and their optimum by trying every design and every pattern of starts."""

import itertools
import random
from collections import defaultdict

import highspy

HORIZON = 4


def random_schedule(seed):
    """A to B to C. Some feeds must be taken or pay to be, so that a lower yield can be the better one."""
    chance = random.Random(seed)
    pick = chance.choice
    feed = pick(
        [{"price": 1, "max": 12}, {"price": -2, "max": 6}, {"price": 0.5, "min": [4, 0, 4, 0, 0], "max": 8}]
    )

    def tank():
        return {
            "size": {"max": pick([3, 6, 15])},
            "cost": {"per_size": pick([0, 0.1])},
            "holding": pick([0, 0, 0.1]),
            "final_value": pick([0, 0, 0.5, -1]),
        }

    def process(source, product):
        yields = chance.sample([0.3, 0.5, 0.8, 1.0], 2)
        options = {
            name: {
                "outputs": {product: ratio},
                "cost": {"fixed": pick([0, 0, 1]), "per_flow": pick([0.1, 0.1, 0.3])},
            }
            for name, ratio in zip("xy", yields, strict=True)
        }
        return {
            "inputs": {source: 1},
            "duration": pick([1, 2, 2]),
            "equipment": "R",
            "flow": {"min": pick([0, 0, 2])},
            "cost": {"per_run": pick([0, 0.5])},
            "choices": {"technology": {"options": options}},
        }

    return {
        "format": 1,
        "time": {"horizon": HORIZON},
        "materials": {
            "A": {"buy": feed},
            "B": {"storage": tank()},
            "C": {"storage": tank(), "sell": {"price": pick([0, 6, 9]), "max": pick([1, 4, 20])}},
        },
        "equipment": {
            "R": {
                "count": {"max": pick([1, 2])},
                "size": {"max": 8},
                "cost": {"per_unit": pick([0, 1]), "per_size": pick([0, 0.3])},
            }
        },
        "processes": {"P": process("A", "B"), "Q": process("B", "C")},
    }


def best_by_enumeration(data):
    """None if nothing is feasible."""
    processes, most = data["processes"], data["equipment"]["R"]["count"]["max"]
    slots = [
        (name, start) for name, each in processes.items() for start in range(HORIZON - each["duration"] + 1)
    ]
    profits = []
    for technologies in itertools.product("xy", repeat=2):
        options = {
            name: processes[name]["choices"]["technology"]["options"][technology]
            for name, technology in zip(processes, technologies, strict=True)
        }
        operation = Operation(data, options, slots)
        for numbers in itertools.product(range(most + 1), repeat=len(slots)):
            starts = dict(zip(slots, numbers, strict=True))
            units = max(
                sum(
                    n
                    for (name, start), n in starts.items()
                    if start <= time < start + processes[name]["duration"]
                )
                for time in range(HORIZON)
            )
            if units <= most and (profit := operation.profit(starts, units)) is not None:
                profits.append(profit)
    return max(profits, default=None)


class Operation:
    """The linear program that is left once the technologies are chosen, for any pattern of starts."""

    def __init__(self, data, options, slots):
        self.data, self.options = data, options
        self.lp = lp = highspy.Highs()
        lp.silent()
        self.size = lp.addVariable(0, 8)
        self.flows = {slot: lp.addVariable(obj=-options[slot[0]]["cost"]["per_flow"]) for slot in slots}
        self.fits = {slot: lp.addConstr(flow - self.size <= 0) for slot, flow in self.flows.items()}
        change = defaultdict(lambda: 0)
        for (name, start), flow in self.flows.items():
            [source], [(product, ratio)] = data["processes"][name]["inputs"], options[name]["outputs"].items()
            change[source, start] -= flow
            change[product, start + data["processes"][name]["duration"]] += ratio * flow
        for name, material in data["materials"].items():
            self._balance(name, material, change)
        lp.changeObjectiveSense(highspy.ObjSense.kMaximize)

    def _balance(self, name, material, change):
        lp, tank, level = self.lp, material.get("storage"), 0
        room = lp.addVariable(0, tank["size"]["max"], -tank["cost"]["per_size"]) if tank else None
        for time in range(HORIZON + 1):
            left = level + change[name, time]
            if buy := material.get("buy"):
                left += lp.addVariable(buy["min"][time] if "min" in buy else 0, buy["max"], -buy["price"])
            if sell := material.get("sell"):
                left -= lp.addVariable(0, sell["max"], sell["price"])
            if tank:
                level = lp.addVariable(obj=-tank["holding"] + tank["final_value"] * (time == HORIZON))
                lp.addConstr(level <= room)
            lp.addConstr(left - level == 0)

    def profit(self, starts, units):
        processes, cost = self.data["processes"], self.data["equipment"]["R"]["cost"]
        self.lp.changeColCost(self.size.index, -cost["per_size"] * units)
        for slot, number in starts.items():
            self.lp.changeColBounds(
                self.flows[slot].index, number * processes[slot[0]]["flow"]["min"], 8 * number
            )
            self.lp.changeCoeff(self.fits[slot].index, self.size.index, -number)
        self.lp.run()
        if self.lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        paid = cost["per_unit"] * units
        paid += sum(number * processes[name]["cost"]["per_run"] for (name, _), number in starts.items())
        paid += sum(
            self.options[name]["cost"]["fixed"] for name in {name for (name, _), n in starts.items() if n}
        )
        return self.lp.getObjectiveValue() - paid
