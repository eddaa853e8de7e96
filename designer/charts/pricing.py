"""Capital and impacts in a few words, for the canvas and its tooltips."""

from collections.abc import Iterator, Sequence

from designer.charts.formatting import measured, rounded
from designer.charts.in_force import InForce
from designer.charts.money import in_digits, money
from designer.charts.phrases import amount_unit, entries, span
from designer.design.schema import Capital, Design
from designer.result import Result


def capital_phrase(design: Design, name: str, result: Result | None, capitals: Sequence[Capital]) -> str:
    """What was spent, or before a solve the price, if there is just one."""
    if result is not None:
        return f"capital\n{money(spent, design.units.money, 4)}" if (spent := _spent(result, name)) else ""
    return (
        f"capital\n{_reference(design, name, capitals[0])}"
        if len(capitals) == 1
        else "capital" * bool(capitals)
    )


def capital_terms(
    design: Design, name: str, result: Result | None, capitals: Sequence[Capital | None]
) -> Iterator[str]:
    if result is not None:
        if spent := _spent(result, name):
            yield f"capital {in_digits(spent, design.units.money)}"
        return
    for capital in list(filter(None, capitals))[:4]:
        power = f", to the power {rounded(capital.exponent)}" * (capital.exponent not in (0, 1))
        yield f"capital {_reference(design, name, capital)}{power}"


def process_terms(design: Design, name: str, result: Result | None, force: InForce) -> Iterator[str]:
    yield from capital_terms(design, name, result, force.capitals())
    if (shares := {share for each in force.availabilities() for share in entries(each)}) != {1}:
        yield f"availability {span(100 * share for share in shares)}%"
    for impact in design.impacts:
        yield _factor(design, impact, force.factors(impact))


def material_terms(design: Design, name: str, result: Result | None) -> Iterator[str]:
    material = design.materials[name]
    yield from capital_terms(
        design, name, result, [material.storage.cost.capital] if material.storage else []
    )
    for trade, words in ((material.buy, "bought"), (material.sell, "that leaves")):
        for impact, factor in trade.impacts.items() if trade else ():
            if text := _factor(design, impact, [factor], name):
                yield f"{text} {words}"


def _factor(design: Design, impact: str, factors: Sequence[float], material: str | None = None) -> str:
    amount, each = span(factors, design.impacts[impact].unit), amount_unit(design, material) or "amount"
    return f"counts {amount} of {impact} for each {each}" * any(factors)


def _spent(result: Result, name: str) -> float:
    shares = result.economics.investments if result.economics else ()
    return sum(share.amount for share in shares if share.item == name)


def _reference(design: Design, name: str, capital: Capital) -> str:
    unit = design.units.money
    if capital.points:
        return f"{money(capital.points[0][1], unit, 4)} to {money(capital.points[-1][1], unit, 4)}"
    size = f" for {measured(capital.size, amount_unit(design, name))}" * capital.is_curve
    return money(capital.cost, unit, 4) + size
