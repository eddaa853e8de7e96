"""Builds the whole model."""

from collections.abc import Sequence

from pyomo.core import ConcreteModel

from designer.builder.algebra import Writer, add_equation
from designer.builder.changeovers import add_changeovers
from designer.builder.choices import add_choices
from designer.builder.clock import Clock
from designer.builder.counting import add_capacity
from designer.builder.dominance import drop_dominated
from designer.builder.equipment import add_occupancy, add_units
from designer.builder.even_flows import add_even_flows
from designer.builder.events import add_durations, add_instants
from designer.builder.goal import add_goal
from designer.builder.materials import add_balances, add_material, add_pipes
from designer.builder.mixtures import add_mixtures
from designer.builder.pinned import add_pins
from designer.builder.plant import Hold, Model
from designer.builder.processes import add_process
from designer.builder.qualities import add_qualities
from designer.builder.rules import add_rules
from designer.builder.scope import Scope
from designer.builder.source_tracking import track_sources, tracking_order
from designer.builder.totals import add_totals, declare_totals
from designer.builder.utilities import add_utilities
from designer.builder.variants import Variant, variants_of
from designer.design.checks import require_solvable
from designer.design.checks.continuous_time import USE_A_GRID
from designer.design.problems import DesignError, Problem
from designer.design.schema import Design
from designer.design.stated_times import grid_step


def build(
    design: Design,
    tighten: bool = False,
    hold: Hold | None = None,
    every_option: bool = False,
    events: Sequence[int] | None = None,
) -> Model:
    """The nested GDP of a design. Variables have only the bounds that the user declared on them.

    `hold` may add rows of its own, such as fixed sizes. Nothing is then assumed of what is never worse.
    `every_option` keeps those that are never better for this goal and these numbers, but may be for others.
    Continuous time that lies on no grid needs `events`: how many there are between each anchor and the next.
    """
    require_solvable(design)
    if events is None and grid_step(design) is None:
        message = (
            f"This takes one model of the whole schedule, and continuous time has many. First {USE_A_GRID}."
        )
        raise DesignError(Problem(message, ("time", "step"), "blocker"))
    clock = Clock.of(design) if events is None else Clock.of_events(design, events)
    variants = {name: variants_of(design, name) for name in design.processes}
    if tighten and hold is None and not every_option:
        drop_dominated(design, variants)

    model = Model(design, tighten, Scope(ConcreteModel(name="design")), clock, Writer)
    add_plant(model, variants)
    add_rules(model)
    add_goal(model)
    if hold is not None:
        model.ceilings.clear()
        hold(model)
    model.top.close()
    return model


def add_plant(model: Model, variants: dict[str, Variant]) -> None:
    """All but the rules and the goal. The solver's model and the typeset one both come from this."""
    design = model.design
    for name, variable in design.variables.items():
        source = ("variables", name, "max")
        model.variables[name] = model.top.variable(
            "x", (name,), source, variable.min, variable.max, variable.integer
        )
    declare_totals(model)
    if not model.timeline.is_grid:
        add_instants(model)
    for name in design.materials:
        add_material(model, name)
    add_pipes(model)
    for name in design.equipment:
        add_units(model, name)
    for name, variant in variants.items():
        add_process(model, name, variant)
    add_mixtures(model)
    if (order := tracking_order(model)) is not None:
        track_sources(model, order)
    else:
        add_qualities(model)
    for write in model.deferred:
        write()
    add_choices(model)
    for index, text in enumerate(design.equations):
        add_equation(model, model.top, (index + 1,), ("equations", index), text)

    add_balances(model)
    add_even_flows(model)
    add_occupancy(model)
    if not model.timeline.is_grid:
        add_durations(model)
    add_changeovers(model)
    add_pins(model)
    if model.tighten:
        add_capacity(model)
    add_utilities(model)
    add_totals(model)
