"""What the parts of the builder share, and what an answer is read back from."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

from pyomo.core import ConcreteModel

from designer.builder.scope import Expr, Key, Scope, total
from designer.design.goal import wants_low_cost
from designer.design.hierarchy import Built, Decision
from designer.design.schema import Design
from designer.design.timeline import Timeline


class Stage(IntEnum):
    """The order in which integers are best branched on. Those with no stage come first."""

    COUNTS = 1
    TANKS = 2
    STARTS = 3
    DETAILS = 4


@dataclass(frozen=True)
class Bank:
    """Units of one type that can stand in for each other."""

    equipment: str
    units: tuple[int, ...]

    def key(self, *more: str | float) -> Key:
        return (self.equipment, *self.units, *more)


@dataclass(eq=False)
class Run:
    """One period of a process, or `count` equal batches that start together. Amounts are their totals."""

    process: str
    built: Built
    key: Key
    point: int
    count: Expr
    flow: Expr
    inputs: dict[str, Expr]
    outputs: dict[str, Expr]
    bank: Bank | None = None
    steps: int = 1
    expands: Expr = 0
    added: Expr = 0
    quality: dict[str, Expr] = field(default_factory=dict)

    @property
    def points(self) -> range:
        return range(self.point, self.point + self.steps)


@dataclass
class MaterialFlows:
    bought: list[Expr]
    sold: list[Expr]
    ordered: list[float]
    level: list[Expr]
    initial: Expr = 0
    size: Expr = None
    quality: dict[str, list[Expr]] = field(default_factory=dict)


@dataclass
class Units:
    """By number of units, `counts` has an indicator, and `sizes` a variable if the size is to be chosen."""

    counts: dict[int, Expr]
    size: Expr
    sizes: dict[int, Expr]

    @property
    def count(self) -> Expr:
        return total(count * on for count, on in self.counts.items())

    def available(self, bank: Bank) -> Expr:
        return total(sum(unit <= count for unit in bank.units) * on for count, on in self.counts.items())


@dataclass
class Ceiling:
    """A size that gains nothing by being larger than `least` and all that it has to hold."""

    variable: Any
    least: float
    holds: list[Any] = field(default_factory=list)


class Model:
    """`pyomo` is the GDP. With `tighten` it is written for speed, and has the same optimum."""

    def __init__(self, design: Design, tighten: bool) -> None:
        self.design = design
        self.tighten = tighten
        self.wants_low_cost = wants_low_cost(design)
        self.timeline = Timeline.of(design)
        self.pyomo = ConcreteModel(name="design")
        self.top = Scope(self.pyomo)
        self.variables: dict[str, Any] = {}
        self.indicators: dict[Decision, list[Expr]] = defaultdict(list)
        self.materials: dict[str, MaterialFlows] = {}
        self.pipes: list[list[Expr]] = []
        self.equipment: dict[str, Units] = {}
        self.runs: list[Run] = []
        self.runs_at: dict[tuple[str, int], list[Run]] = defaultdict(list)
        self.costs: list[Expr] = []
        self.ceilings: list[Ceiling] = []
        self.stages: list[tuple[Any, Stage]] = []
        # Equations may name any process's streams, so they wait until all of those exist.
        self.deferred: list[Callable[[], None]] = []

    def is_taken(self, decision: Decision) -> Expr:
        return total(self.indicators.get(decision, ()))

    def pay(self, price: float, amount: Expr, point: int = 0) -> None:
        if price:
            self.costs.append(price * self.timeline.worth(point) * amount)

    def arrival(self, run: Run, material: str) -> int:
        """The point at which an output reaches its material."""
        if run.bank is None:
            return run.point
        delay = run.built.outputs[material].delay
        return run.point + (run.steps if delay is None else self.timeline.steps_up(delay))


Hold = Callable[[Model], None]
