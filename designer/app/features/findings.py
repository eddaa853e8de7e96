"""What the studies of trade-offs, risk and prices need beside starting: their choices, spreads and charts."""

from collections.abc import Callable
from typing import Any

from designer.app.commands import command
from designer.app.features.studies import studies_of
from designer.app.workspace import Workspace
from designer.design import edits
from designer.design.checks import uncertainty
from designer.design.labels import unit_at
from designer.studies.naming import number_name


@command("findings.choices", background=True)
def choices(workspace: Workspace) -> dict[str, Any]:
    from designer.studies.break_even import sold_materials
    from designer.studies.fronts.tracing import criteria

    design = workspace.design
    paths = {key: edits.setting_path(design, key) for key in design.uncertain}
    return {
        "criteria": criteria(design),
        "products": sold_materials(design),
        "spreads": [
            {"key": key, "label": number_name(design, path), "unit": unit_at(design, path)}
            for key, path in paths.items()
        ],
        "oddsFault": next((each.message for each in uncertainty.warnings(design)), ""),
    }


@command("findings.set_spread")
def set_spread(workspace: Workspace, key: str, spread: dict[str, Any] | None) -> None:
    design = workspace.design
    name = number_name(design, edits.setting_path(design, key))
    stated = spread and {
        part: value for part, value in spread.items() if value is not None and value is not False
    }
    changed = edits.set_value(design, ("uncertain", key), stated)
    workspace.edit(f"{'Delete' if spread is None else 'Set'} the spread of {name}", changed)


@command("findings.chart", background=True)
def chart(workspace: Workspace, kind: str, dark: bool) -> dict[str, Any] | None:
    study = studies_of(workspace).last.get(kind)
    if study is None or (finding := study.view.finding) is None or finding.draw is None:
        return None
    return workspace.compute(_draw, finding.draw, len(finding.keys), dark)


def _draw(draw: Callable[[Any], Any], designs: int, dark: bool) -> dict[str, Any]:
    from bokeh.embed import json_item

    from designer.charts.colours import theme_for
    from designer.charts.sweep import winner_colour

    theme = theme_for(dark)
    return {
        "item": json_item(draw(theme)),
        "colours": [winner_colour(index, theme) for index in range(designs)],
    }
