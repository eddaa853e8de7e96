"""Random nested designs, and their optima by plain enumeration, which shares no code with the product."""

import itertools
import random
from dataclasses import dataclass, field

import pyscipopt as scip

NAMES = ("x", "y", "z")
CURVES = {
    "x ^ 2": lambda x, y, z: x * x,
    "x * y": lambda x, y, z: x * y,
    "y ^ 3 / 10": lambda x, y, z: y * y * y / 10,
    "exp(z / 3)": lambda x, y, z: scip.exp(z / 3),
    "sqrt(y + 7)": lambda x, y, z: scip.sqrt(y + 7),
    "5 / (z + 8)": lambda x, y, z: 5 / (z + 8),
}
PARTLY_DEFINED = {"ln(x - 0.5)": lambda x, y, z: scip.log(x - 0.5)}
RULES = {
    "{} => {}": lambda a, b: b or not a,
    "{} or {}": lambda a, b: a or b,
    "{} xor {}": lambda a, b: a != b,
    "not ({} and {})": lambda a, b: not (a and b),
    "atmost(1, {}, {})": lambda a, b: a + b <= 1,
}


@dataclass
class Relation:
    weights: list
    curve: str | None
    sign: str
    limit: float

    def text(self):
        parts = [f"({weight}) * {name}" for weight, name in zip(self.weights, NAMES, strict=True) if weight]
        return f"{' + '.join(parts + [self.curve] * bool(self.curve))} {self.sign} {self.limit}"

    def constraint(self, point):
        body = scip.quicksum(weight * value for weight, value in zip(self.weights, point, strict=True))
        if self.curve:
            body = body + (CURVES | PARTLY_DEFINED)[self.curve](*point)
        return {"<=": body <= self.limit, ">=": body >= self.limit, "=": body == self.limit}[self.sign]


@dataclass
class Option:
    path: str
    cost: int
    relations: list
    choices: dict = field(default_factory=dict)


class RandomDesign:
    """Three levels of choices, rules on inner options, negative bounds, and options that can never hold."""

    def __init__(self, seed, curves=()):
        self.chance, self.curves, self.options = random.Random(seed), list(curves), []
        self.bounds = [(self.chance.randint(-6, -1), self.chance.randint(2, 8)) for _ in NAMES]
        self.whole = [False, False, self.chance.random() < 0.25]
        self.prices = [self.chance.choice([-3, -2, -1, 1, 2, 3]) for _ in NAMES]
        self.maximize = self.chance.random() < 0.5
        self.choices = {"a": self._choice("a", 3), "b": self._choice("b", self.chance.randint(1, 2))}
        self.relations = [self._relation(["<=", ">="])]
        inner = [option.path for option in self.options if option.path.count(".") > 1]
        self.rules = [
            (
                self.chance.choice(list(RULES)),
                self.chance.choice(inner),
                self.chance.choice(self.options).path,
            )
            for _ in range(self.chance.randint(1, 2))
        ]

    def _relation(self, signs):
        chance = self.chance
        weights = [chance.choice([-2, -1, 0, 0, 1, 2]) for _ in NAMES]
        weights[chance.randrange(3)] = chance.choice([-1, 1])
        curve = chance.choice(self.curves) if self.curves and chance.random() < 0.4 else None
        sign = chance.choice(signs)
        return Relation(weights, curve, sign, chance.randint(-2, 5) * (-1 if sign == ">=" else 1) + 0.25)

    def _choice(self, path, levels):
        chance, options = self.chance, {}
        for number in range(chance.randint(2, 3) if levels == 1 else 2):
            relations = [self._relation(["<=", "<=", ">=", ">=", "="]) for _ in range(chance.randint(0, 2))]
            if chance.random() < 0.15:
                relations += [Relation([1, 1, 0], None, ">=", 1), Relation([1, 1, 0], None, "<=", 0.5)]
            option = options[f"o{number}"] = Option(f"{path}.o{number}", chance.randint(-2, 6), relations)
            self.options.append(option)
            if levels > 1 and (number == 0 or chance.random() < 0.3):
                for name in ("c", "d")[: 1 + (chance.random() < 0.2)]:
                    option.choices[name] = self._choice(f"{option.path}.{name}", levels - 1)
        return options

    def data(self):
        value = " + ".join(f"({price}) * {name}" for price, name in zip(self.prices, NAMES, strict=True))
        variables = zip(NAMES, self.bounds, self.whole, strict=True)
        return {
            "format": 1,
            "goal": {"maximize": f"{value} - cost"} if self.maximize else {"minimize": f"{value} + cost"},
            "variables": {
                name: {"min": low, "max": high, "integer": whole} for name, (low, high), whole in variables
            },
            "equations": [relation.text() for relation in self.relations],
            "choices": _written(self.choices),
            "rules": [form.format(first, second) for form, first, second in self.rules],
        }

    def optimum(self):
        """None if no design is feasible."""
        values = [self._value_of(taken) for taken in _designs(self.choices) if self._obeys_rules(taken)]
        return (max if self.maximize else min)((value for value in values if value is not None), default=None)

    def _obeys_rules(self, taken):
        paths = {option.path for option in taken}
        return all(RULES[form](first in paths, second in paths) for form, first, second in self.rules)

    def _value_of(self, taken):
        model = scip.Model()
        model.hideOutput()
        model.setParam("misc/allowstrongdualreds", False)
        model.setParam("heuristics/multistart/freq", -1)
        kinds = ["I" if whole else "C" for whole in self.whole]
        point = [
            model.addVar(vtype=kind, lb=low, ub=high)
            for kind, (low, high) in zip(kinds, self.bounds, strict=True)
        ]
        for relation in self.relations + [relation for option in taken for relation in option.relations]:
            model.addCons(relation.constraint(point))
        value = scip.quicksum(price * each for price, each in zip(self.prices, point, strict=True))
        model.setObjective(value, "maximize" if self.maximize else "minimize")
        model.optimize()
        cost = sum(option.cost for option in taken)
        return model.getObjVal() + (-cost if self.maximize else cost) if model.getNSols() else None


def _written(choices):
    return {
        name: {
            "options": {
                key: {
                    "cost": {"fixed": option.cost},
                    "equations": [relation.text() for relation in option.relations],
                    "choices": _written(option.choices),
                }
                for key, option in options.items()
            }
        }
        for name, options in choices.items()
    }


def _designs(choices):
    ways = [
        [[option, *inner] for option in options.values() for inner in _designs(option.choices)]
        for options in choices.values()
    ]
    return [sum(chosen, []) for chosen in itertools.product(*ways)]
