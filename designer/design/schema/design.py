"""The design as a whole: its time, its goal, and what spans the plant."""

from __future__ import annotations

import marshal
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import PrivateAttr, StrictBool, ValidationInfo, WrapValidator

from designer.design.declaring import PLANNING, POSITIVE, SCHEDULE, setting
from designer.design.dimensions import MONEY, TIME
from designer.design.exercise import Exercise
from designer.design.fields import Item, Number, Series, Texts, Whole
from designer.design.layout import Layout
from designer.design.schema.batches import PinnedBatch
from designer.design.schema.blocks import Instance
from designer.design.schema.equipment import Equipment, Utility
from designer.design.schema.heat import Recovery
from designer.design.schema.materials import Material, Pipe
from designer.design.schema.mixtures import Component
from designer.design.schema.money import Economics, Impact
from designer.design.schema.processes import Process
from designer.design.schema.showing import Slider
from designer.design.schema.uncertainty import Scenario, Spread
from designer.design.schema.variables import Variable

FORMATS = (1, 2)
FORMAT = FORMATS[0]
"""What a design is written in until it uses something newer."""
SHORT_GOALS = {"profit": "maximize", "cost": "minimize", "makespan": "minimize", "npv": "maximize"}
NO_BEARING = (
    "format",
    "name",
    "units",
    "blocks",
    "instances",
    "scenarios",
    "uncertain",
    "sliders",
    "exercise",
    "layout",
)
"""The sections that no model reads. The parts of blocks stand among the other items."""


class Units(Item):
    amount: str = setting("", "Amount", blank="e.g. kg")
    time: str = setting("", "Time", blank="e.g. h")
    money: str = setting("", "Money", blank="e.g. $")
    temperature: str = setting("", "Temperature", blank="e.g. °C", since=2)
    heat: str = setting("", "Heat", blank="e.g. kW", since=2)
    """The unit of every duty."""


def _step(written: Any, read: Any, info: ValidationInfo) -> Any:
    is_parameter = info.context and info.context["parameter"]("continuous") is not None
    return written if written == "continuous" and not is_parameter else read(written)


_Step = Annotated[float | Literal["continuous"], Number.__metadata__[0], WrapValidator(_step)]


class Time(Item):
    periods: Whole | None = setting(None, "Periods", allowed=POSITIVE, only=PLANNING)
    discount: Number = setting(
        0.0, "Discount rate", hint="Such as 8% a period, from the second on.", only=PLANNING
    )
    """Such as 0.08 for 8% a period."""
    horizon: Number | None = setting(
        None, "Horizon", TIME, allowed=POSITIVE, only=SCHEDULE, most=("the schedule lasts", "the horizon")
    )
    step: _Step = setting(
        1.0, "Time step", TIME, "A number, or “continuous” for no grid.", allowed=POSITIVE, only=SCHEDULE
    )
    """See [Continuous time](#continuous-time)."""


class Goal(Item):
    """`profit`, `cost`, `makespan` and `npv` are short for maximising or minimising that name."""

    minimize: str | None = setting(None, "Expression", names="expression")
    maximize: str | None = setting(None, "Expression", names="expression")

    @classmethod
    def expand(cls, short: Any) -> Any:
        if not isinstance(short, str) or short not in SHORT_GOALS:
            raise ValueError("the goal is profit, cost, makespan, npv, {minimize: ...} or {maximize: ...}")
        return {SHORT_GOALS[short]: short}

    @property
    def expression(self) -> str:
        return self.maximize or self.minimize or ""


class OptionCost(Item):
    fixed: Number = setting(0.0, "Fixed cost", MONEY)
    capital: Number = setting(0.0, "Capital", MONEY, since=2)
    """One number, as such an option has no size."""


class Option(Item):
    processes: Texts = setting((), "Processes", names="processes", verb="lists")
    """A process that options list is installed if and only if one of them is taken."""
    cost: OptionCost = setting(OptionCost.model_construct(), "Costs")
    equations: Texts = setting((), "Equations", names="equation")
    choices: dict[str, Choice] = setting({}, "Choices")


class Choice(Item):
    options: dict[str, Option] = setting({}, "Options")


class Block(Item):
    """Only read as it is written: its numbers are worked out wherever it is placed."""

    ports: Texts = setting((), "Ports", since=2)
    """Those of its materials that can be joined to materials outside."""
    parameters: dict[str, Series] = setting({}, "Parameters", since=2)
    """The values that an instance has unless it gives its own."""
    materials: dict[str, Material] = setting({}, "Materials", since=2)
    pipes: tuple[Pipe, ...] = setting((), "Pipes", since=2)
    equipment: dict[str, Equipment] = setting({}, "Equipment", since=2)
    processes: dict[str, Process] = setting({}, "Processes", since=2)
    instances: dict[str, Instance] = setting({}, "Placed blocks", since=2)
    choices: dict[str, Choice] = setting({}, "Choices", since=2)
    variables: dict[str, Variable] = setting({}, "Variables", since=2)
    equations: Texts = setting((), "Equations", since=2)
    rules: Texts = setting((), "Rules", since=2)
    layout: Layout = setting(Layout.model_construct(), "Layout", since=2)


@dataclass(frozen=True, eq=False)
class Source:
    """The text that a design was read from, for its comments and lines. It has no part in equality."""

    text: str = ""
    newline: str = "\n"
    guessed_encoding: bool = False
    edited: bool = False

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Source)


class Design(Item):
    format: int = setting(FORMAT, "Format")
    """1 or 2, see [Formats](#formats)."""
    name: str = setting("", "Name", blank="Untitled")
    units: Units = setting(
        Units.model_construct(),
        "Units",
        hint="A number typed with a unit, such as 90 min, is converted to these.",
        prefix="Unit of",
    )
    time: Time | None = setting(None, "Kind of time")
    """See [Time](#time)."""
    goal: Goal = setting(Goal.model_construct(maximize="profit"), "Goal")
    """`profit` (default), `cost` (minus profit), `makespan`, `npv`, `{minimize: ...}`, `{maximize: ...}`."""
    economics: Economics | None = setting(
        None, "Count money by the year", hint="Capital is then spread over the plant's life.", since=2
    )
    """See [Capital and the year](#capital-and-the-year)."""
    impacts: dict[str, Impact] = setting(
        {}, "Impacts", hint="Emissions, water or anything else to count, price or cap.", since=2
    )
    """See [Impacts](#impacts)."""
    parameters: dict[str, Series] = setting(
        {}, "Parameters", hint="Named numbers or series, which any other number may use."
    )
    """Name: number, or a list with one for each time. They may use each other, but not in a circle."""
    qualities: Texts = setting(
        (),
        "Qualities",
        hint="Contaminants or properties that mix linearly.",
        only=("steady", "planning"),
        refusal="Qualities are not modelled in a schedule. Remove them, or the horizon.",
    )
    """A list of names, see [Qualities](#qualities)."""
    components: dict[str, Component] = setting(
        {}, "Components", hint="The chemicals that mixtures are made of.", since=2
    )
    """See [Mixtures](#mixtures)."""
    materials: dict[str, Material] = setting({}, "Materials")
    pipes: tuple[Pipe, ...] = setting((), "Pipes")
    equipment: dict[str, Equipment] = setting({}, "Equipment", only=SCHEDULE)
    utilities: dict[str, Utility] = setting(
        {}, "Utilities", hint="Steam, power or a crew that processes share."
    )
    heat: Recovery | None = setting(
        None, "Heat recovery", hint="Duties across the plant may serve each other.", since=2
    )
    """See [Heat](#heat)."""
    processes: dict[str, Process] = setting({}, "Processes")
    blocks: dict[str, Any] = setting({}, "Blocks", since=2)
    """See [Blocks](#blocks)."""
    instances: dict[str, Instance] = setting({}, "Placed blocks", since=2)
    """See [Blocks](#blocks)."""
    batches: tuple[PinnedBatch, ...] = setting(
        (),
        "Pinned batches",
        hint="Batches that must run. The solver picks what you leave empty.",
        only=SCHEDULE,
        prefix="Batch {name}",
        since=2,
    )
    """See [Pinned batches](#pinned-batches)."""
    choices: dict[str, Choice] = setting(
        {}, "Choices", hint="For alternative routes, made of whole processes."
    )
    variables: dict[str, Variable] = setting(
        {}, "Variables", hint="Free unknowns, for equations and the goal."
    )
    equations: Texts = setting((), "Equations", names="equation")
    rules: Texts = setting((), "Rules", names="rule")
    pins: dict[str, StrictBool] = setting({}, "Pin on {name}", names="decision")
    scenarios: dict[str, Scenario] = setting({}, "Scenarios")
    """Named sets of other numbers and pins."""
    uncertain: dict[str, Spread] = setting({}, "Spread of {name}", names="setting", since=2)
    """Ranges and distributions of numbers, see [Uncertainty](#uncertainty)."""
    sliders: dict[str, Slider] = setting({}, "Slider for {name}", names="setting", since=2)
    """The numbers that an audience may change, see [Sliders](#sliders)."""
    exercise: Exercise | None = setting(None, "Exercise")
    """`task`, `hints`, `open`, `draw`, `pin`, and a student's `seal`; see [teaching.md](teaching.md)."""
    layout: Layout = setting(Layout.model_construct(), "Layout")
    """The drawing. It never changes the answer."""

    _written: dict[str, Any] = PrivateAttr(default_factory=dict)
    _from_blocks: Any = PrivateAttr(None)
    _source: Source = PrivateAttr(default_factory=Source)

    def to_data(self) -> dict[str, Any]:
        """A copy of the document as it was written, with its expressions and short forms.

        The parts of its placed blocks stand in it under their paths. If one instance has lost a part, or has
        a pipe or rule unlike its block's, only the parts are left: the block would bring its own back.
        """
        return self._standing_alone(self._editable())

    def _standing_alone(self, data: dict[str, Any]) -> dict[str, Any]:
        return self._from_blocks.standing_alone(data) if self._from_blocks else data

    def _editable(self) -> dict[str, Any]:
        """A copy to change and give to `revise`. It always keeps its blocks."""
        return marshal.loads(marshal.dumps(self._written, 2))  # ten times as fast as deepcopy

    @property
    def is_continuous(self) -> bool:
        return self.kind == "schedule" and self.time is not None and self.time.step == "continuous"

    @property
    def kind(self) -> Literal["steady", "planning", "schedule"]:
        if self.time is None:
            return "steady"
        return "planning" if self.time.periods is not None else "schedule"
