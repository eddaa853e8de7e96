"""Every cost and revenue, and the objective."""

import math
from collections import defaultdict
from collections.abc import Iterator

from designer.design.fields import at
from designer.design.goal import totals_in_goal
from designer.design.hierarchy import top_options
from designer.design.parser import ExpressionError, parse_expression
from designer.design.problems import dotted
from designer.result import Share
from designer.solving.verify.algebra import Values
from designer.solving.verify.audit import Audit

Payment = tuple[str, str, float, int]
"""Item, kind, cost (negative for revenue) and point."""


def objective_of(audit: Audit) -> tuple[float, tuple[Share, ...]]:
    costs: dict[tuple[str, str], float] = defaultdict(float)
    for payments in (_materials, _processes, _runs, _shared):
        for item, kind, amount, point in payments(audit):
            costs[item, kind] += amount * audit.timeline.worth(point)
    cost = math.fsum(costs.values())
    objective = _goal_at(audit, cost)
    weight = _weight_of_cost(audit, cost, objective, max([0.0, *map(abs, costs.values())]) or 1.0)
    shares = [Share(item, kind, weight * amount) for (item, kind), amount in costs.items() if weight * amount]
    rest = objective - math.fsum(share.amount for share in shares)
    if abs(rest) > 1e-9 * max([abs(objective), *(abs(share.amount) for share in shares)]):
        shares.append(Share("Goal", "other terms" if weight else audit.design.goal.expression, rest))
    return objective + 0.0, tuple(shares)


def _goal_at(audit: Audit, cost: float) -> float:
    makespan = max((batch.end for batch in audit.result.batches), default=0.0)
    totals = {"cost": cost, "profit": -cost, "makespan": makespan}
    known = {name: totals[name] for name in totals_in_goal(audit.design)}
    text = audit.design.goal.expression
    return known[text] if text in known else Values(audit, known=known).of(parse_expression(text))


def _weight_of_cost(audit: Audit, cost: float, objective: float, step: float) -> float:
    """What each unit of cost adds to the objective; 0 if that is not a constant."""
    try:
        above, below = ((_goal_at(audit, cost + change) - objective) / change for change in (step, -step))
    except ExpressionError:
        return 0.0
    return float(f"{above:.10g}") if math.isclose(above, below, rel_tol=1e-7) else 0.0


def _materials(audit: Audit) -> Iterator[Payment]:
    last = audit.timeline.last
    for name, material in audit.design.materials.items():
        flows, tank = audit.result.materials[name], material.storage
        for point in audit.timeline.points:
            if material.buy:
                yield name, "purchases", at(material.buy.price, point) * flows.bought[point], point
            if material.sell:
                yield name, "sales", -at(material.sell.price, point) * flows.sold[point], point
            if tank:
                yield name, "holding", tank.holding * flows.level[point], point
        if tank and (name, "storage") in audit.taken:
            yield name, "tank", tank.cost.fixed + tank.cost.per_size * (flows.size or 0.0), 0
            yield name, "final stock", -tank.final_value * flows.level[last], last
            yield name, "shortfall", tank.shortfall * max(0.0, flows.initial - flows.level[last]), last


def _processes(audit: Audit) -> Iterator[Payment]:
    used = {(batch.process, batch.equipment) for batch in audit.result.batches}
    for name, built in audit.built.items():
        yield name, "installation", sum(cost.fixed for _, cost in built.costs), 0
        yield (
            name,
            "installation",
            sum(use.cost.fixed for each, use in built.equipment.items() if (name, each) in used),
            0,
        )
        process = audit.result.processes[name]
        for point, added in enumerate(process.added):
            claimed = process.expanded and process.expanded[point] and process.running[point]
            if built.expansion and (added or (claimed and built.expansion.max)):
                yield name, "expansion", built.expansion.fixed + built.expansion.per_size * added, point


def _runs(audit: Audit) -> Iterator[Payment]:
    for run in audit.runs:
        paid = sum(
            stream.cost * getattr(run, side).get(material, 0.0)
            for side, material, stream in run.built.streams()
        )
        for _, cost in run.built.costs:
            paid += cost.per_run + cost.per_flow * run.flow
            if cost.formula:
                paid += Values(audit, run.point, run).of(parse_expression(cost.formula))
        yield run.process, "operation", paid, run.point


def _shared(audit: Audit) -> Iterator[Payment]:
    design = audit.design
    for decision, _, option in top_options(design):
        if decision in audit.taken:
            yield dotted(decision), "option", option.cost.fixed, 0
    for pipe, amounts in zip(design.pipes, audit.result.pipes, strict=True):
        for point, amount in enumerate(amounts):
            yield f"{pipe.source} to {pipe.target}", "pipe", pipe.cost * amount, point
    for name, equipment in design.equipment.items():
        units, cost = audit.result.equipment[name], equipment.cost
        if units.count:
            yield (
                name,
                "equipment",
                cost.fixed + units.count * (cost.per_unit + cost.per_size * (units.size or 0.0)),
                0,
            )
    for name, amounts in audit.utility_use.items():
        for point, amount in enumerate(amounts):
            yield (
                name,
                "utility",
                at(design.utilities[name].price, point) * amount * audit.timeline.step,
                point,
            )
