"""Each component of a mixture balances, and all that leaves the mixture at one time has one composition.

The second needs no row where there is one grade, or one taker. Several grades are a disjunction. Only a free
mixture that is shared needs products: each taker has some fraction of every component.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from designer.builder.clock import Point
from designer.builder.materials import key_at
from designer.builder.orders import delivered
from designer.builder.plant import Model
from designer.builder.portions import (
    Portion,
    choose_grade,
    joined,
    portion_of,
    require_fraction,
    require_grade,
)
from designer.builder.scope import Expr, Key, total
from designer.builder.tanks import part_at_start
from designer.design.checks.expressions import materials_named_for
from designer.design.mixtures.recipes import scaled
from designer.design.problems import Path
from designer.design.schema import Sell

_Who = tuple[str, str]
"""A kind of taker, and its name."""

_OUTLETS = {"sold": "sales", "ordered": "orders", "level": "tank"}


class _Taker(NamedTuple):
    name: str
    key: Key
    portion: Portion


def add_mixtures(model: Model) -> None:
    if not model.grades.reach:
        return
    watched = materials_named_for(model.design, "share")
    mixtures = {name: _Mixture(model, name, name in watched) for name in model.grades.reach}
    for pipe, amounts in zip(model.design.pipes, model.pipes, strict=True):
        for point in model.timeline.points if pipe.source in mixtures else ():
            piped = mixtures[pipe.source].take("piped", amounts[point], point, pipe.target)
            mixtures[pipe.target].receive(piped, point)
    for run in model.runs:
        for name, portion in run.taken.items() if run.weight else ():
            mixtures[name].give(("process", run.process), run.key, portion.times(run.span), run.point)
        for name, portion in run.made.items():
            mixtures[name].receive(portion.times(run.span), run.point + run.delay(name, model.timeline))
    for wait in (each for waits in model.waits.values() for each in waits):
        for name in mixtures.keys() & wait.holds.keys():
            for component, part in wait.holds[name].parts.items():
                mixtures[name].changes[component].add(-part, wait.point)
            mixtures[name].receive(wait.holds[name], wait.point + 1)
    for mixture in mixtures.values():
        mixture.add()


class _Mixture:
    def __init__(self, model: Model, name: str, is_watched: bool) -> None:
        self.model, self.name, self.is_watched = model, name, is_watched
        self.material, self.flows = model.design.materials[name], model.materials[name]
        self.source: Path = ("materials", name)
        self.components, self.known = model.grades.reach[name], model.grades.of(name)
        self.changes = {component: model.timeline.ledger() for component in self.components}
        self.takers: dict[Point, dict[_Who, list[_Taker]]] = defaultdict(lambda: defaultdict(list))

    def receive(self, portion: Portion, point: Point) -> None:
        for component, part in portion.parts.items():
            self.changes[component].add(part, point)

    def give(self, taker: _Who, key: Key, portion: Portion, point: Point) -> None:
        for component, part in portion.parts.items():
            self.changes[component].add(-part, point)
        if portion.parts:
            self.takers[point][taker].append(_Taker(taker[1], key, portion))

    def take(self, kind: str, amount: Expr, point: Point, *target: str) -> Portion:
        model, key = self.model, key_at(self.model, point, self.name, *target)
        portion = portion_of(model.grades, self.name, model.top, f"{kind}_part", key, self.source, amount)
        self.give((kind, f"to {target[0]}" if target else _OUTLETS[kind]), key, portion, point)
        return portion

    def add(self) -> None:
        flows, timeline, material = self.flows, self.model.timeline, self.material
        bought = scaled(material.buy.composition) if material.buy else {}
        portions: dict[str, list[Portion]] = defaultdict(list)
        for point in timeline.points:
            amount = flows.bought[point]
            portions["bought"].append(
                Portion(amount, {each: share * amount for each, share in bought.items()})
            )
            self.receive(portions["bought"][-1], point)
            portions["sold"].append(self.take("sold", flows.sold[point], point))
            self.take("ordered", flows.ordered[point], point)
            flows.leaving.append(self._all_taken(point))
            portions["level"].append(self.take("level", flows.carried[point], point))
            if material.sell is not None:
                self._limit_sales(material.sell, portions["sold"][-1], point)
        for kind, series in portions.items():
            flows.parts[kind] = {
                each: timeline.series(one[each] for one in series) for each in self.components
            }
        for component, prices in material.sell.component_prices.items() if material.sell else ():
            price = self.model.given("part_price", self.source, prices, component)
            for point in timeline.points if component in self.components else ():
                self.model.pay(-price[point], flows.parts["sold"][component][point], point)

        if self.known and len(self.known) == 1:
            self._name_shares([self.known[0] for _ in timeline.points])
            return
        self._balance()
        if self.known:
            self._keep_to_a_grade()
        elif self.known is None and self.model.grades.is_shared(self.name):
            for point in timeline.points:
                self._share_out(point)
        if self.is_watched and not self.known:
            self._name_shares([self._free_shares(point) for point in timeline.points])

    def _all_taken(self, point: Point) -> Portion:
        return joined([each.portion for takers in self.takers[point].values() for each in takers])

    def _limit_sales(self, sell: Sell, sold: Portion, point: Point) -> None:
        for component, shares in sell.composition.items():
            key, source = (
                key_at(self.model, point, self.name, component),
                (*self.source, "sell", "composition", component),
            )
            self.model.top.require_within(
                "purity", key, source, sold[component], shares.min, shares.max, sold.amount
            )

    def _balance(self) -> None:
        model, tank = self.model, self.material.storage
        initial = scaled(tank.composition) if tank else {}
        for component, changes in self.changes.items():
            levels = self.flows.parts["level"][component]
            share, brought = initial.get(component, 0), self._delivered(component)
            at_start = part_at_start(model, self.name, (self.name, component), levels, "composition", share)
            for point in model.timeline.points:
                before = model.top.before(levels, point, at_start) + brought[point]
                key = key_at(model, point, self.name, component)
                model.top.require("part_balance", key, self.source, total([before, *changes[point]]), "=", 0)

    def _delivered(self, component: str) -> list[Expr]:
        return delivered(
            self.model,
            self.name,
            "delivered_part",
            lambda each: scaled(each.composition).get(component, 0),
            component,
        )

    def _apart(self, point: Point) -> list[_Taker]:
        """The ways of building a process exclude each other, and so take as one. Its batches do not."""
        apart = []
        for (kind, _), takers in self.takers[point].items():
            if kind == "process" and self.model.design.kind != "schedule":
                apart.append(takers[0]._replace(portion=joined([each.portion for each in takers])))
            else:
                apart += takers
        return apart

    def _keep_to_a_grade(self) -> None:
        model, known = self.model, self.known or []
        if not (self.is_watched or model.design.kind == "schedule" or model.grades.is_shared(self.name)):
            return
        terms = choose_grade(model.top, (self.name,), self.source, known)
        for term, grade in zip(terms, known, strict=True):
            for taker in (each for point in self.takers for each in self._apart(point)):
                require_grade(term, taker.key, self.source, taker.portion, grade)
        if self.is_watched:
            shares = {
                each: total(grade.get(each, 0) * term.on for term, grade in zip(terms, known, strict=True))
                for each in self.components
            }
            self._name_shares([shares for _ in model.timeline.points])

    def _share_out(self, point: Point) -> None:
        top, key, takers = self.model.top, key_at(self.model, point, self.name), self._apart(point)
        if len(takers) < 2:
            return
        whole, fractions = self._whole(point), []
        for taker in takers:
            fractions.append(top.variable("fraction", (*key, taker.name), self.source, upper=1))
            require_fraction(top, (*key, taker.name), self.source, taker.portion, fractions[-1], whole)
        top.require("fractions_add_up", key, self.source, total(fractions), "=", 1)

    def _whole(self, point: Point) -> Portion:
        """All that is there to be taken, under variables of its own, so that each product has two factors."""
        model, key, taken = self.model, key_at(self.model, point, self.name), self._all_taken(point)
        amount = model.top.variable("mixed", key, self.source)
        whole = portion_of(model.grades, self.name, model.top, "mixed_part", key, self.source, amount)
        model.top.require("all_taken", key, self.source, amount, "=", taken.amount)
        for component, part in whole.parts.items():
            model.top.require("all_taken", (*key, component), self.source, part, "=", taken[component])
        return whole

    def _free_shares(self, point: Point) -> dict[str, Expr]:
        top, key, taken = self.model.top, key_at(self.model, point, self.name), self._all_taken(point)
        shares = {each: top.variable("share", (*key, each), self.source, upper=1) for each in self.components}
        for component, share in shares.items():
            top.require(
                "share_is", (*key, component), self.source, taken[component], "=", share * taken.amount
            )
        if shares:
            top.require("shares_add_up", key, self.source, total(shares.values()), "=", 1)
        return shares

    def _name_shares(self, by_point: Sequence[Mapping[str, Expr]]) -> None:
        series = self.model.timeline.series
        self.flows.parts["share"] = {
            each: series(one.get(each, 0) for one in by_point) for each in self.components
        }
