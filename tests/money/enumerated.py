"""Random plants of parallel routes, and their answers from a plain linear program for each structure."""

import math
import random
from itertools import product

import highspy

from designer.design.document import from_data


class Routes:
    """Each route makes the one product, in one of two ways. What is not made is bought."""

    def __init__(self, seed):
        chance = random.Random(seed)
        self.periods, self.per_year = chance.choice([1, 2]), chance.choice([1, 50])
        self.money, self.carbon = (10.0 ** chance.randint(-3, 5) for _ in range(2))
        self.demand, self.price, self.dirt = (
            chance.randint(6, 14),
            chance.randint(9, 20),
            chance.randint(1, 9),
        )
        self.shape = [1.0, chance.choice([0.5, 1.5])][: self.periods]
        self.routes = [
            [
                {
                    "fixed": chance.randint(0, 20) * self.per_year,
                    "capital": chance.randint(1, 8) * self.per_year,
                    "per_flow": chance.randint(1, 9),
                    "dirt": chance.randint(0, 9),
                    "least": chance.choice([0, 0, 2]),
                    "most": chance.randint(4, 12),
                }
                for _ in range(2)
            ]
            for _ in range(chance.choice([2, 2, 3]))
        ]
        weights = [chance.randint(1, 5) for _ in range(3)]
        self.scenarios = [(w / sum(weights), chance.randint(1, 20), chance.randint(5, 30)) for w in weights]

    def design(self):
        def option(way):
            cost = {key: way[key] * self.money for key in ("fixed", "per_flow")}
            return {
                "size": {"min": way["least"], "max": way["most"]},
                "impacts": {"CO2": way["dirt"] * self.carbon},
                "cost": cost | {"capital": {"cost": way["capital"] * self.money}},
            }

        demand = [f"{share} * demand" for share in self.shape] if self.periods > 1 else "demand"
        return from_data(
            {
                **({"time": {"periods": self.periods}} if self.periods > 1 else {}),
                "goal": "cost",
                "economics": {"per_year": self.per_year, "life": 4},
                "parameters": {"demand": self.demand, "price": self.price * self.money},
                "impacts": {"CO2": {}},
                "materials": {
                    "Product": {
                        "buy": {"price": "price", "impacts": {"CO2": self.dirt * self.carbon}},
                        "sell": {"min": demand, "max": demand},
                    }
                },
                "processes": {
                    f"R{place}": {
                        "outputs": {"Product": 1},
                        "choices": {"way": {"options": {"a": option(ways[0]), "b": option(ways[1])}}},
                    }
                    for place, ways in enumerate(self.routes)
                },
                "scenarios": {
                    f"S{place}": {"probability": p, "set": {"demand": demand, "price": price * self.money}}
                    for place, (p, demand, price) in enumerate(self.scenarios)
                },
            }
        )

    def programs(self, scenarios):
        """For each structure: a model, and each scenario's cost and carbon in it, before the units."""
        for structure in product(*([None, *ways] for ways in self.routes)):
            model, built = highspy.Highs(), [way for way in structure if way]
            model.silent()
            sizes = [model.addVariable(way["least"], way["most"]) for way in built]
            once = sum(
                way["fixed"] + way["capital"] / 4 * size for way, size in zip(built, sizes, strict=True)
            )
            totals = []
            for _, demand, price in scenarios:
                cost = carbon = 0
                for share in self.shape:
                    bought, flows = model.addVariable(), [model.addVariable() for _ in built]
                    model.addConstr(bought + sum(flows) == share * demand)
                    cost, carbon = cost + price * bought, carbon + self.dirt * bought
                    for way, size, flow in zip(built, sizes, flows, strict=True):
                        model.addConstr(flow <= size)
                        cost, carbon = cost + way["per_flow"] * flow, carbon + way["dirt"] * flow
                totals.append((self.per_year * cost + once, self.per_year * carbon))
            yield model, totals

    def least(self, axis, limits):
        """The least cost (0) or carbon (1) under each limit on the other."""
        units, best = (self.money, self.carbon), [math.inf] * len(limits)
        for model, (totals,) in self.programs([(1, self.demand, self.price)]):
            other = model.addVariable()
            model.addConstr(other >= totals[1 - axis])
            for place, limit in enumerate(limits):
                model.changeColBounds(other.index, 0, limit / units[1 - axis])
                best[place] = min(best[place], _minimum(model, totals[axis]) * units[axis])
        return best

    def hedged(self, scenarios, alpha=0.0, weight=0.0):
        best = math.inf
        for model, totals in self.programs(scenarios):
            threshold = model.addVariable()
            aim = weight * threshold
            for (p, _, _), (cost, _) in zip(scenarios, totals, strict=True):
                excess = model.addVariable()
                model.addConstr(excess + threshold >= cost)
                aim = aim + p * cost + weight * p / (1 - alpha) * excess
            best = min(best, _minimum(model, aim))
        return best * self.money


def _minimum(model, aim):
    model.minimize(aim)
    return (
        model.getObjectiveValue() if model.getModelStatus() == highspy.HighsModelStatus.kOptimal else math.inf
    )
