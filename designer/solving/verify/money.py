"""Every cost and revenue, and the objective."""

import math
from collections import defaultdict
from collections.abc import Iterator

from designer.design.economics import cash_flows, discounted, economics_of, internal_rate, payback
from designer.design.fields import at
from designer.design.goal import totals_in_goal
from designer.design.hierarchy import top_options
from designer.design.parser import ExpressionError, parse_expression
from designer.design.problems import dotted
from designer.result import EconomicsResult, Share
from designer.solving.verify import batches, capital, impacts
from designer.solving.verify.algebra import Values
from designer.solving.verify.audit import Audit
from designer.solving.verify.mixtures import parts_of
from designer.solving.verify.orders import late_costs
from designer.solving.verify.stretches import start_cost

Payment = tuple[str, str, float, int | None]
"""Item, kind, cost (negative for revenue) and point. What has no point is paid once, or each year."""


def objective_of(audit: Audit) -> tuple[float, tuple[Share, ...]]:
    investments = {(item, "capital"): amount for item, amount in audit.once(capital.investments).items()}
    accounts = (audit.once(_yearly), investments)
    sums = [math.fsum(lines.values()) for lines in accounts]
    objective = _goal_at(audit, *sums)
    step = max([0.0, *(abs(amount) for lines in accounts for amount in lines.values())]) or 1.0
    shares, is_money = [], False
    for place, lines in enumerate(accounts):
        weight = _weight_of(audit, sums, place, objective, step)
        shares += [
            Share(item, kind, weight * amount) for (item, kind), amount in lines.items() if weight * amount
        ]
        is_money = is_money or bool(weight)
    rest = objective - math.fsum(share.amount for share in shares)
    if abs(rest) > 1e-9 * max([abs(objective), *(abs(share.amount) for share in shares)]):
        shares.append(Share("Goal", "other terms" if is_money else audit.design.goal.expression, rest))
    return objective + 0.0, tuple(shares)


def summed_up(audit: Audit) -> EconomicsResult:
    economics, investments = economics_of(audit.design), audit.once(capital.investments)
    yearly = tuple(Share(item, kind, -cost) for (item, kind), cost in audit.once(_yearly).items() if cost)
    invested, margin = math.fsum(investments.values()), math.fsum(share.amount for share in yearly)
    flows = cash_flows(economics, invested, margin)
    npv = math.fsum(discounted(flows, economics.rate))
    if audit.design.economics is None:
        flows = (
            _by_period(audit)
            if audit.design.kind == "planning" and (invested or audit.timeline.discount)
            else []
        )
    lines = tuple(Share(item, "capital", amount) for item, amount in investments.items() if amount)
    return EconomicsResult(
        invested, margin, npv, internal_rate(flows), payback(flows), lines, yearly, tuple(flows)
    )


def _by_period(audit: Audit) -> list[float]:
    """What is paid once falls in the first period."""
    flows = [0.0 for _ in audit.timeline.points]
    paid: list[tuple[float, int | None]] = [each[-2:] for each in audit.once(_payments)]
    for amount, point in paid + [each[-2:] for each in capital.payments(audit)]:
        flows[point or 0] -= amount
    return flows


def _payments(audit: Audit) -> list[Payment]:
    sources = (_materials, _processes, _runs, _shared, _upkeep_and_impacts)
    return [payment for payments in sources for payment in payments(audit)]


def _yearly(audit: Audit) -> dict[tuple[str, str], float]:
    per_year, costs = economics_of(audit.design).per_year, defaultdict[tuple[str, str], float](float)
    for item, kind, amount, point in audit.once(_payments):
        costs[item, kind] += amount if point is None else amount * audit.timeline.worth(point) * per_year
    return costs


def _makespan(audit: Audit) -> float:
    steps = [run.points.stop for run in audit.runs if run.built.continuous]
    last_step = audit.timeline.times[min(max(steps), audit.timeline.last)] if steps else 0.0
    return max([last_step, *(batch.leaves for batch in audit.result.batches)])


def _goal_at(audit: Audit, yearly: float, invested: float) -> float:
    economics = economics_of(audit.design)
    cost = yearly + invested / math.fsum(discounted([0.0] + [1.0] * economics.life, economics.rate))
    totals = {
        "cost": cost,
        "profit": -cost,
        "capital": invested,
        "npv": math.fsum(discounted(cash_flows(economics, invested, -yearly), economics.rate)),
        "makespan": audit.once(_makespan),
    }
    known = {name: totals[name] for name in totals_in_goal(audit.design)}
    text = audit.design.goal.expression
    return known[text] if text in known else Values(audit, known=known).of(parse_expression(text))


def _weight_of(audit: Audit, sums: list[float], place: int, objective: float, step: float) -> float:
    """What each unit of one of the sums adds to the objective; 0 if that is not a constant."""

    def slope(change: float) -> float:
        moved = (amount + change * (each == place) for each, amount in enumerate(sums))
        return (_goal_at(audit, *moved) - objective) / change

    try:
        above, below = slope(step), slope(-step)
    except ExpressionError:
        return 0.0
    return float(f"{above:.10g}") if math.isclose(above, below, rel_tol=1e-7) else 0.0


def _upkeep_and_impacts(audit: Audit) -> Iterator[Payment]:
    for item, amount in audit.once(capital.investments).items():
        yield item, "maintenance", economics_of(audit.design).maintenance * amount, None
    for impact, _, _, amount, point in impacts.emissions(audit):
        yield impact, "impact", audit.design.impacts[impact].price * amount, point


def _materials(audit: Audit) -> Iterator[Payment]:
    last = audit.timeline.last
    for name, material in audit.design.materials.items():
        flows, tank = audit.result.materials[name], material.storage
        for point in audit.timeline.points:
            if material.buy:
                yield name, "purchases", at(material.buy.price, point) * flows.bought[point], point
            if material.sell:
                yield name, "sales", -at(material.sell.price, point) * flows.sold[point], point
                for component, amount in parts_of(audit, name, point, flows.sold[point]).items():
                    price = at(material.sell.component_prices.get(component, 0.0), point)
                    yield name, "sales", -price * amount, point
            if tank:
                yield name, "holding", tank.holding * flows.level[point], point
        for cost, point in late_costs(audit, name):
            yield name, "lateness", cost, point
        if tank and (name, "storage") in audit.taken:
            yield name, "tank", tank.cost.fixed + tank.cost.per_size * (flows.size or 0.0), None
            yield name, "final stock", -tank.final_value * flows.level[last], last
            yield name, "shortfall", tank.shortfall * max(0.0, flows.initial - flows.level[last]), last


def _processes(audit: Audit) -> Iterator[Payment]:
    for name, _, use in audit.equipment_used:
        yield name, "installation", use.cost.fixed, None
    for name, built in audit.built.items():
        yield name, "installation", sum(cost.fixed for _, cost in built.costs), None
        if built.expansion:
            for point, added in audit.expansions(name):
                yield name, "expansion", built.expansion.fixed + built.expansion.per_size * added, point


def _runs(audit: Audit) -> Iterator[Payment]:
    for run in (each for each in audit.runs if each.weight):
        paid = sum(
            stream.cost * getattr(run, side).get(material, 0.0)
            for side, material, stream in run.built.streams()
        )
        for _, cost in run.built.costs:
            paid += cost.per_run + cost.per_flow * run.flow
            if cost.formula:
                paid += Values(audit, run.point, run).of(parse_expression(cost.formula))
        yield run.process, "operation", run.weight * paid, run.point
        yield run.process, "starts", start_cost(audit, run), run.point


def _shared(audit: Audit) -> Iterator[Payment]:
    design = audit.design
    for decision, _, option in top_options(design):
        if decision in audit.taken:
            yield dotted(decision), "option", option.cost.fixed, None
    for pipe, amounts in zip(design.pipes, audit.result.pipes, strict=True):
        for point, amount in enumerate(amounts):
            yield f"{pipe.source} to {pipe.target}", "pipe", pipe.cost * amount, point
    for each in batches.changeovers(audit):
        yield each.equipment, "changeovers", each.cost, audit.timeline.point_by(each.end)
    for name, equipment in design.equipment.items():
        units, cost = audit.result.equipment[name], equipment.cost
        if units.count:
            yield (
                name,
                "equipment",
                cost.fixed + units.count * (cost.per_unit + cost.per_size * (units.size or 0.0)),
                None,
            )
    for name, amounts in audit.utility_use.items():
        for point, (amount, span) in enumerate(zip(amounts, audit.timeline.spans, strict=True)):
            yield name, "utility", at(design.utilities[name].price, point) * amount * span, point
