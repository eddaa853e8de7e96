"""What the page is told of an answer: its status and its views."""

from dataclasses import replace
from typing import Any

from bokeh.embed import json_item
from bokeh.models import WheelZoomTool

from designer.app.answers.answer import Answer
from designer.app.answers.marks import marks
from designer.charts.captions import captions
from designer.charts.catalogue import offers
from designer.charts.colours import theme_for
from designer.charts.facts import has_network, links
from designer.charts.status import status_of
from designer.charts.tables import plain_tables
from designer.design.schema import Design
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
        "marks": list(marks(design, result)) if result.has_design else [],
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
