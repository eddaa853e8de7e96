"""The ways to write a capital cost, how one becomes another, and points as they are typed or pasted."""

import re
from typing import Any

from designer.design.schema import Capital
from designer.design.typed_numbers import NumberError
from designer.exchange.tables.cells import as_text

# None of these is an expression, so they cannot be taken for a number that is typed.
NONE, NUMBER, POWER_LAW, POINTS = "no capital", "one number", "power law", "by points"
FORMS = {NONE: "None", NUMBER: "One number", POWER_LAW: "Scales with size", POINTS: "Points on a curve"}
_SIX_TENTHS = 0.6
_BETWEEN_CELLS = (r"\t", ";", r",\s", r"\s+", ",")


def form_of(written: Any) -> str:
    if not isinstance(written, dict):
        return NONE if written is None else NUMBER
    return POINTS if "points" in written else POWER_LAW


def rewritten(written: Any, capital: Capital | None, form: str) -> Any:
    """In another form, with as much as carries over."""
    if form == form_of(written):
        return written
    size, cost = 1, written or 0
    if form_of(written) == POINTS:
        size, cost = written["points"][-1]
    elif isinstance(written, dict):
        size, cost = written.get("size", 1), written.get("cost", 0)
    if form == POINTS:
        curve = capital or Capital()
        return {
            "points": [[_plain(each), _plain(curve.at(each))] for each in (0, curve.size, 2 * curve.size)]
        }
    return {NONE: None, NUMBER: cost, POWER_LAW: {"cost": cost, "size": size, "exponent": _SIX_TENTHS}}[form]


def _plain(number: float) -> float:
    rounded = float(f"{number:.6g}")
    return int(rounded) if rounded.is_integer() else rounded


def points_as_text(points: list[list[Any]]) -> str:
    return "\n".join("; ".join(map(as_text, point)) for point in points)


def cells_of_points(text: str) -> list[str]:
    """Size, cost, size, cost... from two columns or two rows of a sheet, with or without their headings."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    between = next((each for each in _BETWEEN_CELLS if re.search(each, lines[-1])), ";")
    rows = [[cell.strip() for cell in re.split(between, line)] for line in lines]
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) > 2:
        rows = [list(pair) for pair in zip(*rows, strict=True)]
    if len(rows) > 2 and all(map(_is_heading, rows[0])):
        del rows[0]
    for number, row in enumerate(rows, 1):
        if len(row) != 2 or not all(row):
            raise NumberError(f"Point {number} needs a size and a cost, as in 4; 1200")
    return [cell for row in rows for cell in row]


def _is_heading(cell: str) -> bool:
    return not re.match(r"\W*\d", cell)
