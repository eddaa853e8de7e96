"""A break-even price in words."""

import math

from designer.charts.formatting import measured
from designer.charts.money import in_digits, money, per
from designer.charts.table import table_of
from designer.design.labels import material_unit
from designer.design.schema import Design
from designer.exchange.findings.finding import Figure, Finding, Listing, Shown
from designer.studies.break_even import BreakEven
from designer.studies.naming import design_names


def break_even_finding(design: Design, found: BreakEven) -> Finding:
    if found.price is None:
        return Finding(
            "Break-even", "no price", notes=(f"{found.material} has no break-even price.", *found.notes)
        )
    name, amount = found.material, material_unit(design, found.material)
    unit, sold = per(design.units.money, amount), math.fsum(found.materials[name].sold)
    price = measured(found.price, unit or design.units.money, 6)
    figures = [Figure(f"Break-even price of {name}", price, in_digits(found.price, unit))]
    if isinstance(drawn := getattr(design.materials[name].sell, "price", None), float) and drawn:
        figures.append(Figure("Price as drawn", measured(drawn, unit or design.units.money, 6)))
    yearly = design.economics.per_year if design.economics else 1.0
    figures.append(
        Figure("Sold each year" if design.economics else "Sold", measured(yearly * sold, amount, 6))
    )
    if found.economics and found.economics.capital:
        capital = found.economics.capital
        figures.append(
            Figure("Capital", money(capital, design.units.money), in_digits(capital, design.units.money))
        )
    worth = "net present value" if design.economics else "profit"
    proof = (
        "No design breaks even at a lower price."
        if found.status == "optimal"
        else "It is not proved the lowest."
    )
    own = math.fsum(each.amount for each in found.breakdown if (each.item, each.kind) == (name, "sales"))
    # The shares sum to 0, so the others, against the product's own, split its price.
    rows = [
        (each.item, each.kind, -each.amount / own * found.price)
        for each in sorted(found.breakdown, key=lambda each: each.amount)
        if own and (each.item, each.kind) != (name, "sales")
    ]
    table = table_of("What the price pays for", {"item": "", "kind": "", "part of the price": unit}, rows)
    return Finding(
        "Break-even",
        price,
        {"": Shown(f"Break-even at {price}", found, dict(found.edits))},
        figures,
        [f"At that price the {worth} is 0 with this design: {design_names(design, [found])[0]}. {proof}"],
        found.notes,
        [Listing(table)] * bool(rows),
    )
