"""An answer as an audience sees it, and one page with such a slide for every position of two sliders."""

import itertools
import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from designer.charts.accounts import a_year, impact_figures, money_figures
from designer.charts.colours import theme_for
from designer.charts.heat.grid import grid_scene, has_grid
from designer.charts.status import status_of
from designer.charts.svg import flowsheet_svg, scene_svg
from designer.design.checks import require_solvable
from designer.design.edits import set_values
from designer.design.messages import listed
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.exchange.kinds import Exported
from designer.exchange.sliders import scales_of
from designer.resources import TEMPLATES
from designer.solving.jobs import JobFailed, Watch
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings

SECONDS_EACH = 10.0
_MOST_SLIDES, _MOST_FIGURES = 500, 5


@dataclass(frozen=True)
class Slide:
    """`figures` are (name, value), with the goal first."""

    picture: str
    status: str
    label: str
    sentence: str
    figures: tuple[tuple[str, str], ...] = ()


def slide(
    design: Design, values: Mapping[Path, float], settings: Settings, dark: bool, *, watch: Watch
) -> Slide:
    try:
        changed = set_values(design, values)
        require_solvable(changed)
        limited = replace(settings, time_limit=settings.time_limit or SECONDS_EACH)
        result = solve_here(changed, limited, watch=Watch(stop_requested=watch.stop_requested))
    except DesignError as error:
        return Slide(
            flowsheet_svg(design, dark=dark), "refused", "Cannot be solved", error.problems[0].message
        )
    status, theme = status_of(changed, result), theme_for(dark)
    if not result.has_design:
        return Slide(
            flowsheet_svg(changed, dark=dark),
            status.code,
            status.label,
            status.sentence,
            status.figures[:1] * result.relaxed,
        )
    gap = [each for each in status.figures if each[0] == "Gap" and result.status != "optimal"]
    money = [each for each in money_figures(changed, result) if each.name != "Margin"]
    if not changed.goal.maximize:  # nothing is earned, so there is no return to show
        money = [each for each in money if each.name not in ("NPV", "IRR", "Payback")]
    others = [(each.name + a_year(changed), each.text) for each in impact_figures(changed, result)]
    others += [(each.name, each.text) for each in money]
    figures = dict([status.figures[0], *gap]) | {
        name: value for name, value in others if value != status.figures[0][1]
    }
    picture = (
        scene_svg(grid_scene(changed, result, theme), theme, "Grid diagram")
        if has_grid(changed)
        else flowsheet_svg(changed, result, dark=dark)
    )
    return Slide(picture, status.code, status.label, status.sentence, tuple(figures.items())[:_MOST_FIGURES])


def slides_file(design: Design, settings: Settings, *, watch: Watch) -> Exported:
    """Reports (done, all) after each slide."""
    every = scales_of(design)
    scales, still = every[:2], every[2:]
    if (count := math.prod(len(each.values) for each in scales)) > _MOST_SLIDES:
        raise DesignError(
            f"The sliders have {count:,} positions together, of at most {_MOST_SLIDES}. Use larger steps."
        )
    slides = []
    for values in itertools.product(*(each.values for each in scales)):
        slides.append(
            slide(
                design,
                {each.path: value for each, value in zip(scales, values, strict=True)},
                settings,
                False,
                watch=watch,
            )
        )
        if watch.stop_requested():
            raise JobFailed("The export was stopped.")
        watch.report((len(slides), count))
    pages = Environment(loader=FileSystemLoader(TEMPLATES), autoescape=True, undefined=StrictUndefined)
    page = pages.get_template("slides.html").render(
        design=design, scales=scales, slides=list(map(asdict, slides)), theme=theme_for(False)
    )
    notes = (
        [f"Only the first two sliders move. {listed(each.label for each in still)} stay as in the design."]
        if still
        else []
    )
    if unproved := sum(each.status in ("feasible", "no_solution") for each in slides):
        notes.append(f"{unproved} of the {count} answers are not proved, and say so.")
    return Exported(page.encode(), tuple(notes))
