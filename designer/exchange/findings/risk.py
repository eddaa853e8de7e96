"""A hedge in words."""

import math
from collections.abc import Iterator
from typing import Any

from designer.charts.formatting import in_percent, rounded
from designer.charts.table import Row, table_of
from designer.design.messages import letter_of
from designer.design.schema import Design
from designer.exchange.findings.finding import Drawing, Figure, Finding, Listing, Quantity, Shown
from designer.result import Result
from designer.studies.naming import design_names, number_name
from designer.studies.risk.hedge import Bracket, Hedge, Plan
from designer.studies.scenarios import side_by_side

_MOST_COLUMNS = 5
_VSS = "The value of the stochastic solution: the average gain over the design for the mean."
_EVPI = "The expected value of perfect information: the average gain from knowing the scenario first."


def risk_finding(design: Design, hedge: Hedge) -> Finding:
    goal, runs = Quantity.of_goal(design), {}
    for place, plan in enumerate(hedge.plans):
        for index, (outcome, result) in enumerate(zip(hedge.scenarios, plan.outcomes, strict=True)):
            if result is not None and result.has_design:
                name = "Own best" if plan is hedge.plans[-1] else plan.name
                runs[f"{place} {index}"] = Shown(f"{name} in {outcome.scenario}", result, outcome.edits)
    plans = [marks for place in range(len(hedge.plans)) if (marks := _marks(hedge, place, goal))["outcomes"]]
    names = [each.scenario for each in hedge.scenarios]
    is_settled = hedge.has_design or hedge.status == "no_solution"
    listings = [
        _plans(hedge, goal),
        _built(design, hedge),
        _scenarios(design, hedge, goal, runs),
        _wins(hedge),
    ]
    return Finding(
        "Risk",
        f"{len(names)} scenarios"
        if hedge.solved == hedge.planned
        else f"{hedge.solved} of {hedge.planned} solves",
        runs,
        list(_figures(hedge, goal)),
        list(_sentences(design, hedge, goal)),
        (*[f"One design for all scenarios is {hedge.status}."] * (not is_settled), *hedge.notes),
        [each for each in listings if each.table.rows],
        draw=Drawing("risk", "outcomes_figure", (plans, names, goal.heading)) if plans else None,
        caption="Each dot is a scenario.",
    )


def _tail_name(hedge: Hedge) -> str:
    return f"mean of the worst {in_percent(1 - hedge.odds.alpha)}"


def _figures(hedge: Hedge, goal: Quantity) -> Iterator[Figure]:
    if (spread := hedge.plans[0].spread(hedge.odds)) is None:
        return
    yield Figure(
        f"Expected {goal.name.lower() if goal.name.istitle() else goal.name}",
        goal.brief(spread["expected"]),
        goal.exact(spread["expected"]),
    )
    if hedge.vss is not None and hedge.vss_bracket is not None:
        yield Figure("VSS", _bracketed(goal, hedge.vss, hedge.vss_bracket), _VSS)
    elif any(each.of_mean is not None and each.of_mean.status == "infeasible" for each in hedge.scenarios):
        yield Figure("VSS", "no limit", _VSS)
    if hedge.evpi is not None and hedge.evpi_bracket is not None:
        yield Figure("EVPI", _bracketed(goal, hedge.evpi, hedge.evpi_bracket), _EVPI)
    yield Figure("Standard deviation", goal.brief(spread["deviation"]), goal.exact(spread["deviation"]))
    yield Figure(
        f"CVaR, worst {in_percent(1 - hedge.odds.alpha)}",
        goal.brief(spread["cvar"]),
        f"The {_tail_name(hedge)} of outcomes.",
    )


def _bracketed(goal: Quantity, value: float, bracket: Bracket) -> str:
    low, high = bracket
    if high == math.inf:
        return f"at least {goal.brief(low)}"
    return goal.brief(value) if high - low <= 1e-3 * value else f"{goal.brief(low)} to {goal.brief(high)}"


def _sentences(design: Design, hedge: Hedge, goal: Quantity) -> Iterator[str]:
    if not hedge.has_design:
        return
    parts = [design_names(design, [hedge])[0]] * bool(hedge.taken)
    values = [f"{name} = {rounded(value, 6)}" for name, value in hedge.variables.items()]
    if parts == ["Nothing optional is built"] and values:
        parts = []
    parts += values if len(values) <= _MOST_COLUMNS else []
    unproved = "" if hedge.status == "optimal" else " It is not proved the best."
    yield f"One design for all: {', '.join(parts) or 'nothing is built'}.{unproved}"
    mine, plain = (plan.spread(hedge.odds) for plan in hedge.plans[:2])
    if hedge.odds.weight and mine and plain:
        lost, gained = (abs(mine[key] - plain[key]) for key in ("expected", "cvar"))
        yield (
            f"Caution gives up {goal.brief(lost)} on average, "
            f"and improves the {_tail_name(hedge)} by {goal.brief(gained)}."
            if gained > 1e-9 * abs(mine["cvar"])
            else "The weight on the worst outcomes changes nothing."
        )


def _marks(hedge: Hedge, place: int, goal: Quantity) -> dict[str, Any]:
    plan, spread = hedge.plans[place], hedge.plans[place].spread(hedge.odds)
    outcomes = [
        {"scenario": index, "objective": result.objective, "p": each.probability, "run": f"{place} {index}"}
        | {
            "hint": [
                each.scenario,
                plan.name,
                f"{goal.name}: {goal.exact(result.objective)}",
                f"Probability: {in_percent(each.probability)}",
            ]
        }
        for index, (each, result) in enumerate(zip(hedge.scenarios, plan.outcomes, strict=True))
        if result is not None and result.objective is not None
    ]
    failing = _failing(hedge, plan)
    says = (
        f"expected {goal.brief(spread['expected'])}"
        if spread
        else f"fails {in_percent(failing)} of the time" * bool(failing)
    )
    return {"name": plan.name, "outcomes": outcomes, "expected": spread and spread["expected"], "says": says}


def _failing(hedge: Hedge, plan: Plan) -> float:
    pairs = zip(hedge.odds.probabilities, plan.outcomes, strict=True)
    return math.fsum(p for p, result in pairs if result is not None and result.status == "infeasible")


def _plans(hedge: Hedge, goal: Quantity) -> Listing:
    columns = {
        "expected": "expected",
        "worst": "worst",
        "best": "best",
        "deviation": "standard deviation",
        "cvar": _tail_name(hedge),
    }
    rows: list[Row] = []
    for plan in hedge.plans:
        if (spread := plan.spread(hedge.odds)) or _failing(hedge, plan):
            rows.append(
                (
                    plan.name,
                    *(spread[key] if spread else None for key in columns),
                    100 * _failing(hedge, plan),
                )
            )
    units = {"plan": "", **dict.fromkeys(columns.values(), goal.unit), "chance of failing": "%"}
    return Listing(table_of("Spread of outcomes", units, rows))


def _built(design: Design, hedge: Hedge) -> Listing:
    """What each plan settles before the scenario is known, and for a few scenarios, their own best."""
    columns: dict[str, Result | None] = {
        plan.name: plan.outcomes[0] for plan in hedge.plans[: 1 + bool(hedge.odds.weight)]
    }
    columns["Design for the mean"] = hedge.for_mean
    if len(hedge.scenarios) <= _MOST_COLUMNS:
        columns |= {f"Best for {each.scenario}": each.own for each in hedge.scenarios}
    found = {name: result for name, result in columns.items() if result is not None and result.has_design}
    rows = [
        (f"{row.group}: {row.label}", *row.cells)
        for row in side_by_side(design, list(found.values()))
        if row.group in ("Size", "Units", "Variable") or (row.group == "Taken" and row.differs)
    ]
    return Listing(table_of("What is built", {"item": "", **dict.fromkeys(found, "")}, rows))


def _scenarios(design: Design, hedge: Hedge, goal: Quantity, runs: dict[str, Shown]) -> Listing:
    paths = [
        path
        for path in dict.fromkeys(path for each in hedge.scenarios for path in each.edits)
        if path[0] != "pins"
    ]
    numbers = {number_name(design, path): path for path in paths[:_MOST_COLUMNS]}
    units = {"scenario": "", "probability": "%"} | {plan.name: goal.unit for plan in hedge.plans}
    numbers = {name: path for name, path in numbers.items() if name not in units}
    rows: list[Row] = [
        (
            each.scenario,
            100 * each.probability,
            *(_cell(plan.outcomes[index]) for plan in hedge.plans),
            *(each.edits.get(path) for path in numbers.values()),
        )
        for index, each in enumerate(hedge.scenarios)
    ]
    keys = [key if (key := f"0 {index}") in runs else None for index in range(len(rows))]
    return Listing(table_of("Scenarios", units | dict.fromkeys(numbers, ""), rows), keys)


def _cell(result: Result | None) -> str | float | None:
    if result is None:
        return None
    return result.objective if result.has_design else result.status.replace("_", " ")


def _wins(hedge: Hedge) -> Listing:
    rows = [
        (f"Design {letter_of(place)}", 100 * each.share, len(each.scenarios), each.traits)
        for place, each in enumerate(hedge.wins)
    ]
    units = {"design": "", "chance of being the best": "%", "scenarios": "", "takes": ""}
    return Listing(
        table_of("How often each wins", units, rows),
        [f"{len(hedge.plans) - 1} {each.scenarios[0]}" for each in hedge.wins],
    )
