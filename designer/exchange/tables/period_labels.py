"""Periods as people name them (2026, FY27, Q1, Jan), turned into the design's 1, 2, 3."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from designer.design.problems import DesignError
from designer.exchange.tables.cells import Cell, as_text, folded
from designer.exchange.tables.draft import Draft, Grid

_YEAR = r"(?:19|2[01])\d\d"
_MONTH = (
    r"jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?"
    r"|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?"
)
_COUNTED = r"(?:period|year|quarter|month|week|day) ?\d{1,5}"
LABEL = (
    rf"{_YEAR}-\d\d-\d\d(?: [\d:]+)?|(?:{_YEAR}[ -]?)?(?:q[1-4]|{_MONTH})(?:[ -]?(?:{_YEAR}|\d\d))?"
    rf"|(?:fy ?)?{_YEAR}(?:[-/](?:{_YEAR}|\d\d))?|fy ?\d\d|{_COUNTED}"
)
"""The pattern of a heading that can only be a period."""


def numbered(draft: Draft, grids: Sequence[Grid]) -> list[Grid]:
    """All the tables share one list of periods, and a design with no time becomes a plan over them."""
    labels = {folded(text): text for grid in grids for row in grid.rows if (text := _label(row))}
    time = draft.data.get("time")
    if not labels or (time is not None and "periods" not in time):
        return list(grids)
    count = len(labels) if time is None else _periods(draft)
    numbers = _numbers(labels, count)
    if time is None:
        count = len(set(numbers.values())) or count
        draft.data["time"] = {"periods": count}
        draft.notes.append(f"The design had no time, so it is now a plan over {count} periods.")
    if not numbers or count is None:
        return list(grids)
    if not all(re.fullmatch(rf"\D*0*{number}", label) for label, number in numbers.items()):
        first, last = (labels[end(numbers, key=numbers.__getitem__)] for end in (min, max))
        if len(numbers) != count:
            raise DesignError(
                f"The tables give {len(numbers)} of the periods, {first} to {last}, "
                f"but the design has {count}. Give them all, or number them from 1."
            )
        draft.notes.append(_reading(first, last, sorted(numbers)))
    return [replace(grid, rows=[_with_number(row, numbers) for row in grid.rows]) for grid in grids]


def _with_number(row: Mapping[str, Cell], numbers: dict[str, int]) -> dict[str, Cell]:
    return {**row, "period": numbers.get(folded(_label(row)), row.get("period", ""))}


def _label(row: Mapping[str, Cell]) -> str:
    return re.sub(r"(?<=\d)(\.0| 00:00:00)$", "", as_text(row.get("period")).strip())


def _periods(draft: Draft) -> int | None:
    timing = draft.timing()
    return timing.time.periods if timing and timing.time else None


def _numbers(labels: Collection[str], count: int | None) -> dict[str, int]:
    """Nothing where the labels are to be read as they stand."""
    if all(label.isdecimal() and len(label) < 9 for label in labels):
        values = sorted(map(int, labels))
        are_years = all(re.fullmatch(_YEAR, label) for label in labels) and values[-1] > (count or 0)
        from_zero = values == list(range(count or 0))
        ordered = sorted(labels, key=int) if are_years or from_zero else []
    elif all(counted := [re.fullmatch(r"(\D+)(\d{1,8})", label) for label in labels]) and (
        len({match[1] for match in counted if match}) == 1
    ):
        own = {match[0]: int(match[2]) for match in counted if match}
        if min(own.values()) > 0 and max(own.values()) <= (count or 0):
            return own
        ordered = sorted(own, key=own.__getitem__)
    elif any(re.fullmatch(r"[-\d.,]+", label) and not re.fullmatch(LABEL, label) for label in labels):
        ordered = []
    else:
        are_dates = all(re.fullmatch(r"\d{4}[-/][-/\d :]+", label) for label in labels)
        ordered = sorted(labels) if are_dates else list(labels)
    return {label: number for number, label in enumerate(ordered, start=1)}


def _reading(first: str, last: str, labels: list[str]) -> str:
    if len(labels) == 1:
        return f"{first} is period 1."
    years = [int(label) for label in labels if re.fullmatch(_YEAR, label)]
    gaps = " Each counts as one period, whatever lies between them." * (
        bool(years) and years[-1] - years[0] >= len(years)
    )
    return f"{first} to {last} are periods 1 to {len(labels)}.{gaps}"
