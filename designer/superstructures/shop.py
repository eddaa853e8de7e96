"""A shop, in which each product visits its machines in its own order."""

import re
from collections.abc import Sequence

from designer.design.declaring import POSITIVE, Allowed
from designer.design.edits.naming import unused
from designer.design.measures import factor, scaled
from designer.design.messages import quoted
from designer.design.quantities import read_quantity
from designer.design.written import Data
from designer.superstructures.forms import Box, Kind, Row, Sheet, Table, require_rows, units

_STEP, _ROW = 220, 104
_SOME: Allowed = ("a whole number of 1 or more", lambda value: value >= 1 and value % 1 == 0)
# A comma between digits is a decimal mark.
_BETWEEN_STEPS = re.compile(r";|->|>|→|,(?!\d)|(?<!\d),")


def _route(row: Row, unit: str) -> list[tuple[str, float]]:
    """As in "Saw 2, Drill 90 min", or machines and times by turns with only spaces between."""
    steps = [
        step.split()
        for step in _BETWEEN_STEPS.split(re.sub(r"[:()]", " ", row.text("Route")))
        if step.strip()
    ]
    if len(steps) == 1 and len(steps[0]) % 2 == 0 and all(word[0].isdigit() for word in steps[0][1::2]):
        steps = [steps[0][at : at + 2] for at in range(0, len(steps[0]), 2)]
    return [_step(row, words, unit) for words in steps or [[""]]]


def _step(row: Row, words: list[str], unit: str) -> tuple[str, float]:
    if len(words) < 2:
        raise row.refusal(f"the step {quoted(words[0])} needs a machine and then its time, as in Saw 2")
    length = 2 if len(words) > 2 and words[-2][0].isdigit() and not words[-1][0].isdigit() else 1
    machine, time = " ".join(words[:-length]), " ".join(words[-length:])
    label = f"the time on {machine}"
    if (typed := read_quantity(time)) is None:
        return machine, row.read(time, label, POSITIVE)
    if not unit or (by := factor(typed.unit, unit)) is None:
        raise row.refusal(f"{label}, {quoted(time)}, cannot be converted to the unit of time")
    return machine, scaled(row.read(typed.digits, label, POSITIVE), by)


def _draw(settings: Row, products: Sequence[Row]) -> Data:
    require_rows(products, "products", 1, 100)
    routes = [_route(row, settings.text("Unit of time", "")) for row in products]
    counts = [row.number("Batches", _SOME, 1) for row in products]
    one_by_one = sum(count * time for count, route in zip(counts, routes, strict=True) for _, time in route)
    is_whole = all(time % 1 == 0 for route in routes for _, time in route)
    time = {
        "horizon": settings.number("Horizon", POSITIVE, round(one_by_one, 9)),
        "step": 1 if is_whole and one_by_one <= 2000 else "continuous",
    }
    sheet = Sheet("Shop", units=units(time=settings.text("Unit of time", "")), time=time, goal="makespan")
    for index, (row, route, count) in enumerate(zip(products, routes, counts, strict=True)):
        product, y = row.text("Product"), _ROW * index
        states = [product, *(f"{product} {step}" for step in range(1, len(route))), f"{product} done"]
        sheet.add("materials", product, {"storage": {"initial": count}}, (0, y))
        for step, (machine, duration) in enumerate(route, 1):
            operation = {
                "inputs": {states[step - 1]: 1},
                "outputs": {states[step]: 1},
                "flow": 1,
                "duration": duration,
                "equipment": machine,
            }
            sheet.add("processes", _step_name(sheet, product, machine), operation, (_STEP * (step - 0.5), y))
            order = {"orders": [{"amount": count}]} if step == len(route) else {}
            sheet.add("materials", states[step], {"storage": {}} | order, (_STEP * step, y))
    machines = sorted(
        {machine for route in routes for machine, _ in route}, key=lambda name: (len(name), name)
    )
    across = max(map(len, routes))
    for index, machine in enumerate(machines):
        line, place = divmod(index, across)
        sheet.add("equipment", machine, {}, (_STEP * (place + 0.5), _ROW * (len(routes) + 0.2 + 0.8 * line)))
    return sheet.data


def _step_name(sheet: Sheet, product: str, machine: str) -> str:
    """A product may come back to a machine."""
    name, taken = f"{product} on {machine}", sheet.data.get("processes", ())
    return unused(f"{name}, visit 2", taken) if name in taken else name


SHOP = Kind(
    "Shop",
    "Each product visits its machines in turn. All are to be done as soon as can be.",
    (Box("Horizon", blank="all steps in a row", width=2), Box("Unit of time", "h")),
    (
        Table(
            "Products",
            (Box("Product"), Box("Batches", blank="1"), Box("Route", blank="e.g. Saw 2, Drill 1", width=6)),
            (
                ("Frame", "", "Saw 2, Weld 3, Paint 2"),
                ("Door", "", "Saw 1, Paint 2, Weld 1"),
                ("Lid", "", "Weld 2, Saw 2, Paint 1"),
            ),
            "A route lists machines, each with its time.",
        ),
    ),
    _draw,
)
