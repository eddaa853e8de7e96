"""A design and its answer as one page that needs no network, and prints."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from bokeh.embed import json_item
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from designer.charts.catalogue import offers
from designer.charts.colours import LIGHT
from designer.charts.facts import has_network
from designer.charts.formatting import goal_phrase
from designer.charts.in_force import InForce
from designer.charts.notebook import inline_bokeh
from designer.charts.phrases import span
from designer.charts.status import status_of
from designer.charts.svg import flowsheet_svg
from designer.charts.sweep import winner_colour
from designer.charts.tables import Table, plain_tables
from designer.design.hierarchy import AS_A_WHOLE
from designer.design.labels import label_of
from designer.design.schema import Design, Process, Stream
from designer.design.written import Data, put
from designer.design.yaml import writer
from designer.exchange.findings.finding import Finding
from designer.exchange.tables import listing
from designer.exchange.tables.by_path import not_in_tables
from designer.resources import TEMPLATES
from designer.result import Result

_MOST_VARIANTS, _MOST_ACROSS = 6, 7
_MOST_ROWS_IN_VIEW = 40
_OVER_TIME = ("materials_by_time", "processes_by_period", "utilities")
_NOT_IN_TABLES = ("time", "qualities", "pipes", "utilities", "variables", "equations", "rules", "pins")


def to_html(design: Design, result: Result | None = None, findings: Sequence[Finding] = ()) -> str:
    """The drawing, data, decisions, live charts, solver status and studies, in one file."""
    others = _other_data(design)
    answer = _answer(design, result) if result else {"result": None, "charts": [], "answer": []}
    studies = [_study(each, place) for place, each in enumerate(findings)]
    items = [each["item"] for each in (*answer["charts"], *studies) if each["item"]]
    pages = Environment(loader=FileSystemLoader(TEMPLATES), autoescape=True, undefined=StrictUndefined)
    # Bokeh defines a model where it first appears, so the keys must not be sorted.
    pages.policies["json.dumps_kwargs"] = {}
    return pages.get_template("report.html").render(
        design=design,
        goal=goal_phrase(design),
        drawing=flowsheet_svg(design) if has_network(design) or not (result and result.has_design) else "",
        data=list(_data_tables(design, result if result and result.has_design else None)),
        has_overrides=any(map(_is_overridden, design.processes.values())),
        others=writer.block(others) if others else "",
        theme=LIGHT,
        studies=studies,
        items=items,
        bokeh=inline_bokeh() if items else "",
        **answer,
    )


def _study(finding: Finding, place: int) -> dict[str, Any]:
    tables = [each.table for each in finding.listings]
    return {
        "finding": finding,
        "item": finding.draw and json_item(finding.draw(LIGHT), f"study-{place}"),
        "colours": [winner_colour(index, LIGHT) for index in range(len(finding.keys))],
        "short": [each for each in tables if len(each.rows) <= _MOST_ROWS_IN_VIEW],
        "long": [each for each in tables if len(each.rows) > _MOST_ROWS_IN_VIEW],
    }


def _answer(design: Design, result: Result) -> dict[str, Any]:
    # The timeline's parts come one by one, since a page cannot break inside a chart.
    charts = [
        {
            "title": f"{offer.title}: {label}" if len(offer.variants) > 1 else offer.title,
            "item": json_item(draw(LIGHT), f"chart-{name}" + f"-{place}" * bool(place)),
        }
        for name, offer in offers(design, result).items()
        if name != "timeline"
        for place, (label, draw) in enumerate((offer.variants or {"": offer.draw}).items())
        if place < _MOST_VARIANTS
    ]
    found = plain_tables(design, result)
    del found["summary"]
    series = [found.pop(name) for name in _OVER_TIME if name in found]
    return {
        "result": result,
        "status": status_of(design, result),
        "clashes": [label_of(path, design.kind) for path in result.conflict],
        "charts": charts,
        "answer": [part for table in found.values() for part in table.in_parts(_MOST_ACROSS)],
        "series": series,
    }


def _other_data(design: Design) -> Data:
    """What the tables have no column for, such as rules, orders and downtime."""
    written = design.to_data()
    others = {key: written[key] for key in _NOT_IN_TABLES if written.get(key)}
    for path, value in not_in_tables(design):
        if path[0] in ("materials", "equipment", "processes", "choices"):
            put(others, path, value)
    return others


def _is_overridden(process: Process) -> bool:
    uses = process.equipment.values()
    return bool(process.choices) or any(use.model_fields_set - {"notes"} for use in uses)


def _in_force(design: Design, result: Result | None, process: str) -> dict[str, str]:
    """A process's cells, once its options and equipment have had their say."""
    force = InForce(design, process, result)

    def streams(side: str) -> Iterator[str]:
        for material in force.materials(side):
            yield ": ".join(filter(None, (material, span(force.ratios(side, material)))))

    numbers = {
        "duration.fixed": force.durations(),
        "flow.min": [each.min for each in force.flows()],
        "flow.max": [each.max for each in force.flows()],
        **{f"cost.{kind}": force.costs(kind) for kind in ("fixed", "per_flow", "per_run")},
        **{
            f"expansion.{key}": [getattr(each, key) for each in force.expansions()]
            for key in ("initial", "max", "fixed", "per_size")
        },
    }
    defaults = {key: math.inf if key.endswith(".max") else 0 for key in numbers}
    return {
        **{
            key: span(values) * any(each != defaults[key] for each in values)
            for key, values in numbers.items()
        },
        **{side: "; ".join(streams(side)) for side in listing.SIDES},
        "equipment": ", ".join(force.equipment()),
    }


def _cells(design: Design, result: Result | None, row: listing.Row) -> Mapping[str, str]:
    """As written, except where that would give a value that is not in force."""
    path, cells = row.path, dict(row.cells)
    if path[0] != "processes" or not _is_overridden(design.processes[process := str(path[1])]):
        return cells
    if len(path) == 2:
        return cells | _in_force(design, result, process)
    is_option, force = path[-2] == "options", InForce(design, process)
    decision = tuple(map(str, (path if is_option else path[:-2])[1::2]))
    for column, text in row.cells.items():
        key = (column.partition(".")[0],) if is_option else (str(path[-2]), str(path[-1]))
        is_setting = key[0] in AS_A_WHOLE if is_option else column in Stream.model_fields
        if text and is_setting and column != "notes" and not force.counts(decision, key):
            cells[column] = f"{text} (overridden)"
    return cells


def _with_units(design: Design, table: str, row: listing.Row) -> listing.Row:
    units = listing.cell_units(design, table, row)
    cells = {key: f"{row.cells[key]} {unit}" for key, unit in units.items() if unit}
    return listing.Row(row.path, {**row.cells, **cells})


def _data_tables(design: Design, result: Result | None) -> Iterator[Table]:
    """Without the columns that are blank, and the values by period if none changes."""
    for name, title in listing.TITLES.items():
        rows = [_cells(design, result, _with_units(design, name, row)) for row in listing.rows(design, name)]
        columns = [each for each in listing.columns(design, name) if any(row.get(each.key) for row in rows)]
        if name == "periods":
            columns = [each for each in columns if len({row[each.key] for row in rows}) > 1]
        if len(columns) > (name == "periods"):
            yield Table(
                title,
                tuple(column.title for column in columns),
                tuple(column.unit for column in columns),
                tuple(tuple(row.get(column.key, "") for column in columns) for row in rows),
            )
