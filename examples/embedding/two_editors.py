"""Two designs side by side in a Panel page of your own: panel serve two_editors.py"""

from pathlib import Path

import panel

import designer

design = designer.load(Path(__file__).parents[1] / "process-selection.yaml")
base, variant = designer.Editor(design=design, height=560), designer.Editor(design=design, height=560)


def comparison(first: designer.Result | None, second: designer.Result | None) -> str:
    if not (first and second) or first.objective is None or second.objective is None:
        return "Solve both to compare them."
    return f"The second earns {second.objective - first.objective:,.2f} more."


def start_again(_click: object) -> None:
    variant.param.update(design=base.design, result=base.result)


copy = panel.widgets.Button(label="Copy the first to the second", on_click=start_again)
verdict = panel.pane.Str(panel.bind(comparison, base.param.result, variant.param.result))
panel.Column(panel.Row(copy, verdict), base, variant, sizing_mode="stretch_width").servable()
