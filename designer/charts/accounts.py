"""What an answer's money and impacts come to, for the charts, the tables and the terminal."""

import math
from dataclasses import dataclass, replace

from designer.charts.formatting import in_percent, measured, rounded
from designer.charts.money import in_digits, money, per
from designer.design.economics import annuity, economics_of
from designer.design.goal import names_with, totals_in_goal
from designer.design.hierarchy import as_built
from designer.design.labels import material_unit
from designer.design.schema import Design
from designer.design.timeline import Timeline
from designer.design.wastes import EMITTED, SOLD, fate_of
from designer.result import EconomicsResult, Result, Share, largest_of

_KINDS = {"impact": "impact charges", "installation": "fixed charges"}


@dataclass(frozen=True)
class Figure:
    """`digits` is the value in full, and `note` says how to read it."""

    name: str
    text: str
    value: float | None = None
    unit: str = ""
    note: str = ""
    digits: str = ""


@dataclass(frozen=True)
class UnitCost:
    """The cost of each amount of one or more products. What else is sold is a credit."""

    unit: str
    shares: tuple[Share, ...]

    @property
    def total(self) -> float:
        return math.fsum(share.amount for share in self.shares)


def appraisal(design: Design, result: Result) -> EconomicsResult | None:
    """The economics, if the design looks beyond the modelled time or invests."""
    economics = result.economics if result.has_design else None
    looks_ahead = design.economics or "npv" in totals_in_goal(design)
    return economics if economics and (looks_ahead or economics.investments or economics.cash_flows) else None


def sized_processes(design: Design, result: Result) -> list[str]:
    return [name for name in result.sizes if is_sized(design, result, name)]


def is_sized(design: Design, result: Result, name: str) -> bool:
    """Whether the design prices, limits or names a process's size. Any other is as large as its flow."""
    if design.format == 1 or name not in result.sizes:
        return False
    built = as_built(design, name, result.decisions)
    is_set = ("size",) in built.origins or (("availability",) in built.origins and not built.expansion)
    return (
        is_set or any(cost.capital for _, cost in built.costs) or (name, "size") in names_with(design, "size")
    )


def a_year(design: Design) -> str:
    return " a year" if design.economics else ""


def kind_of(design: Design, share: Share) -> str:
    """A waste is not sold."""
    if share.kind == "sales" and (fate := fate_of(design, share.item)) != SOLD:
        return "emissions" if fate == EMITTED else "disposal"
    return _KINDS.get(share.kind, share.kind) if design.format > 1 else share.kind


def in_words(design: Design, shares: tuple[Share, ...]) -> list[Share]:
    return [replace(share, kind=kind_of(design, share)) for share in shares]


def unit_costs(design: Design, result: Result) -> dict[str, UnitCost]:
    """By product, the one that earns the most first. Products that earn nothing are first taken together."""
    if result.economics is None:
        return {}
    economics, timeline, yearly = economics_of(design), Timeline.of(design), result.economics.yearly
    made = {}
    for name, flows in result.materials.items():
        sold = flows.sold if fate_of(design, name) == SOLD else [0.0] * len(flows.sold)
        leaving = (amount + ordered for amount, ordered in zip(sold, flows.ordered, strict=True))
        if amount := math.fsum(timeline.worth(point) * each for point, each in enumerate(leaving)):
            made[name] = economics.per_year * amount
    earned = {share.item: share.amount for share in yearly if share.kind == "sales" and share.item in made}
    groups = {name: [name] for name in sorted(made, key=lambda name: (-earned.get(name, 0.0), -made[name]))}
    if len(made) > 1 and len({material_unit(design, name) for name in made}) == 1:
        together = {"all products": list(made)}
        groups = groups | together if earned else together | groups
    years = annuity(economics.rate, economics.life)
    charges = [replace(share, amount=share.amount / years) for share in result.economics.investments]

    def cost_of(names: list[str]) -> UnitCost:
        amount = sum(made[name] for name in names)
        others = (share for share in yearly if not (share.kind == "sales" and share.item in names))
        costs = (*(replace(share, amount=-share.amount) for share in others), *charges)
        shares = tuple(replace(share, amount=share.amount / amount) for share in in_words(design, costs))
        return UnitCost(per(design.units.money, material_unit(design, names[0])), shares)

    return {label: cost_of(names) for label, names in groups.items()}


def money_figures(design: Design, result: Result, product: str = "") -> list[Figure]:
    if (found := appraisal(design, result)) is None:
        return []
    unit, terms = design.units.money, design.economics
    rate = terms.rate if terms else design.time.discount if design.time else 0.0
    worth = "present value" if rate and not terms else ""
    figures = [_amount("Capital", found.capital, unit, worth)] if found.investments or terms else []
    if figures:
        figures.append(_amount("Margin", found.margin, unit, "a year, before tax" if terms else worth))
    over = f" over {terms.life} year{'s' * (terms.life > 1)}" if terms else ""
    figures.append(_amount("NPV", found.npv, unit, f"at {in_percent(rate)}{over}"))
    if found.cash_flows and min(found.cash_flows) < 0:
        span = "year" if terms else "period"
        irr = "none" if found.irr is None else in_percent(found.irr)
        count = rounded(found.payback or 0.0, 2)
        back = "never" if found.payback is None else f"{count} {span}{'s' * (count != '1')}"
        figures += [
            Figure("IRR", irr, found.irr, f"a {span}", "after tax" if terms else "a period"),
            Figure("Payback", back, found.payback, f"{span}s", "not discounted"),
        ]
    if costs := unit_costs(design, result):
        name = product if product in costs else next(iter(costs))
        note = "with capital, before tax" if terms else "for each amount" * (not costs[name].unit)
        figures.append(_amount(f"Cost of {name}", costs[name].total, costs[name].unit, note, 4))
    return figures


def impact_figures(design: Design, result: Result) -> list[Figure]:
    figures = []
    for name, total in result.impacts.items():
        impact = design.impacts[name]
        notes = [a_year(design).strip()]
        if impact.max < math.inf:
            noise = 1e-5 * largest_of(result.impact_sources[name])
            binds = math.isclose(total, impact.max, rel_tol=1e-5, abs_tol=noise)
            notes.append("at its cap" if binds else f"cap {measured(impact.max, impact.unit)}")
        if impact.price and result.economics:
            paid = (
                share for share in result.economics.yearly if (share.item, share.kind) == (name, "impact")
            )
            notes.append(f"charged {money(-sum(share.amount for share in paid), design.units.money)}")
        text, note = measured(total, impact.unit), ", ".join(filter(None, notes))
        figures.append(Figure(name, text, total, impact.unit, note, in_digits(total, impact.unit)))
    return figures


def _amount(name: str, value: float, unit: str, note: str, digits: int = 6) -> Figure:
    return Figure(name, money(value, unit, digits), value, unit, note, in_digits(value, unit))
