"""Random plants of all three kinds of time, each of which can be written in any units."""

import random
from dataclasses import dataclass

MATERIALS = ("Feed", "Other feed", "Middle", "Side", "Product", "Other product")
FEEDS, PRODUCTS = MATERIALS[:2], MATERIALS[4:]
ROUTES = [
    ("Feed", "Middle"),
    ("Middle", "Product"),
    ("Other feed", "Middle"),
    ("Feed", "Product"),
    ("Middle", "Other product"),
    ("Other feed", "Other product"),
]
KINKED = [
    "{k} * abs({x} - {at})",
    "{k} * max({x} - {at}, 0)",
    "{k} * min({x}, {at})",
    "abs({x} / {at} - 1) * 9",
]
CURVED = ["{k} / 10 * {x} ^ 2", "3 * {k} * {x} ^ 0.6", "{k} / 5 * ({x} - {at}) ^ 2", "5 * {k} * ln(1 + {x})"]


@dataclass(frozen=True)
class Scale:
    """`trace` is the material that is a millionth of the rest. `limit` stands where there was none."""

    amount: float = 1.0
    money: float = 1.0
    trace: str | None = None
    limit: float | None = None


def random_scale(seed):
    chance = random.Random(f"scale {seed}")
    amount = 10 ** chance.choice([-3, 0, 5, chance.uniform(-3, 5), chance.uniform(-3, 5)])
    money = 10 ** chance.choice([-3, 0, 7, chance.uniform(-3, 7), chance.uniform(-3, 7)])
    limit = chance.choice([None, 1e9, 1e9, min(1e9, amount * 10 ** chance.uniform(4, 9))])
    return Scale(amount, money, chance.choice([None, None, *MATERIALS]), limit)


class RandomPlant:
    """Every amount is held below a few thousand by limits or by cost, so that `limit` never binds."""

    def __init__(self, seed, scale=None):
        self.chance, self.scale = random.Random(seed), scale or Scale()
        self.kind = ("steady", "planning", "schedule")[seed % 3]
        curved = self.chance.random() < {"steady": 0.6, "planning": 0.35, "schedule": 0.2}[self.kind]
        self.formulas = KINKED + CURVED * curved
        self.is_held_by_cost = curved and self.kind != "schedule" and self.chance.random() < 0.3
        self.data = {"format": 1, "materials": {name: self._material(name) for name in MATERIALS}}
        self.data["processes"] = self._processes()
        if self.kind == "planning":
            self.data["time"] = {"periods": self.chance.randint(2, 3), "discount": 0.1}
        elif self.kind == "schedule":
            self.data["time"] = {"horizon": 3 if curved else 4}
            self.data["equipment"] = {name: self._equipment() for name in ("R", "S")}
        if self.maybe(0.3):
            most = self.number(10, 40) * self.scale.amount
            self.data["utilities"] = {"Steam": {"limit": most, "price": self.price(0, 0.3)}}
            self.data["processes"]["P0"]["uses"] = {"Steam": {"per_flow": self.number(0.5, 2)}}
        if self.maybe(0.2):
            self.data["rules"] = [self.chance.choice(["P0 => P1", "not (P0 and P2)", "P1 or P2"])]
        self.data["goal"] = self.chance.choice(["profit", "profit", "cost"])

    def maybe(self, share):
        return self.chance.random() < share

    def number(self, least, most):
        return round(self.chance.uniform(least, most), 2)

    def unit(self, material=None):
        return self.scale.amount * (1e-6 if material is not None and material == self.scale.trace else 1)

    def amount(self, least, most, material=None):
        return self.number(least, most) * self.unit(material)

    def price(self, least, most, material=None):
        return self.number(least, most) * self.scale.money / self.unit(material)

    def sum(self, least, most):
        return self.number(least, most) * self.scale.money

    def generous(self):
        return {"max": self.scale.limit} if self.maybe(0.6) and self.scale.limit else {}

    def _material(self, name):
        material = {}
        if name in FEEDS:
            most = self.generous() if self.is_held_by_cost else {"max": self.amount(5, 40, name)}
            material["buy"] = {"price": self.price(0.5, 3, name), **most}
        elif name in PRODUCTS:
            most = {"max": self.amount(8, 30, name)} if self.maybe(0.4) else self.generous()
            material["sell"] = {"price": self.price(3, 16, name), **most}
            if self.maybe(0.3):
                material["orders"] = [{"amount": self.amount(1, 22, name)}]
        elif name == "Side" and self.maybe(0.4):
            material["sell"] = {"price": self.price(-4, 1, name), **self.generous()}
        if self.kind != "steady" and name not in FEEDS and self.maybe(0.55):
            size = {"max": self.amount(3, 30, name)} if self.maybe(0.5) else self.generous()
            material["storage"] = {
                "size": size,
                "optional": self.maybe(0.5),
                "cost": {"fixed": self.sum(0, 8), "per_size": self.price(0.05, 0.4, name)},
                "holding": self.price(0, 0.2, name),
            }
        return material

    def _processes(self):
        routes = ROUTES[:2] + self.chance.sample(ROUTES[2:], 1 if self.kind == "schedule" else 2)
        processes = {f"P{index}": self._process(*route) for index, route in enumerate(routes)}
        if self.maybe(0.7):
            processes["Filter"] = {
                "inputs": {"Side": self.unit("Side") / self.unit()},
                "cost": {"fixed": self.sum(1, 15)},
                **self._timing(),
            }
        return processes

    def _timing(self):
        if self.kind != "schedule":
            return {}
        return {"duration": self.chance.choice([1, 1, 2]), "equipment": self.chance.choice(["R", "S"])}

    def _outputs(self, product):
        made = {product: self.amount(0.5, 1, product) / self.unit()}
        return made | ({"Side": self.amount(0.05, 0.3, "Side") / self.unit()} if self.maybe(0.3) else {})

    def _formula(self, forms):
        form = self.chance.choice(forms)
        text = form.format(k=self.number(0.2, 2), at=self.number(2, 15), x=f"(flow / {self.unit()!r})")
        return f"{self.scale.money!r} * ({text})"

    def _cost(self):
        cost = {"fixed": self.sum(0, 25), "per_flow": self.price(0, 1)}
        return cost | ({"formula": self._formula(self.formulas)} if self.maybe(0.35) else {})

    def _process(self, source, product):
        process = {
            "inputs": {source: self.unit(source) / self.unit()},
            "cost": self._cost(),
            **self._timing(),
        }
        if self.is_held_by_cost:
            process["cost"]["formula"] = self._formula(CURVED[:1])
        if self.maybe(0.5):
            options = {name: {"outputs": self._outputs(product), "cost": self._cost()} for name in "ab"}
            process["choices"] = {"way": {"options": options}}
        else:
            process["outputs"] = self._outputs(product)
        process["flow"] = {"max": self.amount(8, 30)} if self.maybe(0.3) else self.generous()
        if self.maybe(0.25):
            process["flow"]["min"] = self.amount(1, 7)
        if self.kind == "planning" and self.maybe(0.5):
            process["expansion"] = {
                "fixed": self.sum(0, 9),
                "per_size": self.price(0.1, 1),
                **self.generous(),
            }
        return process | ({"required": True} if self.maybe(0.15) else {})

    def _equipment(self):
        size = {"max": self.amount(5, 25)} if self.maybe(0.7) else self.generous()
        cost = {"per_unit": self.sum(0, 9), "per_size": self.price(0.05, 0.5) * self.maybe(0.5)}
        return {"count": {"max": self.chance.choice([1, 1, 2])}, "size": size, "cost": cost}
