"""Pinning batches and adding downtime, as the Gantt chart's gestures do."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from designer.design.document import revise
from designer.design.schema import Design
from designer.design.written import Data, put, value_at

IDLE = "Idle"
"""The note on a downtime that only keeps new batches out of the past."""


class Placed(NamedTuple):
    """A batch of an answer. `pinned` is its place among the design's batches, if it has one."""

    process: str
    equipment: str
    unit: int
    start: float
    leaves: float
    size: float
    pinned: int | None


def pin_batch(design: Design, batch: Placed) -> Design:
    data = design._editable()
    _pin(design, data, batch)
    return revise(design, data)


def add_downtime(design: Design, equipment: str, unit: int, start: float, end: float) -> Design:
    data = design._editable()
    _add_downtime(design, data, equipment, unit, start, end)
    return revise(design, data)


def keep_the_past(design: Design, batches: Iterable[Placed], time: float) -> Design:
    """Pins what has started before a time, and closes the gaps between, so that nothing new starts there."""
    data, started = design._editable(), [each for each in batches if each.start < time]
    for batch in started:
        _pin(design, data, batch)
    for name, equipment in design.equipment.items():
        for unit in range(1, int(equipment.count.max) + 1):
            busy = [
                (each.start, each.leaves) for each in started if (each.equipment, each.unit) == (name, unit)
            ]
            busy += [(down.start, down.end) for down in equipment.downtime if down.unit in (None, unit)]
            for start, end in _gaps(busy, time):
                _add_downtime(design, data, name, unit, start, end, notes=IDLE)
    return revise(design, data)


def _gaps(busy: list[tuple[float, float]], until: float) -> Iterator[tuple[float, float]]:
    free_from = 0.0
    for start, end in [*sorted(busy), (until, until)]:
        if min(start, until) > free_from + 1e-9 * until:
            yield free_from, min(start, until)
        free_from = max(free_from, end)


def _pin(design: Design, data: Data, batch: Placed) -> None:
    pins = data.setdefault("batches", [])
    pin = {"process": batch.process, **_on_unit(design, batch.equipment, batch.unit, "equipment")}
    pin |= {"start": _plain(batch.start), "size": _plain(batch.size)}
    if batch.pinned is None:
        pins.append(pin)
    else:
        pins[batch.pinned] = {key: each for key, each in pins[batch.pinned].items() if key != "unit"} | pin


def _add_downtime(
    design: Design, data: Data, equipment: str, unit: int, start: float, end: float, **more: str
) -> None:
    path = ("equipment", equipment, "downtime")
    down = {"start": _plain(start), "end": _plain(end), **_on_unit(design, equipment, unit), **more}
    put(data, path, [*(value_at(data, path) or ()), down])


def _on_unit(design: Design, equipment: str, unit: int, key: str = "") -> dict[str, Any]:
    named: dict[str, Any] = {key: equipment} if key else {}
    return named | ({"unit": unit} if design.equipment[equipment].count.max > 1 else {})


def _plain(number: float) -> float:
    number = float(f"{number:.12g}")
    return int(number) if number.is_integer() else number
