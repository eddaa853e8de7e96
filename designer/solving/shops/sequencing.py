"""A shop's batches as intervals in CP-SAT. It holds every schedule that has just these lots."""

import math
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, combinations, pairwise
from typing import Any

from ortools.sat.python import cp_model

from designer.solving.shops.answer import Placed
from designer.solving.shops.counts import Lots
from designer.solving.shops.shop import Mode, NotAShop, Shop, Stock, common_measure

_LARGEST_WHOLE = 2**50
_MOST_PAIRS = 60_000


@dataclass
class _Slot:
    """A batch that may be run. Its size is in grains, and 0 if it is not; `sizes` splits that by mode."""

    lots: Lots
    runs: Any
    start: Any
    end: Any
    size: Any
    modes: list[tuple[Mode, Any]]
    sizes: list[Any]


@dataclass
class _Move:
    """An amount that enters or leaves a stock, in the stock's own measure."""

    time: Any
    amount: Any
    happens: Any
    if_it_happens: int | None


class Sequencing:
    """The objective is in `unit`s of cost without the shop's fixed cost, or is the makespan in steps."""

    def __init__(self, shop: Shop, lots: list[Lots]) -> None:
        self.shop, self.model = shop, cp_model.CpModel()
        self._always = self.model.new_constant(1)
        self._pairs = 0
        self._lots = {each.task.name: each for each in lots if each.most}
        self._slots = {name: self._add_slots(each) for name, each in self._lots.items()}
        self._all = [slot for slots in self._slots.values() for slot in slots]
        self._add_units()
        self._add_utilities()
        for stock in shop.stocks:
            self._add_stock(stock)
        self.unit = self._aim_at_cost() if shop.counts_money else self._aim_at_makespan()

    def placed(self, solution: Any) -> list[Placed]:
        return [
            Placed(
                slot.lots.task.name,
                mode,
                solution.value(slot.start),
                solution.value(slot.size) * slot.lots.grain,
            )
            for slot in self._all
            for mode, is_used in slot.modes
            if solution.value(is_used)
        ]

    def _add_slots(self, lots: Lots) -> list[_Slot]:
        slots = [self._add_slot(lots, is_sure=place < lots.least) for place in range(lots.most)]
        for earlier, later in pairwise(slots):
            self.model.add_implication(later.runs, earlier.runs)
            self.model.add(earlier.start <= later.start).only_enforce_if(later.runs)
        return slots

    def _add_slot(self, lots: Lots, is_sure: bool) -> _Slot:
        model, task, last = self.model, lots.task, self.shop.timeline.last
        runs = self._always if is_sure else model.new_bool_var("")
        start = model.new_int_var(0, last - min(mode.reach for mode in task.modes), "")
        modes = [(mode, runs if len(task.modes) == 1 else model.new_bool_var("")) for mode in task.modes]
        if len(modes) > 1:
            model.add(sum(is_used for _, is_used in modes) == runs)
        if not is_sure:
            model.add(start == 0).only_enforce_if(~runs)
        sizes, largest = [], 0
        for mode, is_used in modes:
            free = cp_model.Domain(0, last - mode.reach)
            for down in self.shop.downtimes(mode):
                clashing = cp_model.Domain(min(down.start, last) - mode.steps + 1, min(down.stop, last) - 1)
                free = free.intersection_with(clashing.complement())
            model.add_linear_expression_in_domain(start, free).only_enforce_if(is_used)
            least, most = math.ceil(mode.least / lots.grain), math.floor((mode.most or 0) / lots.grain)
            sizes.append(least * is_used if least == most else model.new_int_var(0, most, ""))
            largest = max(largest, most)
            if least != most:
                model.add(sizes[-1] >= least * is_used)
                model.add(sizes[-1] <= most * is_used)
        size, end = runs, start + task.modes[0].steps
        if not task.fixed_size:
            model.add((size := model.new_int_var(0, largest, "")) == sum(sizes))
        if not task.keeps_order:
            end = model.new_int_var(0, last, "")
            lengths = cp_model.Domain.from_values([mode.steps for mode in task.modes])
            model.new_interval_var(start, length := model.new_int_var_from_domain(lengths, ""), end, "")
            for mode, is_used in modes:
                model.add(length == mode.steps).only_enforce_if(is_used)
            model.add(length == lengths.min()).only_enforce_if(~runs)
        return _Slot(lots, runs, start, end, size, modes, sizes)

    def _interval(self, slot: _Slot, steps: int, is_used: Any) -> Any:
        return self.model.new_optional_fixed_size_interval_var(slot.start, steps, is_used, "")

    def _add_units(self) -> None:
        banks = defaultdict(list)
        for slot in self._all:
            for mode, is_used in slot.modes:
                banks[mode.equipment, mode.units].append((slot, mode.steps, is_used))
        for (equipment, units), visits in banks.items():
            if len(units) == 1:
                self._add_unit(equipment, visits)
            else:
                intervals = [self._interval(*visit) for visit in visits]
                self.model.add_cumulative(intervals, [1] * len(visits), len(units))

    def _add_unit(self, equipment: str, visits: list[tuple[_Slot, int, Any]]) -> None:
        """The wait that always follows a task is part of its interval. Longer ones go by pairs."""
        model, names = self.model, [slot.lots.task.name for slot, _, _ in visits]
        waits = {
            before: {
                after: self.shop.wait(equipment, before, after)
                for after in dict.fromkeys(names)
                if after != before or len(self._slots[before]) > 1
            }
            for before in dict.fromkeys(names)
        }
        sure = {name: min(after.values(), default=0) for name, after in waits.items()}
        model.add_no_overlap(
            self._interval(slot, steps + sure[name], is_used)
            for name, (slot, steps, is_used) in zip(names, visits, strict=True)
        )
        for (one, (first, steps, here)), (other, (second, other_steps, too)) in combinations(
            zip(names, visits, strict=True), 2
        ):
            there, back = waits[one][other], waits[other][one]
            if one != other and (there, back) == (sure[one], sure[other]):
                continue
            self._count_pairs(1)
            in_order = self._always if one == other else model.new_bool_var("")
            model.add(second.start >= first.start + steps + there).only_enforce_if(here, too, in_order)
            model.add(first.start >= second.start + other_steps + back).only_enforce_if(here, too, ~in_order)

    def _count_pairs(self, more: int) -> None:
        self._pairs += more
        if self._pairs > _MOST_PAIRS:
            raise NotAShop

    def _add_utilities(self) -> None:
        for name, limit in self.shop.limits.items():
            users = [(slot, use) for slot in self._all if (use := slot.lots.task.uses.get(name))]
            measure = common_measure(use for _, use in users)
            self.model.add_cumulative(
                [self._interval(slot, mode.steps, used) for slot, _ in users for mode, used in slot.modes],
                [_whole(use / measure) for slot, use in users for _ in slot.modes],
                _whole(min(limit, sum((use for _, use in users), Fraction(0))) / measure),
            )

    def _add_stock(self, stock: Stock) -> None:
        makers, takers = (
            {name: ratio * self._lots[name].grain for name, ratio in ratios.items() if name in self._lots}
            for ratios in (stock.makers, stock.takers)
        )
        measure = common_measure([*makers.values(), *takers.values(), *(each for _, each in stock.orders)])

        def moves(name: str, grain: Fraction, is_made: bool) -> list[_Move]:
            task, each = self._lots[name].task, _whole(grain / measure)
            delay = task.delays.get(stock.name) if is_made else 0
            return [
                _Move(
                    slot.end if delay is None else slot.start + delay,
                    each * slot.size,
                    slot.runs,
                    each if task.fixed_size else None,
                )
                for slot in self._slots[name]
            ]

        made = [move for name, grain in makers.items() for move in moves(name, grain, True)]
        taken = [move for name, grain in takers.items() for move in moves(name, grain, False)]
        orders = [(point, _whole(amount / measure)) for point, amount in stock.orders]
        taken += [_Move(point, amount, self._always, amount) for point, amount in orders]
        below = min(stock.initial // measure, _LARGEST_WHOLE)
        above = (
            _LARGEST_WHOLE
            if stock.room is None
            else min((stock.room - stock.initial) // measure, _LARGEST_WHOLE)
        )
        gain = sum(move.amount for move in made) - sum(move.amount for move in taken)
        self.model.add_linear_constraint(gain, -below, above)
        if not (made and taken):
            return
        is_a_queue = (
            len(makers) == len(takers) + bool(orders) == 1
            and all(move.if_it_happens for move in made + taken)
            and all(len(self._slots[name]) == 1 or self._lots[name].task.keeps_order for name in makers)
        )
        if is_a_queue:
            self._follow(taken, made, below)
            self._follow(made, taken, above)
        else:
            self._count_pairs(len(made + taken) ** 2 // 2)
            self.model.add_reservoir_constraint_with_active(
                [move.time for move in made + taken],
                [move.if_it_happens or move.amount for move in made]
                + [-(move.if_it_happens or move.amount) for move in taken],
                [move.happens for move in made + taken],
                -below,
                above,
            )

    def _follow(self, later: list[_Move], earlier: list[_Move], lead: int) -> None:
        """Both are in order of time. The total of `later` is never more than `lead` ahead."""
        reached = list(accumulate(move.if_it_happens or 0 for move in earlier))
        for move, total in zip(later, accumulate(move.if_it_happens or 0 for move in later), strict=True):
            # If none is enough, the stock's total rules the move out.
            enough = (each for each, so_far in zip(earlier, reached, strict=True) if so_far >= total - lead)
            if total > lead and (awaited := next(enough, None)):
                self.model.add_implication(move.happens, awaited.happens)
                self.model.add(move.time >= awaited.time).only_enforce_if(move.happens)

    def _aim_at_makespan(self) -> float:
        makespan = self.model.new_int_var(0, self.shop.timeline.last, "")
        work: dict[tuple[str, tuple[int, ...]], Any] = defaultdict(int)
        for slot in self._all:
            self.model.add(makespan >= slot.end).only_enforce_if(slot.runs)
            for mode, is_used in slot.modes:
                work[mode.equipment, mode.units] += mode.steps * is_used
        for (_, units), steps in work.items():
            self.model.add(steps <= len(units) * makespan)
        self.model.minimize(makespan)
        return 1.0

    def _aim_at_cost(self) -> float:
        terms = [
            term
            for slot in self._all
            for (mode, is_used), size in zip(slot.modes, slot.sizes, strict=True)
            for term in ((mode.per_run, is_used), (mode.per_flow * slot.lots.grain, size))
            if term[0]
        ]
        weights = [abs(weight) for weight, _ in terms] or [1.0]
        if max(weights) > 1e10 * min(weights):
            raise NotAShop
        self.model.minimize(sum(weight / min(weights) * amount for weight, amount in terms))
        return min(weights)


def _whole(amount: Fraction) -> int:
    if amount > _LARGEST_WHOLE >> 20:
        raise NotAShop
    return math.floor(amount)
