"""Processes and their options."""

from __future__ import annotations

import math
from typing import Annotated, Any

from pydantic import BeforeValidator, StrictBool

from designer.design.declaring import FRACTION, NOT_NEGATIVE, OVER_TIME, PLANNING, POSITIVE, SCHEDULE, setting
from designer.design.dimensions import AMOUNT, FLOW, MONEY, PRICE, TIME
from designer.design.fields import Item, Limit, Number, Range, Series, SeriesRange, Texts, Whole
from designer.design.schema.batches import Length
from designer.design.schema.heat import Duty
from designer.design.schema.mixtures import Reaction, Split
from designer.design.schema.money import Capital, capital_setting, impacts_setting
from designer.design.schema.variables import Variable

_RUNNING: dict[str, Any] = {"hint": "Whenever it runs.", "allowed": NOT_NEGATIVE}

_STRETCH: dict[str, Any] = {
    "dimension": TIME,
    "allowed": NOT_NEGATIVE,
    "only": OVER_TIME,
    "group": "Limits",
    "blank": "any time",
    "since": 2,
}


def _limits_on(what: str) -> dict[str, Any]:
    return {
        "least": (f"{{owner}}'s {what} must be", f"{{owner}}'s least {what}"),
        "most": (f"{{owner}}'s {what} is", f"{{owner}}'s largest {what}"),
    }


class Stream(Item):
    ratio: Series | None = setting(
        None,
        "Ratio",
        AMOUNT / FLOW,
        "For each unit of flow. Leave it empty to set the stream by an equation.",
        allowed=NOT_NEGATIVE,
        blank="by equation",
    )
    min: Number = setting(
        0.0, "Amount min", AMOUNT, **_RUNNING, least=_limits_on("{stream}")["least"], column="Min"
    )
    max: Limit = setting(
        math.inf, "Amount max", AMOUNT, **_RUNNING, most=_limits_on("{stream}")["most"], column="Max"
    )
    cost: Number = setting(0.0, "Cost", PRICE)
    delay: Number | None = setting(
        None, "Delay", TIME, "From the start of the batch.", NOT_NEGATIVE, SCHEDULE, blank="duration"
    )
    """An output arrives this long after its batch starts, by default when it ends."""
    split: Split | None = setting(None, "Takes a set share", prefix="Split", column=None, since=2)
    """The share of the pool that an output takes, see [Mixtures](#mixtures)."""

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"ratio": short}


class ProcessCost(Item):
    fixed: Number = setting(0.0, "Fixed cost", MONEY)
    """Paid once if installed, or with `economics` each year."""
    capital: Capital | None = capital_setting()
    """A number, or a curve of the size. See [Capital and the year](#capital-and-the-year)."""
    per_flow: Number = setting(0.0, "Cost per flow", MONEY / FLOW)
    per_run: Number = setting(
        0.0,
        "Cost per run",
        MONEY,
        when={"planning": {"label": "Cost per period"}, "schedule": {"label": "Cost per batch"}},
    )
    """For each period or batch that it runs."""
    per_start: Number = setting(
        0.0, "Cost per start", MONEY, "Each time it is switched on.", NOT_NEGATIVE, OVER_TIME, since=2
    )
    formula: str | None = setting(
        None,
        "Cost formula",
        MONEY,
        names="expression",
        blank="e.g. 2*flow^0.6",
        demand=("{owner}'s cost formula must have a value", "{owner}'s cost formula"),
    )
    """For each period or batch that it runs."""


class Expansion(Item):
    initial: Number = setting(0.0, "Initial capacity", FLOW, allowed=NOT_NEGATIVE, column="Initial capacity")
    max: Limit = setting(
        math.inf,
        "Most added",
        FLOW,
        "In one period.",
        allowed=NOT_NEGATIVE,
        most=("{owner} grows in a period by", "{owner}'s largest expansion"),
        column="Max expansion",
    )
    fixed: Number = setting(0.0, "Cost to expand", MONEY, "Each time it grows.", title="Expansion fixed cost")
    per_size: Number = setting(0.0, "Cost per size", MONEY / FLOW)
    capital: Capital | None = capital_setting("Of the size added, paid in that period.")
    lead: Whole = setting(
        0,
        "Lead time",
        hint="Periods until what is added can be used.",
        allowed=NOT_NEGATIVE,
        least=("the lead time of {owner}'s expansions is", "{owner}'s lead time"),
        blank="0",
        since=2,
    )
    module: Number | None = setting(
        None,
        "Module",
        FLOW,
        "It grows by whole multiples of this.",
        allowed=POSITIVE,
        demand=("{owner} must grow by whole modules", "{owner}'s whole modules"),
        blank="any amount",
        since=2,
    )


class EquipmentUse(Item):
    """What differs when a batch runs on one type of equipment."""

    duration: Length | None = setting(None, "Duration", TIME, allowed=POSITIVE, blank="the same")
    flow: SeriesRange | None = setting(None, "Batch size", FLOW, **_RUNNING, **_limits_on("batch on {name}"))
    cost: ProcessCost = setting(ProcessCost.model_construct(), "Added costs")


class UtilityUse(Item):
    fixed: Number = setting(0.0, "While it runs", AMOUNT, allowed=NOT_NEGATIVE)
    per_flow: Number = setting(0.0, "Per flow", AMOUNT / FLOW, allowed=NOT_NEGATIVE)

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"fixed": short}


def _equipment_by_name(written: Any) -> Any:
    if isinstance(written, str | int):
        written = [written]
    if isinstance(written, list) and all(isinstance(name, str | int) for name in written):
        return {str(name): {} for name in written}
    return written


class Body(Item):
    """The keys that a process and its options share. `hierarchy.Built` holds what they come to."""

    inputs: dict[str, Stream] = setting({}, "Inputs", names="materials", verb="takes", prefix="Input {name}")
    """Material: a ratio, or a stream."""
    outputs: dict[str, Stream] = setting(
        {}, "Outputs", names="materials", verb="makes", prefix="Output {name}"
    )
    """Material: a ratio, or a stream."""
    flow: SeriesRange | None = setting(
        None,
        "Flow",
        FLOW,
        **_RUNNING,
        **_limits_on("flow"),
        group="Limits",
        when={"schedule": {"label": "Batch size", **_limits_on("batch")}},
    )
    """It holds while the process runs. An idle process has no streams."""
    size: Range | None = setting(
        None,
        "Size",
        FLOW,
        "The flow that it is built for. The solver picks it.",
        allowed=NOT_NEGATIVE,
        **_limits_on("size"),
        group="Limits",
        since=2,
    )
    availability: Series | None = setting(
        None,
        "Availability",
        hint="The share of its size that it can use at each time.",
        allowed=NOT_NEGATIVE,
        demand=("{owner} runs only as far as it is available", "{owner}'s availability"),
        group="Limits",
        blank="1",
        since=2,
    )
    min_up: Number | None = setting(
        None,
        "Runs for at least",
        **_STRETCH,
        hint="Once it has started.",
        title="Least running time",
        least=("once started, {owner} runs for", "{owner}'s least running time"),
    )
    min_down: Number | None = setting(
        None,
        "Rests for at least",
        **_STRETCH,
        hint="Once it has stopped.",
        title="Least resting time",
        least=("once stopped, {owner} rests for", "{owner}'s least resting time"),
    )
    cost: ProcessCost = setting(ProcessCost.model_construct(), "Costs")
    duration: Length | None = setting(None, "Duration", TIME, allowed=POSITIVE, only=SCHEDULE)
    """The length of a batch: a number, or `{fixed, per_flow}`."""
    wait: Limit | None = setting(
        None,
        "May wait",
        TIME,
        "How long a finished batch may stay in its unit. Type inf for no limit.",
        allowed=NOT_NEGATIVE,
        only=SCHEDULE,
        most=("a batch of {owner} may wait", "{owner}'s longest wait"),
        blank="0",
        since=2,
    )
    """How long a finished batch may stay in its unit, by default 0. `.inf` is no limit."""
    equipment: Annotated[dict[str, EquipmentUse], BeforeValidator(_equipment_by_name)] = setting(
        {}, "Equipment", only=SCHEDULE, names="equipment", verb="runs on", prefix="{name}"
    )
    """A name, a list of names, or name: `{duration, flow, cost}`."""
    expansion: Expansion | None = setting(
        None, "Capacity is built over time", only=PLANNING, prefix="Expansion"
    )
    equations: Texts = setting((), "Equations", names="equation")
    """They hold while it runs, which in steady state is whenever it is installed."""
    uses: dict[str, UtilityUse] = setting({}, "Utilities", names="utilities", verb="uses", prefix="{name}")
    """Utility: an amount, or `{fixed, per_flow}`, drawn for as long as it runs."""
    heat: dict[str, Duty] = setting({}, "Heat", since=2, prefix="{name}")
    """Name: a duty, see [Heat](#heat)."""
    removal: dict[str, Number] = setting(
        {},
        "{name}",
        hint="The fraction removed, from 0 to 1.",
        allowed=FRACTION,
        names="qualities",
        verb="removes",
        title="Removal of {name}",
        group="Removal",
        blank="0",
    )
    """Quality: how much of it is removed."""
    yields: dict[str, Number] = setting(
        {},
        "{name}",
        hint="Shares by mass. The mixtures taken in become this.",
        allowed=NOT_NEGATIVE,
        names="components",
        verb="yields",
        title="Yield of {name}",
        group="Yields",
        blank="0",
        since=2,
    )
    """Component: share by mass. The pool takes this composition, and keeps its mass."""
    reactions: dict[str, Reaction] = setting({}, "Reactions", prefix="Reaction {name}", since=2)
    """Name: reaction. They take place in the order written."""
    variables: dict[str, Variable] = setting(
        {}, "Variables", hint="Its own unknowns, such as a temperature.", prefix="Variable {name}", since=2
    )
    """Name: variable. Each has a value while the process runs, and is `P.name` from outside."""
    impacts: dict[str, Number] = impacts_setting(FLOW, "For each unit of flow. A credit is negative.")
    """Impact: what each amount of flow counts towards it."""
    choices: dict[str, ProcessChoice] = setting({}, "Choices")
    """See [Choices](#choices)."""


class ProcessChoice(Item):
    each_time: StrictBool = setting(
        False,
        "Choose anew each time",
        hint="For a mode of running. Fixed costs and capital are paid for each option that is ever taken.",
        when={
            "planning": {"label": "Choose anew in each period"},
            "schedule": {"label": "Choose anew for each batch"},
        },
        since=2,
    )
    """See [Options for each time](#options-for-each-time)."""
    options: dict[str, Body] = setting({}, "Options")


class Process(Body):
    required: StrictBool = setting(
        False,
        "Must be installed",
        demand=("{owner} is required", "the need for {owner}"),
        column="Required",
        group="Limits",
    )
    continuous: StrictBool = setting(
        False,
        "Runs continuously",
        hint="Step by step instead of in batches. Its flow is then a rate.",
        only=SCHEDULE,
        column="Continuous",
        since=2,
    )
    """See [Continuous processes](#continuous-processes)."""
