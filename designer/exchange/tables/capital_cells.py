"""A capital cost in one cell: "5000", "170e6 * (size / 9)^0.65", or points as "1: 500; 4: 1200"."""

import re
from typing import Any

from designer.exchange.tables.cells import Cell, ReadNumber, as_text

_POWER_LAW = re.compile(r"(.+?) ?[*×] ?(?:size|\( ?size ?/(.+?)\))(?: ?\^(.+))?", re.IGNORECASE)
_LONGEST_LAW = 500


def show_capital(written: Any) -> str:
    if not isinstance(written, dict):
        return as_text(written)
    if "points" in written:
        return "; ".join(": ".join(map(as_text, point)) for point in written["points"])
    size = f"(size / {_term(written['size'])})" if "size" in written else "size"
    power = f"^{_term(written['exponent'])}" if "exponent" in written else ""
    return f"{_term(written.get('cost', 0))} * {size}{power}"


def read_capital(cell: Cell, read_number: ReadNumber) -> Any:
    text = " ".join(as_text(cell).split())
    if ":" in text:
        points = [point.split(":") for point in text.split(";") if point.strip()]
        if any(len(point) != 2 or not all(map(str.strip, point)) for point in points):
            raise ValueError("each point is a size and a cost, as in '1: 500; 4: 1200'")
        return {"points": [[read_number(part.strip()) for part in point] for point in points]}
    if len(text) < _LONGEST_LAW and (law := _POWER_LAW.fullmatch(text)):
        parts = zip(("cost", "size", "exponent"), law.groups(), strict=True)
        return {key: read_number(_bare(part.strip())) for key, part in parts if part}
    return read_number(cell)


def _term(written: Any) -> str:
    return f"({written})" if isinstance(written, str) and re.search(r"[-+*/^]", written) else as_text(written)


def _bare(term: str) -> str:
    """Without the brackets around the whole of it."""
    depth = 0
    for letter in term[:-1]:
        if not (depth := depth + (letter == "(") - (letter == ")")):
            return term
    return term[1:-1] if term[:1] == "(" else term
