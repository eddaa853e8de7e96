"""Charts that set methods side by side. A trial is a row of `designer compare --json`."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

from bokeh.models import ColumnDataSource, NumeralTickFormatter

from designer.charts.colours import PALETTE, Theme
from designer.charts.formatting import one_line, percentage, rounded
from designer.charts.style import FILLING, add_hover, add_legend, name_ticks, new_figure

Trial = Mapping[str, Any]
Outline = Sequence[tuple[float, float]]

MEASURES = {
    "relaxation_gap": "Root gap",
    "relaxation": "Relaxation",
    "seconds": "Seconds",
    "nodes": "Nodes",
    "constraints": "Constraints",
    "continuous": "Continuous variables",
    "binaries": "Binaries",
    "area": "Area",
}


def name_of(trial: Trial) -> str:
    return f"{trial['method']}, {trial['form']}"


def points_of(rows: Sequence[tuple[float, float, str, str]]) -> Any:
    """Each row is a point, with the title and the details that it shows under the pointer."""
    columns = enumerate(("x", "y", "title", "details"))
    return ColumnDataSource({name: [row[place] for row in rows] for place, name in columns})


def measure_chart(trials: Sequence[Trial], measure: str, theme: Theme) -> Any:
    """A group of bars for each method, with a bar for each form."""
    methods, forms = (list(dict.fromkeys(trial[key] for trial in trials)) for key in ("method", "form"))
    plot = new_figure(
        "comparison", theme, y_label=MEASURES[measure], x_range=(-0.6, len(methods) - 0.4), **FILLING
    )
    show = percentage if measure == "relaxation_gap" else rounded
    width, entries = min(0.8 / len(forms), 0.1 * len(methods)), {}
    for place, (form, colour) in enumerate(zip(forms, PALETTE, strict=False)):
        own = [trial for trial in trials if trial["form"] == form and trial[measure] is not None]
        source = ColumnDataSource(
            {
                "x": [
                    methods.index(trial["method"]) + (place - (len(forms) - 1) / 2) * width for trial in own
                ],
                "top": [trial[measure] for trial in own],
                "title": [name_of(trial) for trial in own],
                "details": [f"{MEASURES[measure]}: {show(trial[measure])}" for trial in own],
            }
        )
        # The outline keeps a bar of height zero in sight.
        bars = plot.vbar("x", 0.86 * width, "top", source=source, color=colour, line_width=2, name="bars")
        add_hover(plot, theme, bars)
        entries[form] = [bars]
    name_ticks(plot.xaxis[0], {place: _wrapped(method) for place, method in enumerate(methods)})
    plot.xgrid.visible = False
    if measure == "relaxation_gap":
        plot.yaxis.formatter = NumeralTickFormatter(format="0,0.[00]%")
    if not any(trial[measure] and abs(trial[measure]) > 1e-6 for trial in trials):
        plot.y_range.update(start=-0.02, end=1)
    add_legend(plot, theme, entries)
    return plot


def _wrapped(method: str) -> str:
    head, _, tail = method.rpartition("-")
    return f"{head}-\n{tail}" if len(method) > 10 else method


def projection_chart(
    trials: Sequence[Trial],
    pieces: Sequence[tuple[str, Outline]],
    axes: Sequence[str],
    picked: int,
    theme: Theme,
) -> Any:
    """The true regions, with each different projection over them. The picked trial's is filled."""
    plot = new_figure(
        "projections", theme, x_label=axes[0], y_label=axes[1], tools="pan,box_zoom,reset", **FILLING
    )
    groups: dict[tuple[str, ...], list[Trial]] = {}
    for trial in sorted((trial for trial in trials if trial["outline"]), key=lambda trial: trial["area"]):
        groups.setdefault(_signature(trial), []).append(trial)

    entries = {}
    # The tightest is drawn last, so that it shows where edges coincide.
    for alike, colour in reversed(list(zip(groups.values(), cycle(PALETTE)))):
        is_picked = any(trial is trials[picked] for trial in alike)
        first = trials[picked] if is_picked else alike[0]
        title, names = f"Area {rounded(first['area'])}", "\n".join(map(name_of, alike))
        source = _shapes([(title, names, first["outline"])])
        edge = plot.multi_line(
            "xs", "ys", source=source, color=colour, line_width=3 if is_picked else 1.25, name="projection"
        )
        shown = [
            edge,
            *([plot.patches("xs", "ys", source=source, color=colour, alpha=0.14)] if is_picked else []),
        ]
        add_hover(plot, theme, edge)
        more = f" and {len(alike) - 1} more" if len(alike) > 1 else ""
        entries[f"{title}: {name_of(first)}{more}"] = shown
    add_legend(
        plot, theme, {"True regions": _draw_regions(plot, pieces, theme)} | dict(reversed(entries.items()))
    )
    return plot


def _signature(trial: Trial) -> tuple[str, ...]:
    """The same for projections that look the same, whichever corners were found along their edges."""
    reaches = [
        max(across * x + up * y for x, y in trial["outline"]) for across in (-1, 0, 1) for up in (-1, 0, 1)
    ]
    return tuple(f"{round(value, 6) + 0.0:.4g}" for value in (trial["area"], *reaches))


def _shapes(shapes: Sequence[tuple[str, str, Outline]]) -> Any:
    closed = [[*outline, outline[0]] for _, _, outline in shapes]
    return ColumnDataSource(
        {
            "xs": [[x for x, _ in corners] for corners in closed],
            "ys": [[y for _, y in corners] for corners in closed],
            "title": [title for title, _, _ in shapes],
            "details": [details for _, details, _ in shapes],
        }
    )


def _draw_regions(plot: Any, pieces: Sequence[tuple[str, Outline]], theme: Theme) -> list[Any]:
    """A region may be an area, a curve or a single point, and each has to show."""
    source = _shapes([(one_line(name), "Feasible designs", outline) for name, outline in pieces])
    areas = plot.patches(
        "xs", "ys", source=source, color=theme.ink, fill_alpha=0.3, line_width=3, name="regions"
    )
    points = [
        (*outline[0], one_line(name), "A feasible design")
        for name, outline in pieces
        if len({(round(x, 6), round(y, 6)) for x, y in outline}) == 1
    ]
    dots = points_of(points)
    drawn = [areas, *([plot.scatter("x", "y", source=dots, color=theme.ink, size=8)] if points else [])]
    add_hover(plot, theme, *drawn)
    return drawn


def iteration_chart(trial: Trial, goal: str, theme: Theme) -> Any:
    """The bound and the best design after each cut or each master problem."""
    is_cutting = trial["method"] == "cutting-planes"
    noun, first = ("Cuts", 0) if is_cutting else ("Iteration", 1)
    last = first + len(trial["iterations"]) - 1
    plot = new_figure(
        "iterations", theme, x_label=noun, y_label=goal, x_range=(first - 0.5, last + 0.5), **FILLING
    )
    plot.xaxis.ticker.update(min_interval=1)
    entries = {}
    for key, label, colour, size in (
        ("best", "Best design", PALETTE[1], 13),
        ("bound", "Bound", PALETTE[0], 7),
    ):
        steps = [
            (number, step[key], f"{noun}: {number}", f"{label}: {rounded(step[key], 6)}")
            for number, step in enumerate(trial["iterations"], first)
            if step[key] is not None
        ]
        source = points_of(steps)
        if steps:
            dots = plot.scatter("x", "y", source=source, color=colour, size=size, name=key)
            entries[label] = [plot.line("x", "y", source=source, color=colour, line_width=2), dots]
            add_hover(plot, theme, dots)
    if (objective := trial["objective"]) is not None:
        label = "Optimum" if trial["status"] == "optimal" else "Best found"
        level = plot.line([first - 0.5, last + 0.5], [objective] * 2, color=theme.muted, line_dash="dashed")
        entries[f"{label}: {rounded(objective, 6)}"] = [level]
    add_legend(plot, theme, entries)
    return plot
