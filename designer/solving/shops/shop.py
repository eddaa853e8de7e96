"""A design as tasks, stocks and units, with times in steps and amounts as exact fractions."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from designer.design.equipment_units import are_interchangeable
from designer.design.hierarchy import Built, as_built
from designer.design.schema import Design, Material, Stream, in_full
from designer.design.stated_times import grid_step
from designer.design.timeline import Timeline
from designer.solving.shops.known import has_only_known_settings

_GOALS = {("makespan", None), ("cost", None), (None, "profit")}


class NotAShop(Exception):
    """The design has something that only the time grid can express."""


@dataclass(frozen=True)
class Mode:
    """A task on some interchangeable units of one type. Its last output arrives `reach` after its start."""

    equipment: str
    units: tuple[int, ...]
    steps: int
    reach: int
    least: Fraction
    most: Fraction | None
    per_run: float
    per_flow: float


@dataclass
class Task:
    name: str
    modes: list[Mode]
    delays: dict[str, int]
    uses: dict[str, Fraction]

    @property
    def fixed_size(self) -> Fraction | None:
        sizes = {size for mode in self.modes for size in (mode.least, mode.most)}
        return sizes.pop() if len(sizes) == 1 else None

    @property
    def keeps_order(self) -> bool:
        """Whether its batches end in the order in which they start."""
        return len({mode.steps for mode in self.modes}) == 1


@dataclass
class Stock:
    """A material that cannot be bought. `makers` and `takers` have each task's ratio."""

    name: str
    initial: Fraction
    room: Fraction | None
    orders: list[tuple[int, Fraction]]
    makers: dict[str, Fraction] = field(default_factory=dict)
    takers: dict[str, Fraction] = field(default_factory=dict)

    @property
    def ordered(self) -> Fraction:
        return sum((amount for _, amount in self.orders), Fraction(0))


@dataclass
class Shop:
    """Its goal is the least cost if it `counts_money`, and otherwise the least makespan."""

    design: Design
    timeline: Timeline
    counts_money: bool
    tasks: dict[str, Task] = field(default_factory=dict)
    stocks: list[Stock] = field(default_factory=list)
    limits: dict[str, Fraction] = field(default_factory=dict)
    fixed_cost: float = 0.0

    def wait(self, equipment: str, before: str, after: str) -> int:
        time = self.design.equipment[equipment].cleaning_between(before, after)
        return min(self.timeline.steps_up(time), self.timeline.last)

    def downtimes(self, mode: Mode) -> Iterator[range]:
        for down in self.design.equipment[mode.equipment].downtime:
            if down.unit in (None, *mode.units) and down.start < down.end:
                yield range(self.timeline.steps_down(down.start), self.timeline.steps_up(down.end))


def shop_of(design: Design) -> Shop:
    goal = design.goal.minimize, design.goal.maximize
    counts_money = goal[0] != "makespan"
    _need(design.kind == "schedule" and goal in _GOALS and grid_step(design) is not None)
    _need(any(material.orders for material in design.materials.values()))
    _need(has_only_known_settings(design, counts_money))
    shop = Shop(design, Timeline.of(design), counts_money)
    for equipment in design.equipment.values():
        count, cost = equipment.count, equipment.cost
        _need(not counts_money or count.min == count.max or not (cost.fixed or cost.per_unit))
        shop.fixed_cost += cost.fixed + cost.per_unit * count.max if count.max else 0.0
    for name, utility in design.utilities.items():
        if (limit := _limit(_constant(utility.limit))) is not None:
            shop.limits[name] = limit

    built = {name: as_built(design, name, ()) for name in design.processes}
    worth = {name: _add_material(shop, name, each, built) for name, each in design.materials.items()}
    for name, each in built.items():
        _need(bool(each.equipment) and any(stream.ratio for _, _, stream in each.streams()))
        _need(all(isinstance(stream.ratio, float) for _, _, stream in each.streams()))
        delays = {
            material: shop.timeline.steps_up(stream.delay)
            for material, stream in each.outputs.items()
            if stream.delay is not None
        }
        uses = {utility: exact(use.fixed) for utility, use in each.uses.items() if utility in shop.limits}
        modes = [mode for where in each.equipment for mode in _modes(shop, each.on(where), where, worth)]
        _need(bool(modes))
        shop.tasks[name] = Task(name, modes, delays, uses)
    return shop


def exact(number: float) -> Fraction:
    """The simple fraction that a number stands for, or else its decimals."""
    simple = Fraction(number).limit_denominator(10_000)
    return simple if math.isclose(simple, number, rel_tol=1e-14) else Fraction(f"{number:.14g}")


def common_measure(amounts: Iterable[Fraction]) -> Fraction:
    """The largest amount of which all are whole multiples."""
    tops, bottoms = zip((0, 1), *(amount.as_integer_ratio() for amount in amounts), strict=True)
    return Fraction(math.gcd(*tops) or 1, math.lcm(*bottoms))


def _need(condition: bool) -> None:
    if not condition:
        raise NotAShop


def _constant(series: float | tuple[float, ...]) -> float:
    if isinstance(series, tuple):
        raise NotAShop
    return series


def ratio_of(stream: Stream) -> float:
    return _constant(stream.ratio or 0.0)


def _limit(number: float) -> Fraction | None:
    return None if number == math.inf else exact(number)


def _add_material(shop: Shop, name: str, material: Material, built: dict[str, Built]) -> float:
    """Gives what each amount that is made earns, and each that is taken costs."""
    tank, buy, sell = material.storage, material.buy, material.sell
    initial, room = (tank.initial, tank.size.max) if tank else (0.0, 0.0)
    if isinstance(initial, str) or initial > room:
        raise NotAShop
    orders = sorted((shop.timeline.point_by(order.due), exact(order.amount)) for order in material.orders)
    stock = Stock(name, exact(initial), None if sell else _limit(room), [each for each in orders if each[1]])
    for task, each in built.items():
        for ratios, streams in ((stock.makers, each.outputs), (stock.takers, each.inputs)):
            if name in streams and (ratio := ratio_of(streams[name])):
                ratios[task] = exact(ratio)
    # So what is bought is bought as it is needed, and what is sold is sold when the tank is full.
    _need(not buy or not (sell or stock.makers))
    _need(not sell or not (stock.takers or (orders and room < math.inf)))
    if not buy:
        shop.stocks.append(stock)
    if not shop.counts_money:
        return 0.0

    worth = tank.final_value if tank else 0.0
    if trade := buy or sell:
        _need(not worth)
        worth = _constant(trade.price)
        _need(not worth or (not initial if buy else not tank))
    # Where making more pays, the orders do not tell how many batches there are.
    _need(worth >= 0 if buy else worth <= 0)
    shop.fixed_cost += worth * (float(stock.ordered) - initial) + (tank.cost.fixed if tank else 0.0)
    return worth


def _modes(shop: Shop, built: Built, name: str, worth: dict[str, float]) -> Iterator[Mode]:
    design, timeline, equipment = shop.design, shop.timeline, shop.design.equipment[name]
    duration = in_full(built.duration)
    _need(not duration.per_flow)
    steps = max(1, timeline.steps_up(duration.fixed))
    reach = max([steps, *(timeline.steps_up(stream.delay or 0.0) for stream in built.outputs.values())])
    least, most = _constant(built.flow.min), min(_constant(built.flow.max), equipment.size.max)
    per_run = per_flow = 0.0
    if shop.counts_money:
        per_run = sum(cost.per_run for _, cost in built.costs) + steps * timeline.step * sum(
            use.fixed * _constant(design.utilities[utility].price) for utility, use in built.uses.items()
        )
        per_flow = sum(cost.per_flow for _, cost in built.costs) + sum(
            ratio_of(stream) * (stream.cost + worth[material] * (1 if side == "inputs" else -1))
            for side, material, stream in built.streams()
        )
        _need(per_run >= 0)
    units = tuple(range(1, int(equipment.count.max) + 1))
    if units and least <= most and reach <= timeline.last:
        for bank in [units] if are_interchangeable(design, name) else [(unit,) for unit in units]:
            yield Mode(name, bank, steps, reach, exact(least), _limit(most), per_run, per_flow)
