"""The answer to a design, as immutable plain data. A series has one entry for each of `Result.times`."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Any, Literal

from designer.design.hierarchy import Decision
from designer.design.problems import Path, dotted

Series = tuple[float, ...]
Status = Literal["optimal", "feasible", "infeasible", "unbounded", "no_solution"]


@dataclass(frozen=True)
class Batch:
    """Units count from 1. `end` is on the time grid; the batch has then `waited` before it `leaves`.

    `pinned` is its place among the design's `batches`. Only such a batch can start before 0. `options` are
    those taken for it alone. One that is `continuous` is a step of such a process, and its `size` is a rate.
    """

    process: str
    equipment: str
    unit: int
    start: float
    end: float
    size: float
    inputs: Mapping[str, float] = field(default_factory=dict)
    outputs: Mapping[str, float] = field(default_factory=dict)
    components: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    extents: Mapping[str, float] = field(default_factory=dict)
    variables: Mapping[str, float] = field(default_factory=dict)
    conversions: Mapping[str, float] = field(default_factory=dict)
    waited: float = 0.0
    pinned: int | None = None
    options: tuple[Decision, ...] = ()
    continuous: bool = False

    @property
    def leaves(self) -> float:
        """When its unit is free, and its outputs arrive unless they have a delay."""
        return float(f"{self.end + self.waited:.14g}") if self.waited else self.end


@dataclass(frozen=True)
class Changeover:
    """Between two batches on a unit. It lasts from when one leaves until the next could start."""

    equipment: str
    unit: int
    before: str
    after: str
    start: float
    end: float
    cost: float


@dataclass(frozen=True)
class ProcessResult:
    """In a schedule, each entry totals the batches that start at that time, their outputs too. The first
    also has those that were under way, without their inputs.

    `components` has, for each output that is a mixture, the amount of each component in it. Those in an input
    are its amount times its material's `composition`. `extents` and `conversions` are by reaction.
    `options` has, for each period, those that are taken anew in it. For a continuous process, `flow` is the
    rate in the step from each time, and the rest are the amounts of that step.
    """

    running: tuple[bool, ...]
    flow: Series
    inputs: Mapping[str, Series]
    outputs: Mapping[str, Series]
    capacity: Series = ()
    added: Series = ()
    quality: Mapping[str, Series] = field(default_factory=dict)
    expanded: tuple[bool, ...] = ()
    components: Mapping[str, Mapping[str, Series]] = field(default_factory=dict)
    extents: Mapping[str, Series] = field(default_factory=dict)
    conversions: Mapping[str, Series] = field(default_factory=dict)
    variables: Mapping[str, Series] = field(default_factory=dict)
    options: tuple[tuple[Decision, ...], ...] = ()


@dataclass(frozen=True)
class OrderResult:
    """`parts` has each time at which some of it leaves, and how much. The last of it is `lateness` late."""

    amount: float
    due: float
    parts: tuple[tuple[float, float], ...]
    lateness: float


@dataclass(frozen=True)
class MaterialResult:
    """`size` is None with no tank, and for a tank without a limit or a price on its size.

    `ordered` is what leaves for its `orders`, and `received` what its deliveries bring, if it has any.
    For a mixture, `components` has the amount of each in all that is sold, ordered, used or piped away, and
    `composition` its share of that and of the stock. Both list all components that can reach it.
    Where a continuous process moves the level, `carried` has it at the end of each step.
    """

    bought: Series
    sold: Series
    ordered: Series
    level: Series
    initial: float = 0.0
    size: float | None = None
    quality: Mapping[str, Series] = field(default_factory=dict)
    components: Mapping[str, Series] = field(default_factory=dict)
    composition: Mapping[str, Series] = field(default_factory=dict)
    orders: tuple[OrderResult, ...] = ()
    received: Series = ()
    carried: Series = ()


@dataclass(frozen=True)
class EquipmentResult:
    count: int
    size: float | None


@dataclass(frozen=True)
class DutyResult:
    process: str
    name: str
    gives: bool
    low: float
    high: float
    heat: Series


@dataclass(frozen=True)
class Pinch:
    """The temperatures on its two sides. One that `is_utility` is due to the utilities' levels alone."""

    hot: float
    cold: float
    is_utility: bool
    time: float | None


@dataclass(frozen=True)
class HeatResult:
    """`hot`, `cold` and `recovered` are totals over time. What is drawn of a utility is in its unit."""

    heating: Mapping[str, Series] = field(default_factory=dict)
    cooling: Mapping[str, Series] = field(default_factory=dict)
    hot: float = 0.0
    cold: float = 0.0
    recovered: float = 0.0
    pinches: tuple[Pinch, ...] = ()
    duties: tuple[DutyResult, ...] = ()


@dataclass(frozen=True)
class Share:
    """One line of the objective's breakdown, signed so that the lines sum to the objective."""

    item: str
    kind: str
    amount: float


def largest_of(shares: Iterable[Share]) -> float:
    """The size to which the rounding errors of their sum are proportional."""
    return max((abs(share.amount) for share in shares), default=0.0)


@dataclass(frozen=True)
class EconomicsResult:
    """`investments` sum to `capital`, and `yearly`, where a cost is negative, to `margin`.

    `cash_flows` are after tax, from year 0 of the `economics`. A plan with no `economics` has them by period,
    if it discounts or invests. `irr` is a share, and `payback` a number of those years or periods. Each is
    None if the flows have none.
    """

    capital: float
    margin: float
    npv: float
    irr: float | None = None
    payback: float | None = None
    investments: tuple[Share, ...] = ()
    yearly: tuple[Share, ...] = ()
    cash_flows: Series = ()


@dataclass(frozen=True)
class Result:
    """`processes` and their `sizes` are of the installed ones only. `pipes` is in the design's order.

    `piped_evenly` has the part of each that flows through a step, to serve a continuous process.

    `solved_by` ends the sentence "Solved by ...". It is for people to read, and its wording may change.
    """

    status: Status
    objective: float | None = None
    bound: float | None = None
    gap: float | None = None
    seconds: float = 0.0
    decisions: tuple[Decision, ...] = ()
    variables: Mapping[str, float] = field(default_factory=dict)
    times: Series = ()
    processes: Mapping[str, ProcessResult] = field(default_factory=dict)
    materials: Mapping[str, MaterialResult] = field(default_factory=dict)
    pipes: tuple[Series, ...] = ()
    equipment: Mapping[str, EquipmentResult] = field(default_factory=dict)
    utilities: Mapping[str, Series] = field(default_factory=dict)
    batches: tuple[Batch, ...] = ()
    breakdown: tuple[Share, ...] = ()
    conflict: tuple[Path, ...] = ()
    growing: tuple[Path, ...] = ()
    notes: tuple[str, ...] = ()
    method: str = "auto"
    form: str = "nested"
    relaxed: bool = False
    nodes: int = 0
    trace: Mapping[str, Any] = field(default_factory=dict)
    heat: HeatResult | None = None
    sizes: Mapping[str, float] = field(default_factory=dict)
    economics: EconomicsResult | None = None
    impacts: Mapping[str, float] = field(default_factory=dict)
    impact_sources: Mapping[str, tuple[Share, ...]] = field(default_factory=dict)
    solved_by: str = ""
    changeovers: tuple[Changeover, ...] = ()
    piped_evenly: tuple[Series, ...] = ()

    @property
    def taken(self) -> tuple[str, ...]:
        """Every name that a rule could use and that is true, without back-ticks."""
        return tuple(dotted(decision) for decision in self.decisions)

    @property
    def has_design(self) -> bool:
        """False too for a relaxation, which has an objective but no plant."""
        return self.status in ("optimal", "feasible") and not self.relaxed

    def to_data(self) -> dict[str, Any]:
        """What `designer solve --json` prints."""
        data = _as_plain(self)
        del data["decisions"], data["trace"]
        for written, batch in zip(data["batches"], self.batches, strict=True):
            written |= {"leaves": batch.leaves, "options": list(map(dotted, batch.options))}
        for name, process in self.processes.items():
            data["processes"][name]["options"] = [list(map(dotted, taken)) for taken in process.options]
        return data | {
            "taken": list(self.taken),
            "conflict": [dotted(path) for path in self.conflict],
            "growing": [dotted(path) for path in self.growing],
        }


def _as_plain(value: Any) -> Any:
    """As dataclasses.asdict, which takes longer than a solve to copy a long horizon's series."""
    if is_dataclass(value):
        return {each.name: _as_plain(getattr(value, each.name)) for each in fields(value)}
    if isinstance(value, dict):
        return {key: _as_plain(each) for key, each in value.items()}
    if isinstance(value, tuple | list) and value and not isinstance(value[0], int | float):
        return type(value)(map(_as_plain, value))
    return value


@dataclass(frozen=True)
class Progress:
    """Where a running solve stands. `best` comes with the report of each better checked design."""

    seconds: float
    objective: float | None = None
    bound: float | None = None
    gap: float | None = None
    best: Result | None = None


def progress_at(
    seconds: float, objective: float | None, bound: float | None, gap: float | None, best: Result | None
) -> Progress:
    """With a `best` that has the same time, bound and gap."""
    return Progress(
        seconds, objective, bound, gap, best and replace(best, bound=bound, gap=gap, seconds=seconds)
    )
