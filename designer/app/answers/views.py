"""What the page is told of an answer: its status and its views."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from bokeh.embed import json_item

from designer.app.answers.answer import Answer
from designer.app.answers.marks import marks
from designer.charts.accounts import impact_figures, money_figures
from designer.charts.captions import captions
from designer.charts.catalogue import OVER_TIME, SIZES, Offer, offers
from designer.charts.colours import theme_for
from designer.charts.facts import has_network
from designer.charts.mixtures.tables import STREAM_TABLES
from designer.charts.status import status_of
from designer.charts.tables import plain_tables
from designer.design.schema import Design
from designer.result import Result
from designer.studies.alternatives import RunnerUp

BOARDS = ("economics", "impacts")
_MOST_ROWS = 2000
_PERFORMANCE = ("conversions", "reactor_balances", "recoveries", "process_variables")


@dataclass(frozen=True)
class Listing:
    """A view that is tables alone. Each of the `variants` has other tables in their place."""

    title: str
    tables: tuple[str, ...]
    variants: Mapping[str, tuple[str, ...]] = field(default_factory=dict)


@dataclass(frozen=True)
class Board(Listing):
    """Headline figures, and the charts that explain them."""

    charts: tuple[Offer, ...] = ()


def _with_boards(charts: Mapping[str, Offer]) -> dict[str, Offer | Listing]:
    views: dict[str, Offer | Listing] = {}
    for name, offer in charts.items():
        if not offer.board:
            views[name] = offer
        elif offer.board not in views:
            together = tuple(each for each in charts.values() if each.board == offer.board)
            behind = tuple(
                dict.fromkeys([offer.board, *(table for each in together for table in each.tables)])
            )
            variants = {label: behind for each in together for label in each.variants}
            views[offer.board] = Board(offer.board.capitalize(), behind, variants, together)
    return views


def views_of(design: Design, result: Result) -> dict[str, Offer | Listing]:
    """Every chart on offer, and then the listings. The page shows its own canvas as the flowsheet."""
    charts = offers(design, result)
    if not result.has_design:
        return {**charts}
    charts.pop("flowsheet", None)
    views: list[tuple[str, Offer | Listing, object]] = [
        ("flowsheet", Listing("Flowsheet", ()), has_network(design) or design.choices),
        *((name, offer, True) for name, offer in _with_boards(charts).items()),
        ("sizes", Listing("Sizes", SIZES), design.processes),
        ("streams", Listing("Streams", ("streams",), _stream_tables(design, result)), design.materials),
        ("performance", Listing("Unit performance", _PERFORMANCE), _has_performance(result)),
        ("utilities", Listing("Utilities", ("utilities",)), result.utilities and design.kind == "steady"),
    ]
    return {name: view for name, view, suits in views if suits}


def _stream_tables(design: Design, result: Result) -> dict[str, tuple[str, ...]]:
    if not design.components:
        return {}
    made = {name: make(design, result) for name, make in STREAM_TABLES.items()}
    across = {table.title: (name,) for name, table in made.items() if table.rows}
    return across | {"All streams, as a list": ("streams",)}


def _has_performance(result: Result) -> bool:
    return any(
        each.extents or each.variables or len(each.components) > 1 for each in result.processes.values()
    )


def description(answer: Answer) -> dict[str, Any]:
    design, result = answer.design, answer.result
    views = [
        {
            "id": name,
            "title": view.title,
            "hasChart": isinstance(view, Offer | Board),
            "variants": list(view.variants),
        }
        for name, view in views_of(design, result).items()
    ]
    status = status_of(design, result)
    if isinstance(result, RunnerUp):
        status = replace(
            status, label="Alternative", sentence="This design works, but another is at least as good."
        )
    return {
        "label": answer.label,
        "status": status,
        "objective": result.objective,
        "isSchedule": design.kind == "schedule" and result.has_design,
        "hasConflict": bool(result.conflict),
        "views": views,
        "marks": list(marks(design, result)) if result.has_design else [],
    }


def chart(design: Design, answer: Answer, view: str, dark: bool, variant: str = "") -> dict[str, Any] | None:
    offer = views_of(design, answer.result).get(view)
    if not isinstance(offer, Offer):
        return None
    plot = offer.variants.get(variant, offer.draw)(theme_for(dark))
    plot.sizing_mode = "stretch_both"
    return json_item(plot)


def kind_over_time(answer: Answer, view: str) -> str:
    """Whether a chart is over a schedule's time, and whether it has the units' rows."""
    if answer.design.kind != "schedule" or view not in OVER_TIME:
        return ""
    return "gantt" if view in ("timeline", "gantt") and answer.result.equipment else "profiles"


def board(answer: Answer, view: str, dark: bool, variant: str = "") -> dict[str, Any] | None:
    design, result = answer.design, answer.result
    if not isinstance(shown := views_of(design, result).get(view), Board):
        return None
    figures = impact_figures(design, result) if view == "impacts" else money_figures(design, result, variant)
    charts = [
        {"title": offer.title, "item": json_item(offer.variants.get(variant, offer.draw)(theme_for(dark)))}
        for offer in shown.charts
    ]
    return {"figures": figures, "charts": charts}


def tables(answer: Answer, view: str, variant: str = "") -> list[dict[str, Any]]:
    found, shown = (
        plain_tables(answer.design, answer.result),
        views_of(answer.design, answer.result).get(view),
    )
    names = shown.tables if shown else ()
    if isinstance(shown, Listing):
        names = shown.variants.get(variant, names)
    return [
        {
            "title": table.title,
            "headings": table.headings,
            "numeric": table.numeric,
            "hasNamesAcross": table.has_names_across,
            "rows": replace(table, rows=table.rows[:_MOST_ROWS]).as_text(),
            "omitted": max(0, len(table.rows) - _MOST_ROWS),
        }
        for table in filter(None, map(found.get, names))
    ]


def item_facts(answer: Answer, name: str) -> tuple[str, ...]:
    design, result = answer.design, answer.result
    caption = captions(design, result, [name]).get(name) if result.has_design else None
    return caption.details if caption else ()
