"""What the page is told of an answer: its status, its views and the marks for the canvas."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from bokeh.embed import json_item
from bokeh.models import WheelZoomTool

from designer.app.answers.answer import Answer
from designer.charts.captions import captions
from designer.charts.catalogue import offers
from designer.charts.colours import theme_for
from designer.charts.facts import NOTHING, has_network, links
from designer.charts.formatting import measured
from designer.charts.status import status_of
from designer.charts.tables import plain_tables
from designer.design.fields import Range
from designer.design.hierarchy import decisions
from designer.design.problems import Path
from designer.design.schema import Design
from designer.result import Result
from designer.studies.alternatives import RunnerUp

_TABLES = {
    "timeline": ("equipment", "tanks", "batches", "processes_by_period", "materials_by_time"),
    "gantt": ("batches", "equipment"),
    "capacity": ("processes_by_period",),
    "tanks": ("tanks", "materials_by_time"),
    "trade": ("materials_by_time",),
    "flowsheet": ("processes", "equipment", "tanks"),
    "plant": ("processes",),
}
"""The numbers behind each chart, where they are not in the table of its own name."""

_MOST_ROWS = 2000


def description(answer: Answer) -> dict[str, Any]:
    design, result = answer.design, answer.result
    views = [
        {"id": name, "title": offer.title, "hasChart": True} for name, offer in offers(design, result).items()
    ]
    if result.has_design and design.materials:
        views.append({"id": "streams", "title": "Streams", "hasChart": False})
    if result.utilities and design.kind == "steady":
        views.append({"id": "utilities", "title": "Utilities", "hasChart": False})
    status = status_of(design, result)
    if isinstance(result, RunnerUp):
        status = replace(
            status, label="Alternative", sentence="This design works, but another is at least as good."
        )
    return {
        "label": answer.label,
        "status": status,
        "objective": result.objective,
        "hasConflict": bool(result.conflict),
        "views": views,
        "firstView": "flowsheet" if answer.against and has_network(design) else None,
        "marks": list(_marks(design, result)) if result.has_design else [],
    }


def chart(design: Design, answer: Answer, view: str, dark: bool) -> dict[str, Any] | None:
    offer = offers(design, answer.result, answer.against).get(view)
    if offer is None:
        return None
    plot = offer.draw(theme_for(dark))
    plot.sizing_mode = "stretch_both"
    if view == "flowsheet":
        # It alone always fits its pane, so the wheel is not needed for scrolling.
        plot.toolbar.active_scroll = plot.select_one({"type": WheelZoomTool})
    return json_item(plot)


def tables(answer: Answer, view: str) -> list[dict[str, Any]]:
    found = plain_tables(answer.design, answer.result)
    return [
        {
            "title": table.title,
            "headings": table.headings,
            "numeric": table.numeric,
            "rows": replace(table, rows=table.rows[:_MOST_ROWS]).as_text(),
            "omitted": max(0, len(table.rows) - _MOST_ROWS),
        }
        for table in filter(None, map(found.get, _TABLES.get(view, (view,))))
    ]


def item_facts(answer: Answer, name: str) -> tuple[str, ...]:
    design, result = answer.design, answer.result
    caption = captions(design, result, links(design, result)).get(name) if result.has_design else None
    return caption.details if caption else ()


def _marks(design: Design, result: Result) -> Iterator[tuple[Path, str, str]]:
    """(path, kind, text). A size is shown where the solver chose it."""
    taken, said = set(result.decisions), captions(design, result, links(design, result))
    for decision, path in decisions(design).items():
        name = decision[0]
        if path[0] == "materials":
            storage, size = design.materials[name].storage, result.materials[name].size
            if decision not in taken:
                yield path[:2], "size", "no tank"
            elif storage and size is not None and (storage.optional or _is_open(storage.size)):
                yield path[:2], "size", measured(size, design.units.amount, 3)
        elif decision not in taken:
            yield path, "unused", ""
        elif len(decision) > 1:
            yield path, "taken", ""
        elif (equipment := design.equipment.get(name)) and (
            _is_open(equipment.count) or _is_open(equipment.size)
        ):
            yield path, "size", said[name].lines[0]
    for name in design.materials:
        if not said[name].is_used:
            yield ("materials", name), "unused", ""
    for index, amounts in enumerate(result.pipes):
        if sum(amounts) <= NOTHING:
            yield ("pipes", index), "unused", ""


def _is_open(choice: Range) -> bool:
    return choice.min < choice.max
