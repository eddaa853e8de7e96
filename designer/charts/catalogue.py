"""Which charts suit an answer, by name, with the most useful first."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from designer.charts import economics
from designer.charts.accounts import appraisal, unit_costs
from designer.charts.amounts import cost_figure, variable_figure
from designer.charts.colours import Theme
from designer.charts.facts import has_network
from designer.charts.flowsheet import flowsheet_scene
from designer.charts.formatting import with_unit
from designer.charts.gantt import add_gantt, working_time
from designer.charts.heat.curves import Curves, by_time
from designer.charts.heat.grid import grid_scene, has_grid
from designer.charts.lanes import Lanes
from designer.charts.profiles import (
    add_capacities,
    add_tanks,
    add_trades,
    add_utilities,
    by_period,
    tanks_of,
    time_extent,
    trades_of,
)
from designer.charts.sankey.drawing import sankey_variants
from designer.charts.scene.figure import scene_figure
from designer.charts.scene.shapes import Scene
from designer.charts.tree import tree_scene
from designer.design.hierarchy import decisions
from designer.design.schema import Design
from designer.result import Result

Section = Callable[[Lanes, Design, Result], None]

SIZES = ("processes", "equipment", "tanks")
HEAT = ("heat", "pinches", "duties")
OVER_TIME = ("timeline", "gantt", "capacity", "tanks", "trade", "utilities")
_MANY_PROCESSES = 25


@dataclass(frozen=True)
class Offer:
    """A chart that is not drawn until it is wanted. `tables` name the numbers behind it.

    `variants` are the ways to draw it, by label, such as one for each period. `draw` is the first of them.
    The app shows the charts of one `board` together.
    """

    title: str
    draw: Callable[[Theme], Any]
    tables: tuple[str, ...]
    variants: Mapping[str, Callable[[Theme], Any]] = field(default_factory=dict)
    board: str = ""

    @classmethod
    def of(cls, title: str, variants: Mapping[str, Callable[[Theme], Any]], *tables: str) -> "Offer":
        return cls(title, next(iter(variants.values())), tables, variants)


def offers(design: Design, result: Result) -> dict[str, Offer]:
    found: dict[str, Offer] = {}
    if result.has_design:
        found |= _over_time(design, result) if design.kind != "steady" else {}
        if has_grid(design):
            found["grid"] = _of_scene("Grid diagram", partial(grid_scene, design, result), "processes", 0.7)
        chosen = partial(flowsheet_scene, design, result, only_used=True)
        plant = {"plant": _of_scene("Chosen plant", chosen, "processes", 0.6)}
        found |= plant if len(design.processes) > _MANY_PROCESSES and result.processes else {}
        if has_network(design):
            found["flowsheet"] = Offer("Flowsheet", partial(flowsheet, design, result), SIZES)
        found |= plant if design.instances and result.processes else {}
        found |= _of_heat(design, result)
        if decisions(design):
            found["decisions"] = _of_scene("Decisions", partial(tree_scene, design, result), "decisions", 0.8)
        if any(share.item != "Goal" or share.kind != design.goal.expression for share in result.breakdown):
            found["costs"] = Offer("Costs", partial(cost_figure, design, result), ("costs",))
        found |= _economics(design, result) | _impacts(design, result)
        # A schedule of plain materials has its Gantt chart to tell where they go.
        if (design.components or design.kind != "schedule") and (measures := sankey_variants(design, result)):
            found["sankey"] = Offer.of("Sankey", measures, "component_amounts", "streams")
    if result.variables:
        variables = {
            "variables": Offer("Variables", partial(variable_figure, design, result), ("variables",))
        }
        found = found | variables if has_network(design) else variables | found
    return found


def flowsheet(design: Design, result: Result | None, theme: Theme) -> Any:
    return scene_figure(flowsheet_scene(design, result, theme), "Flowsheet", theme)


def _of_heat(design: Design, result: Result) -> dict[str, Offer]:
    charts = {"composite": ("Composite curves", Curves.composite)}
    charts |= {"grand_composite": ("Grand composite", Curves.grand_composite)} if design.heat else {}
    return {
        name: Offer.of(title, variants, *HEAT)
        for name, (title, draw) in charts.items()
        if (variants := by_time(design, result, draw))
    }


def _of_scene(title: str, scene: Callable[[Theme], Scene], table: str, least_scale: float) -> Offer:
    return Offer(title, partial(_scene_figure, scene, title, least_scale), (table,))


def _scene_figure(scene: Callable[[Theme], Scene], title: str, least_scale: float, theme: Theme) -> Any:
    return scene_figure(scene(theme), title, theme, least_scale)


def _economics(design: Design, result: Result) -> dict[str, Offer]:
    if (money := appraisal(design, result)) is None:
        return {}
    found = {}
    if money.investments:
        draw = partial(economics.capital_figure, design, result, money)
        found["capital"] = Offer("Capital by unit", draw, ("capital",))
    if money.cash_flows:
        found["cash_flow"] = Offer(
            "Cash flow", partial(economics.cash_flow_figure, design, money), ("cash_flow",)
        )
    if money.yearly:
        title = "Income and costs in a year" if design.economics else "Income and costs"
        found["income"] = Offer(title, partial(economics.yearly_figure, design, money), ("income_and_costs",))
    if costs := {product: cost for product, cost in unit_costs(design, result).items() if cost.shares}:
        variants = {
            product: partial(economics.unit_cost_figure, product, cost) for product, cost in costs.items()
        }
        found["product_cost"] = Offer.of("Cost of product, by cause", variants, "product_costs")
    return {name: replace(offer, board="economics") for name, offer in found.items()}


def _impacts(design: Design, result: Result) -> dict[str, Offer]:
    return {
        f"impact_{number}": Offer(
            f"{name} by source",
            partial(economics.impact_figure, design, result, name),
            ("impact_sources",),
            board="impacts",
        )
        for number, name in enumerate(result.impacts, 1)
    }


def _over_time(design: Design, result: Result) -> dict[str, Offer]:
    is_schedule = design.kind == "schedule"
    has_units = any(units.count for units in result.equipment.values())
    parts: list[tuple[str, str, Section, tuple[str, ...], object]] = [
        ("gantt", "Gantt", add_gantt, ("batches", "changeovers", "orders", "equipment"), has_units),
        (
            "capacity",
            "Rates" if is_schedule else "Capacity",
            add_capacities,
            ("processes_by_period",),
            by_period(design, result),
        ),
        ("tanks", "Tanks", add_tanks, ("tanks", "materials_by_time"), tanks_of(result)),
        ("trade", "Purchases and sales", add_trades, ("materials_by_time",), trades_of(result)),
        ("utilities", "Utilities", add_utilities, ("utilities",), result.utilities),
    ]
    charts = {
        name: (title, [section], tables) for name, title, section, tables, has_data in parts if has_data
    }
    if len(charts) > 1:
        together = [section for _, (section,), _ in charts.values()]
        behind = tuple(dict.fromkeys(table for *_, tables in charts.values() for table in tables))
        charts = {"timeline": ("Schedule" if is_schedule else "Plan", together, behind), **charts}
    return {
        name: Offer(title, partial(_time_figure, design, result, title, sections), tables)
        for name, (title, sections, tables) in charts.items()
    }


def _time_figure(
    design: Design, result: Result, title: str, sections: Sequence[Section], theme: Theme
) -> Any:
    lanes = Lanes(theme, time_extent(design))
    for section in sections:
        section(lanes, design, result)
    is_planning = design.kind == "planning"
    plot = lanes.figure(title, with_unit("Period" if is_planning else "Time", design.units.time))
    plot.tags = lanes.tags
    if not is_planning and (end := working_time(design, result)) < result.times[-1]:
        margin = min(-lanes.extent[0], end / 40)
        plot.x_range.update(start=-margin, end=end + margin, bounds=lanes.extent)
    plot.xaxis.ticker.min_interval = 1 if is_planning else 0
    return plot
