"""What the parts of the builder share, and what an answer is read back from."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

from designer.builder.clock import Clock, Ledger, Point
from designer.builder.portions import Portion
from designer.builder.scope import Expr, Key, Scope, total
from designer.design.arithmetic import Values
from designer.design.economics import annuity, economics_of
from designer.design.even_flows import moved_evenly
from designer.design.fields import at
from designer.design.goal import names_with, wants_low_cost
from designer.design.hierarchy import Built, Decision
from designer.design.mixtures.grades import grades_in
from designer.design.problems import Path
from designer.design.schema import Design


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
    """One period of a process, or `count` equal batches that start together. Amounts are their totals.

    A batch that `began` before 0 stands at the first point, with the steps that it has left.
    """

    process: str
    built: Built
    key: Key
    scope: Scope
    point: Point
    count: Expr
    flow: Expr
    inputs: dict[str, Expr]
    outputs: dict[str, Expr]
    bank: Bank | None = None
    steps: Expr = 1
    together: Expr = 1
    began: float = 0.0
    pin: int | None = None
    # The time for which its amounts count, if they are rates.
    span: float = 1
    ratios: dict[str, Expr] = field(default_factory=dict)
    expands: Expr = 0
    added: Expr = 0
    quality: dict[str, Expr] = field(default_factory=dict)
    variables: dict[str, Expr] = field(default_factory=dict)
    # By mixture.
    taken: dict[str, Portion] = field(default_factory=dict)
    made: dict[str, Portion] = field(default_factory=dict)
    # By reaction. `converted` has what reacts of its key reactant, and what there was of it.
    extents: dict[str, Expr] = field(default_factory=dict)
    converted: dict[str, tuple[Expr, Expr]] = field(default_factory=dict)

    @property
    def weight(self) -> float:
        """How many times its inputs, costs and impacts count."""
        return 0 if self.began else self.span

    def delay(self, material: str, timeline: Clock) -> Expr:
        """The steps until an output reaches its material."""
        if self.bank is None or self.built.continuous:
            return 0
        if (delay := self.built.outputs[material].delay) is None:
            return self.steps
        if self.began:
            return timeline.steps_up(self.began + delay)
        key = (self.process, material, self.bank.equipment)
        return self.scope.steps("delay", key, timeline.steps_up(delay))


@dataclass(frozen=True)
class Wait:
    """`count` is 1 if a finished batch stays in its unit from the point to the next, with what it `holds`.

    Between events, a batch that is still being worked on stays too.
    """

    process: str
    built: Built
    size: Expr
    point: Point
    count: Expr
    holds: Mapping[str, Portion]


@dataclass
class MaterialFlows:
    bought: list[Expr]
    sold: list[Expr]
    ordered: list[Expr]
    level: list[Expr]
    # The level as the next time comes. It differs from `level` only by what flows evenly through the step.
    carried: list[Expr]
    delivered: list[Expr]
    # For each order that may be late, by its place in the list: when each part of it may leave.
    late: dict[int, list[tuple[Point, Expr]]]
    initial: Expr = 0
    size: Expr = None
    quality: dict[str, list[Expr]] = field(default_factory=dict)
    # Of a mixture, by "bought", "sold", "level" or "share", and then by component.
    parts: dict[str, dict[str, list[Expr]]] = field(default_factory=dict)
    leaving: list[Portion] = field(default_factory=list)


@dataclass
class Units:
    """By number of units, `counts` has an indicator, and `sizes` a variable if the size is to be chosen."""

    counts: dict[int, Expr]
    size: Expr
    sizes: dict[int, Expr]
    most: int

    @property
    def count(self) -> Expr:
        return total(count * on for count, on in self.counts.items())

    def available(self, bank: Bank) -> Expr:
        if len(bank.units) == self.most:
            return self.count
        return total(1 * (count >= bank.units[0]) * on for count, on in self.counts.items() if count)


@dataclass
class Ceiling:
    """A size that gains nothing by being larger than `least` and all that it has to hold.

    Only its entry in `shares` of the size may be there to hold an amount. It comes in multiples of `grain`.
    """

    variable: Any
    least: float
    holds: list[Any] = field(default_factory=list)
    shares: list[Expr] = field(default_factory=list)
    grain: float | None = None

    def needed(self, held: list[float]) -> float:
        shares = self.shares or [1.0] * len(held)
        size = max(
            [self.least, *(amount / share for amount, share in zip(held, shares, strict=True) if share)]
        )
        return self.grain * math.ceil(size / self.grain) if self.grain and size < math.inf else size


class Model:
    """`pyomo` is the GDP. With `tighten` it is written for speed, and has the same optimum.

    `writer` is the class that writes users' equations.
    """

    def __init__(self, design: Design, tighten: bool, top: Scope, timeline: Clock, writer: Any) -> None:
        self.design = design
        self.tighten = tighten
        self.wants_low_cost = wants_low_cost(design)
        self.grades = grades_in(design)
        self.timeline = timeline
        self.pyomo = top.block
        self.top = top
        self.writer = writer
        self.variables: dict[str, Any] = {}
        self.indicators: dict[Decision, list[Expr]] = defaultdict(list)
        self.materials: dict[str, MaterialFlows] = {}
        self.pipes: list[list[Expr]] = []
        self.piped_evenly: dict[int, dict[Point, Expr]] = {}
        self.moved_evenly = moved_evenly(design)
        # The time of each point, which between events is for the solver to find.
        self.instants: Sequence[Expr] = timeline.times
        self.equipment: dict[str, Units] = {}
        self.runs: list[Run] = []
        self.runs_at: dict[tuple[str, int], list[Run]] = defaultdict(list)
        self.waits: dict[Bank, list[Wait]] = defaultdict(list)
        self.utility_heat: dict[tuple[str, str], dict[Point, Expr]] = defaultdict(dict)
        self.costs: list[Expr] = []
        self.investments: list[Expr] = []
        self.economics = economics_of(design)
        # By process, one for each way to build it. A size that nothing limits, charges for or names has none.
        self.sizes: dict[str, list[Expr]] = defaultdict(list)
        self.named_sizes = names_with(design, "size")
        self.emitted: dict[str, Ledger] = {name: timeline.ledger() for name in design.impacts}
        # Each impact's total, by its name.
        self.totals: dict[str, Expr] = {}
        # What `total()` has added up, by scope, process and term.
        self.sums: dict[Any, Expr] = {}
        self.ceilings: list[Ceiling] = []
        self.running_totals: list[list[Any]] = []
        self.stages: list[tuple[Any, Stage]] = []
        # Equations may name any process's streams, so they wait until all of those exist.
        self.deferred: list[Callable[[], None]] = []

    def is_taken(self, decision: Decision) -> Expr:
        return total(self.indicators.get(decision, ()))

    def take(self, decision: Decision, scope: Scope, item: Decision | None = None) -> None:
        """It is taken when the scope holds. Its costs go by the name of `item`, or of its choice."""
        self.indicators[decision].append(scope.on)

    def given(self, kind: str, item: Path, values: float | tuple[float, ...], *names: str) -> list[Expr]:
        """By point, a setting that may be a series. The `names` tell it from others of its item."""
        return list(values) if isinstance(values, tuple) else [values] * len(self.timeline.times)

    def given_at(self, kind: str, item: Path, values: Values, point: Point, *names: str) -> Expr:
        """The same at one point."""
        return at(values, point)

    def pay(self, price: Expr, amount: Expr, point: Point = None, capital: bool = False) -> None:
        """What is paid at a point recurs with the modelled time. With none, it is paid once, or each year."""
        if price:
            times = 1 if capital or point is None else self.economics.per_year
            paid = price * (times * self.timeline.worth(point or 0)) * amount
            (self.investments if capital else self.costs).append(paid)

    def emit(self, factors: Mapping[str, float], amount: Expr, point: Point) -> None:
        for impact, factor in factors.items():
            if factor:
                self.emitted[impact].add(factor * amount, point)

    def spent(self) -> Expr:
        """All that is paid, less what is earned, but for capital and its maintenance."""
        return total(self.costs)

    def invested(self) -> Expr:
        return total(self.investments)

    def capital(self) -> Expr:
        return self.invested()

    def margin(self) -> Expr:
        return -self.spent() - self.economics.maintenance * self.capital()

    def cost(self) -> Expr:
        economics = self.economics
        share = economics.maintenance + 1 / annuity(economics.rate, economics.life)
        return self.spent() + share * self.capital()

    def npv(self) -> Expr:
        rate, life, tax = self.economics.rate, self.economics.life, self.economics.tax
        years = self.economics.depreciation or life
        relief = tax * annuity(rate, years) / years
        return (1 - tax) * annuity(rate, life) * self.margin() + (relief - 1) * self.capital()


Hold = Callable[[Model], None]
