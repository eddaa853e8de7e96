"""The Gantt chart's lanes: a row for each physical unit, and one for the orders of each material."""

from dataclasses import replace

from designer.charts.colours import PALETTE, blend, process_colours
from designer.charts.facts import options_of_run
from designer.charts.formatting import measured, rounded
from designer.charts.lanes import Lane, Lanes
from designer.charts.phrases import rate_unit
from designer.charts.scene.shapes import Hint
from designer.design.edits.scheduling import IDLE
from designer.design.labels import material_unit
from designer.design.schema import Design
from designer.result import Batch, Changeover, Result


def add_gantt(lanes: Lanes, design: Design, result: Result) -> None:
    lanes.heading("Batches")
    for name, units in result.equipment.items():
        for unit in range(1, units.count + 1):
            _add_unit(lanes, design, result, name, unit)
    if due := [
        name for name, each in design.materials.items() if any(o.due is not None for o in each.orders)
    ]:
        lanes.heading("Orders: due times, and lateness")
    for name in due:
        _add_orders(lanes, design, result, name)


def working_time(design: Design, result: Result) -> float:
    """Where the goal is to finish early, the horizon is only a limit."""
    is_race = design.goal.expression == "makespan" and not design.goal.maximize
    return (is_race and result.objective) or result.times[-1] or 1.0


def _add_unit(lanes: Lanes, design: Design, result: Result, name: str, unit: int) -> None:
    theme, units, horizon = lanes.theme, result.equipment[name], result.times[-1]
    size = "" if units.size is None else measured(units.size, design.units.amount)
    size = f"size {size}" if size and not design.units.amount else size
    title = name if units.count == 1 else f"{name}, unit {unit}"
    batches = [each for each in result.batches if (each.equipment, each.unit) == (name, unit)]
    busy = sum(max(0.0, batch.end) - max(0.0, batch.start) for batch in batches) / working_time(
        design, result
    )
    note = " · ".join(filter(None, (f"unit {unit}" * (units.count > 1), size)))
    lane = lanes.row(name, 35, f"{busy:.0%} busy", note)
    lanes.tags.append({"equipment": name, "unit": unit, "top": lane.top, "bottom": lane.bottom})
    downtime = {
        (down.start, min(down.end, horizon)): down.notes
        for down in design.equipment[name].downtime
        if down.unit in (None, unit) and down.start < horizon
    }
    for each in result.changeovers:
        if (each.equipment, each.unit) == (name, unit):
            is_clear = all(end <= each.start or each.end <= start for start, end in downtime)
            _add_changeover(lanes, lane, design, each, title, is_clear)
    for span, notes in downtime.items():
        hint = (notes or "Downtime", title, _during(design, *span))
        fill, hatch = (theme.band, "") if notes == IDLE else (theme.grid, "x")
        lanes.bar(span, lane.span, fill, hint, [notes or "Down"], edge=theme.faint, hatch=hatch)
    for batch in _stretches(batches):
        if batch.leaves > 0:
            _add_batch(lanes, lane, design, result, batch, title)


def _stretches(batches: list[Batch]) -> list[Batch]:
    """The steps of a continuous process make one bar for as long as they are alike."""
    joined: list[Batch] = []
    for batch in sorted(batches, key=lambda each: each.start):
        last = joined[-1] if joined else batch
        if batch.continuous and last.end == batch.start and _look(last) == _look(batch):
            inputs, outputs = (
                {name: amount + more[name] for name, amount in so_far.items()}
                for so_far, more in ((last.inputs, batch.inputs), (last.outputs, batch.outputs))
            )
            joined[-1] = replace(last, end=batch.end, inputs=inputs, outputs=outputs)
        else:
            joined.append(batch)
    return joined


def _look(batch: Batch) -> tuple[object, ...]:
    return batch.process, batch.options, f"{batch.size:.6g}", batch.pinned is None


def _add_changeover(
    lanes: Lanes, lane: Lane, design: Design, each: Changeover, unit: str, is_clear: bool
) -> None:
    """One that costs money and no time is a mark above the place where its two batches meet."""
    theme, name = lanes.theme, "Changeover" if each.cost else "Cleaning"
    hint: Hint = (name, f"{unit}, from {each.before} to {each.after}", _during(design, each.start, each.end))
    hint += (f"Costs {measured(each.cost, design.units.money)}",) * bool(each.cost)
    if each.end > max(0.0, each.start):
        span = (max(0.0, each.start), each.end)
        lanes.bar(span, lane.span, theme.band, hint, [name] * is_clear, edge=theme.faint, hatch="/")
    elif each.end >= 0:
        half = (lanes.extent[1] - lanes.extent[0]) / 250
        lanes.bar((each.end - half, each.end + half), (lane.top - 2, lane.top + 1), theme.ink, hint)


def _add_batch(lanes: Lanes, lane: Lane, design: Design, result: Result, batch: Batch, unit: str) -> None:
    theme, colour, amount = lanes.theme, process_colours(design)[batch.process], design.units.amount
    options = options_of_run(design, result, batch.process, batch.options)
    measure = rate_unit(design) if batch.continuous else amount
    # An option that only names the equipment would say nothing that the row does not.
    technology = " · ".join(option for _, option in options if option != batch.equipment)
    name = batch.process
    if batch.options:
        # The legend has one line for each name, so one whose options change has a name for each.
        name, technology = f"{name}: {technology}", ""
    hint: Hint = (
        batch.process,
        *(f"{choice}: {option}" for choice, option in options),
        f"{measured(batch.size, measure, 6)} on {unit}",
        _during(design, batch.start, batch.end),
        *(
            f"{verb} {measured(each, material_unit(design, material))} of {material}"
            for verb, amounts in (("Takes", batch.inputs), ("Gives", batch.outputs))
            for material, each in amounts.items()
        ),
        *["Pinned"] * (batch.pinned is not None),
    )
    if batch.end > 0:
        span, words = (
            (max(lanes.extent[0], batch.start), batch.end),
            (name, technology, measured(batch.size, measure, 3) if measure or batch.size != 1 else ""),
        )
        edge, implied = theme.paper if batch.pinned is None else theme.ink, f" on {batch.equipment}"
        # Once colours repeat, a legend of a shop's steps says less than its bars do.
        is_listed = len(design.processes) <= len(PALETTE) or not name.endswith(implied)
        lanes.bar(span, lane.span, colour, hint, words, edge=edge, is_listed=is_listed, implied=implied)
    if batch.waited:
        hint = ("Waiting", f"{batch.process}, in {unit}", _during(design, batch.end, batch.leaves))
        pale = blend(colour, theme.paper, 0.25)
        lanes.bar(
            (batch.end, batch.leaves), (lane.top + 6, lane.bottom - 6), pale, hint, ["Waits"], edge=colour
        )


def _add_orders(lanes: Lanes, design: Design, result: Result, name: str) -> None:
    theme, orders, time = lanes.theme, result.materials[name].orders, design.units.time
    worst, half = max(order.lateness for order in orders), (lanes.extent[1] - lanes.extent[0]) / 300
    lane = lanes.row(name, 22, f"{measured(worst, time, 3)} late" if worst else "on time")
    for order in orders:
        hint: Hint = (f"Order of {name}", f"Due at {measured(order.due, time, 6)}")
        hint += tuple(
            f"{measured(part, material_unit(design, name))} leaves at {measured(at, time, 6)}"
            for at, part in order.parts
        )
        if order.lateness:
            late = blend(theme.bad, theme.paper, 0.3)
            lanes.bar((order.due, order.due + order.lateness), lane.span, late, hint, ["Late"])
        lanes.bar(
            (order.due - half, order.due + half), lane.span, theme.bad if order.lateness else theme.ink, hint
        )


def _during(design: Design, start: float, end: float) -> str:
    return f"Time: {rounded(start, 6)} to {measured(end, design.units.time, 6)}"
