"""The design document, typed. Short forms are written out, and every number is worked out."""

from __future__ import annotations

import marshal
import math
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PrivateAttr, StrictBool, WrapValidator

from designer.design.exercise import Exercise
from designer.design.fields import Item, Limit, LimitSeries, Number, Range, Series, Texts, Whole
from designer.design.layout import Layout

FORMAT = 1


class Units(Item):
    amount: str = ""
    time: str = ""
    money: str = ""


class Time(Item):
    periods: Whole | None = None
    discount: Number = 0.0
    horizon: Number | None = None
    step: Number = 1.0


class Goal(Item):
    """`profit`, `cost` and `makespan` are short for maximising or minimising that name."""

    minimize: str | None = None
    maximize: str | None = None

    @classmethod
    def expand(cls, short: Any) -> Any:
        if short not in ("profit", "cost", "makespan"):
            raise ValueError("the goal is profit, cost, makespan, {minimize: ...} or {maximize: ...}")
        return {"maximize" if short == "profit" else "minimize": short}

    @property
    def expression(self) -> str:
        return self.maximize or self.minimize or ""


class Trade(Item):
    price: Series = 0.0
    min: Series = 0.0
    max: LimitSeries = math.inf


class Buy(Trade):
    quality: dict[str, Number] = {}


class Sell(Trade):
    quality_max: dict[str, Number] = {}


class Order(Item):
    amount: Number
    due: Number | None = None


class StorageCost(Item):
    fixed: Number = 0.0
    per_size: Number = 0.0


class Storage(Item):
    size: Range = Range()
    optional: StrictBool = False
    cost: StorageCost = StorageCost()
    initial: Annotated[
        float | Literal["full"],
        Number.__metadata__[0],
        WrapValidator(lambda written, read: written if written == "full" else read(written)),
    ] = 0.0
    holding: Number = 0.0
    final_value: Number = 0.0
    shortfall: Number = 0.0


class Material(Item):
    buy: Buy | None = None
    sell: Sell | None = None
    orders: tuple[Order, ...] = ()
    storage: Storage | None = None


class Pipe(Item):
    source: str = Field(alias="from")
    target: str = Field(alias="to")
    max: Limit = math.inf
    cost: Number = 0.0


class Stream(Item):
    ratio: Number | None = None
    min: Number = 0.0
    max: Limit = math.inf
    cost: Number = 0.0
    delay: Number | None = None

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"ratio": short}


class ProcessCost(Item):
    fixed: Number = 0.0
    per_flow: Number = 0.0
    per_run: Number = 0.0
    formula: str | None = None


class Expansion(Item):
    max: Limit = math.inf
    fixed: Number = 0.0
    per_size: Number = 0.0
    initial: Number = 0.0


class EquipmentUse(Item):
    """What differs when a batch runs on one type of equipment."""

    duration: Number | None = None
    flow: Range | None = None
    cost: ProcessCost = ProcessCost()


class UtilityUse(Item):
    fixed: Number = 0.0
    per_flow: Number = 0.0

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
    """The keys that a process and its options share."""

    inputs: dict[str, Stream] = {}
    outputs: dict[str, Stream] = {}
    flow: Range | None = None
    cost: ProcessCost = ProcessCost()
    equations: Texts = ()
    removal: dict[str, Number] = {}
    expansion: Expansion | None = None
    duration: Number | None = None
    equipment: Annotated[dict[str, EquipmentUse], BeforeValidator(_equipment_by_name)] = {}
    uses: dict[str, UtilityUse] = {}
    choices: dict[str, ProcessChoice] = {}


class ProcessChoice(Item):
    options: dict[str, Body] = {}


class Process(Body):
    required: StrictBool = False


class EquipmentCost(Item):
    fixed: Number = 0.0
    per_unit: Number = 0.0
    per_size: Number = 0.0


class Changeover(Item):
    source: str = Field(alias="from")
    target: str = Field(alias="to")
    time: Number


class Downtime(Item):
    start: Number
    end: Number
    unit: Whole | None = None


class Equipment(Item):
    count: Range = Range(min=1, max=1)
    size: Range = Range()
    cost: EquipmentCost = EquipmentCost()
    cleaning: Number = 0.0
    changeovers: tuple[Changeover, ...] = ()
    downtime: tuple[Downtime, ...] = ()

    def cleaning_between(self, before: str, after: str) -> float:
        for changeover in self.changeovers:
            if (changeover.source, changeover.target) == (before, after):
                return changeover.time
        return 0.0 if before == after else self.cleaning


class Utility(Item):
    limit: LimitSeries = math.inf
    price: Series = 0.0
    unit: str = ""


class OptionCost(Item):
    fixed: Number = 0.0


class Option(Item):
    processes: Texts = ()
    cost: OptionCost = OptionCost()
    equations: Texts = ()
    choices: dict[str, Choice] = {}


class Choice(Item):
    options: dict[str, Option] = {}


class Variable(Range):
    integer: StrictBool = False


class Scenario(Item):
    """`set` is keyed by a parameter's name, or by a setting's path as `syntax.spell` writes it."""

    set: dict[str, Number] = {}
    pins: dict[str, StrictBool] = {}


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
    format: Literal[1] = 1
    name: str = ""
    units: Units = Units()
    time: Time | None = None
    goal: Goal = Goal(maximize="profit")
    parameters: dict[str, Number] = {}
    qualities: Texts = ()
    materials: dict[str, Material] = {}
    pipes: tuple[Pipe, ...] = ()
    equipment: dict[str, Equipment] = {}
    utilities: dict[str, Utility] = {}
    processes: dict[str, Process] = {}
    choices: dict[str, Choice] = {}
    variables: dict[str, Variable] = {}
    equations: Texts = ()
    rules: Texts = ()
    pins: dict[str, StrictBool] = {}
    scenarios: dict[str, Scenario] = {}
    exercise: Exercise | None = None
    layout: Layout = Layout()

    _written: dict[str, Any] = PrivateAttr(default_factory=dict)
    _source: Source = PrivateAttr(default_factory=Source)

    def to_data(self) -> dict[str, Any]:
        """A copy of the document as it was written, with its expressions and short forms."""
        return marshal.loads(marshal.dumps(self._written, 2))  # ten times as fast as deepcopy

    @property
    def kind(self) -> Literal["steady", "planning", "schedule"]:
        if self.time is None:
            return "steady"
        return "planning" if self.time.periods is not None else "schedule"
