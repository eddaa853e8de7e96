"""The Gantt chart's lanes: a row for each physical unit, with its batches, cleaning and downtime."""

from collections.abc import Iterator, Sequence

from designer.charts.colours import process_colours
from designer.charts.facts import options_taken
from designer.charts.formatting import measured, rounded
from designer.charts.lanes import Lanes, Span
from designer.charts.scene.shapes import Hint
from designer.design.schema import Design, Equipment
from designer.result import Batch, Result


def add_gantt(lanes: Lanes, design: Design, result: Result) -> None:
    theme, colours, horizon = lanes.theme, process_colours(design), result.times[-1]
    lanes.heading("Batches")
    for name, units in result.equipment.items():
        equipment = design.equipment[name]
        size = "" if units.size is None else measured(units.size, design.units.amount)
        size = f"size {size}" if size and not design.units.amount else size
        for unit in range(1, units.count + 1):
            title = name if units.count == 1 else f"{name}, unit {unit}"
            batches = sorted(
                (batch for batch in result.batches if (batch.equipment, batch.unit) == (name, unit)),
                key=lambda batch: batch.start,
            )
            busy = sum(batch.end - batch.start for batch in batches) / (horizon or 1.0)
            note = " · ".join(filter(None, (f"unit {unit}" * (units.count > 1), size)))
            lane = lanes.row(name, 35, f"{busy:.0%} busy", note)
            downtime = [
                (down.start, min(down.end, horizon))
                for down in equipment.downtime
                if down.unit in (None, unit) and down.start < horizon
            ]
            for span, following in _cleanings(equipment, batches):
                is_clear = all(end <= span[0] or span[1] <= start for start, end in downtime)
                hint: Hint = ("Cleaning", f"{title}, before {following}", _during(design, *span))
                lanes.bar(
                    span, lane.span, theme.band, hint, ["Cleaning"] * is_clear, edge=theme.faint, hatch="/"
                )
            for span in downtime:
                hint = ("Downtime", title, _during(design, *span))
                lanes.bar(span, lane.span, theme.grid, hint, ["Down"], edge=theme.faint, hatch="x")
            for batch in batches:
                options = options_taken(result, batch.process)
                # An option that only names the equipment would say nothing that the row does not.
                technology = " · ".join(option for _, option in options if option != name)
                words = (batch.process, technology, measured(batch.size, design.units.amount, 3))
                hint = (batch.process, *(f"{choice}: {option}" for choice, option in options))
                hint += _batch_lines(design, batch, title)
                span, colour = (batch.start, batch.end), colours[batch.process]
                lanes.bar(span, lane.span, colour, hint, words, edge=theme.paper, is_listed=True)


def _cleanings(equipment: Equipment, batches: Sequence[Batch]) -> Iterator[tuple[Span, str]]:
    """The wait that each batch owes to those before it, and its process."""
    last_end: dict[str, float] = {}
    for batch in batches:
        free = max(last_end.values(), default=0.0)
        owed = (end + equipment.cleaning_between(before, batch.process) for before, end in last_end.items())
        if (ready := max(owed, default=0.0)) > free:
            yield (free, ready), batch.process
        last_end[batch.process] = batch.end


def _during(design: Design, start: float, end: float) -> str:
    return f"Time: {rounded(start, 6)} to {measured(end, design.units.time, 6)}"


def _batch_lines(design: Design, batch: Batch, unit: str) -> Hint:
    amount = design.units.amount
    return (
        f"{measured(batch.size, amount, 6)} on {unit}",
        _during(design, batch.start, batch.end),
        *(f"Takes {measured(each, amount)} of {name}" for name, each in batch.inputs.items()),
        *(f"Gives {measured(each, amount)} of {name}" for name, each in batch.outputs.items()),
    )
