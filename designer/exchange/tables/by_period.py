"""Writes the table of values by period, which has a setting in each column and a time in each row."""

from bisect import bisect_left
from collections.abc import Iterable
from typing import Any

from designer.design.parser import parse_path
from designer.design.timeline import Timeline
from designer.design.written import put, value_at
from designer.exchange.tables import cells as cells
from designer.exchange.tables.cells import ReadNumber
from designer.exchange.tables.draft import Draft, Grid
from designer.exchange.tables.writing import write

_DEFAULTS = {"price": 0, "min": 0, "max": "inf", "limit": "inf", "availability": 1}


def apply_periods(draft: Draft, grid: Grid) -> None:
    filled = [i for i, row in enumerate(grid.rows) if any(cells.as_text(c).strip() for c in row.values())]
    if not filled:
        return
    read_number = draft.number_reader(grid, (cell for row in grid.rows for cell in row.values()))
    if (timing := draft.timing()) is None:  # the finished draft reports that the design's time is wrong
        return
    times = Timeline.of(timing).times
    points: dict[int, int] = {}
    seen: set[int] = set()
    for index in filled:
        with draft.reading(grid, index, "period"):
            point = _point(grid.rows[index].get("period", ""), times, read_number)
            if point in seen:
                raise ValueError(f"{times[point]:g} has two rows")
            seen.add(point)
            points[index] = point
    for key in dict.fromkeys(key for index in points for key in grid.rows[index] if key != "period"):
        with draft.reading(grid, filled[0], key):
            given = {index: point for index, point in points.items() if key in grid.rows[index]}
            _write_series(draft, grid, key, given, len(times), read_number)


def declare_series(draft: Draft, grids: Iterable[Grid]) -> None:
    """Other tables may name a parameter whose values come later."""
    for grid in grids:
        keys = dict.fromkeys(
            key for row in grid.rows for key, cell in row.items() if cells.as_text(cell).strip()
        )
        for name in (parse_path(key)[1] for key in keys if key.startswith("parameters.")):
            if cells.known_as(name, draft.data.get("parameters") or {}) is None:
                put(draft.data, ("parameters", name), 0)


def _point(cell: cells.Cell, times: tuple[float, ...], read_number: ReadNumber) -> int:
    text = cells.as_text(cell).strip()
    time = read_number(cell) if text else None
    if isinstance(time, int | float):
        point = bisect_left(times, time - 1e-9)
        if point < len(times) and times[point] <= time + 1e-9:
            return point
    listed = ", ".join(
        [*(f"{each:g}" for each in times[:3]), *([f"..., {times[-1]:g}"] if times[3:] else [])]
    )
    raise ValueError(f"'{text}' is not one of the design's times ({listed})")


def _write_series(
    draft: Draft, grid: Grid, key: str, points: dict[int, int], count: int, read_number: ReadNumber
) -> None:
    section, typed, *rest = parse_path(key)
    is_new = cells.known_as(typed, draft.data.get(section, ())) is None
    if is_new and not any(cells.as_text(grid.rows[index][key]).strip() for index in points):
        return
    if section == "materials":
        name = draft.refer(section, typed)
    elif section == "parameters":
        name = cells.known_as(typed, draft.data.get(section) or {}) or typed
    elif section == "processes" and is_new:
        raise ValueError(f"'{typed}' is not a process, so it has no {rest[-1]}")
    elif not (name := cells.known_as(typed, draft.data.get(section) or {}) or ""):
        raise ValueError(f"'{typed}' is not a utility; for a material, say 'buy' or 'sell' in the heading")
    path, default = (section, name, *rest), _DEFAULTS.get(rest[-1], 0) if rest else 0
    written = value_at(draft.data, path)
    before: list[Any] = (written + [None] * count)[:count] if isinstance(written, list) else [written] * count
    after = list(before)
    for index, point in points.items():
        with draft.reading(grid, index, key):
            cell = grid.rows[index][key]
            if cells.as_text(cell).strip():
                after[point] = read_number(cell)
                draft.gave((*path, point), after[point], (grid, index, key))
            elif not draft.is_given((*path, point)):
                after[point] = None
        draft.wrote((*path, point), grid, index, key)
    if after == before:
        return
    what = " ".join(rest) or "value"
    if draft.has_written(path) and written is not None:
        draft.notes.append(f"The {what} of {name} is given twice; its values by period are used.")
    if rest[-1:] in ([], ["price"]) and 0 < after.count(None) < count:
        draft.notes.append(f"{name} has no {what} at {after.count(None)} of the times; it is 0 there.")
    entries = [default if entry is None else entry for entry in after]
    same = entries.count(entries[0]) == count
    write(draft.data, path[:2], path[2:], entries[0] if same else entries)
