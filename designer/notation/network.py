"""Materials, their tanks and qualities, pipes and utilities, and what they add to the cost."""

import math
from collections import defaultdict
from collections.abc import Sequence

from designer.design.schema import Storage, Trade
from designer.notation.equipment import utility_in_use
from designer.notation.outline import Outline
from designer.notation.symbols import Symbols, T
from designer.notation.tree import (
    Node,
    Part,
    Piece,
    either,
    joined,
    linear,
    row,
    term,
    within,
    words,
)

Terms = list[tuple[float, Piece | None]]
Series = float | tuple[float, ...]


class Network:
    """Notes each cost as it writes the parts: paid once, at every time, or at the end."""

    def __init__(self, symbols: Symbols, processes: Sequence[Outline]) -> None:
        self.symbols, self.design, self.processes = symbols, symbols.design, processes
        self.paid_once: Terms = []
        self.paid_always: Terms = []
        self.paid_last: Terms = []
        self._users: dict[str, list[Outline]] = defaultdict(list)
        self._makers: dict[str, list[Outline]] = defaultdict(list)
        for process in processes:
            for material in process.inputs:
                self._users[material].append(process)
            for material in process.outputs:
                self._makers[material].append(process)

    def material(self, item: str) -> Part:
        material = self.design.materials[item]
        lines = self._balance(item)
        for side, trade in (("buy", material.buy), ("sell", material.sell)):
            lines += self._trade(item, side, trade) if trade else []
        ordered: dict[int, float] = defaultdict(float)
        for order in material.orders:
            ordered[self.symbols.timeline.point_by(order.due)] += order.amount
        for point, amount in sorted(ordered.items()):
            lines.append(row(self._at("ordered", item, point), "=", amount))
        if material.storage is not None:
            lines += self._tank(item, material.storage)
        for quality in self.design.qualities:
            lines += map(self.symbols.always, self._quality(item, quality))
        return Part(item, ("materials", item), lines)

    def pipe(self, index: int) -> Part:
        pipe, amount = self.design.pipes[index], self._piped(index)
        self.paid_always.append((pipe.cost, amount))
        limit = within(amount, 0, pipe.max) or [row(amount, "≥", 0)]
        return Part(f"{pipe.source} to {pipe.target}", ("pipes", index), [self.symbols.always(limit[0])])

    def utility(self, item: str) -> Part:
        symbols, utility = self.symbols, self.design.utilities[item]
        used, lines = (
            symbols("total use", item, *symbols.now),
            [utility_in_use(symbols, item, self.processes)],
        )
        if utility.limit != math.inf:
            lines.append(symbols.always(row(used, "≤", self._given(lines, "limit", item, utility.limit))))
        self._pay(symbols.timeline.step, self._given(lines, "price", item, utility.price), used)
        return Part(item, ("utilities", item), lines)

    def mixing(self, process: Outline) -> list[Node]:
        """These rows hold for an idle process too, so they stand outside its brackets."""
        symbols, now, lines = self.symbols, self.symbols.now, []
        for quality in self.design.qualities if process.inputs else ():
            inputs = {each: symbols("inputs", process.name, each, *now) for each in process.inputs}
            loads = (row(amount, symbols("quality", each, quality, *now)) for each, amount in inputs.items())
            mixed = row(symbols("mix", process.name, quality, *now), _total(list(inputs.values())))
            lines.append(symbols.always(row(mixed, "=", joined("+", loads))))
        return lines

    def _at(self, meaning: str, item: str, point: int) -> Node:
        return self.symbols(
            meaning, item, *([self.symbols.timeline.times[point]] if self.design.time else [])
        )

    def _given(self, lines: list[Node], meaning: str, item: str, series: Series) -> Node | float:
        """A number; or for values by period a symbol, whose values are added to `lines`."""
        if not isinstance(series, tuple):
            return series
        lines.append(row(self.symbols(meaning, item), "=", "(", joined(",", series), ")"))
        return self.symbols(meaning, item, *self.symbols.now)

    def _pay(self, factor: float, price: Node | float, amount: Node) -> None:
        if isinstance(price, tuple):
            self.paid_always.append((factor, row(price, amount)))
        else:
            self.paid_always.append((factor * price, amount))

    def _trade(self, item: str, side: str, trade: Trade) -> list[Node]:
        amount, values = self.symbols(side, item, *self.symbols.now), list[Node]()
        price, least, most = (
            self._given(values, f"{side} {key}", item, getattr(trade, key)) for key in ("price", "min", "max")
        )
        self._pay(1 if side == "buy" else -1, price, amount)
        if not least and most == math.inf:
            return values
        limits = row(*([least, "≤"] if least else []), amount, *(["≤", most] if most != math.inf else []))
        return [self.symbols.always(limits), *values]

    def _piped(self, index: int) -> Node:
        pipes = self.design.pipes
        ends = pipes[index].source, pipes[index].target
        is_repeated = sum((pipe.source, pipe.target) == ends for pipe in pipes) > 1
        return self.symbols("piped", *ends, *([index + 1] if is_repeated else []), *self.symbols.now)

    def _made(self, process: Outline, item: str) -> list[Node]:
        symbols = self.symbols
        if self.design.kind != "schedule":
            return [symbols("outputs", process.name, item, *symbols.now)]
        delays = {
            each: process.value("delay", item, each)
            for each in process.equipment
            if process.has("delay", item, each)
        }
        # Equipment needs naming only where it changes when the output arrives.
        arrivals: list[tuple[tuple[str, ...], Piece]] = [((each,), delay) for each, delay in delays.items()]
        if len(set(delays.values())) == 1:
            arrivals = [((), arrivals[0][1])]
        return [
            symbols("outputs", process.name, item, *where, row(T, "−", delay) if delay else T)
            for where, delay in arrivals
        ]

    def _leaving(self, item: str) -> list[Node]:
        symbols, material = self.symbols, self.design.materials[item]
        return [
            *([symbols("sell", item, *symbols.now)] if material.sell else []),
            *([symbols("ordered", item, *symbols.now)] if material.orders else []),
            *(symbols("inputs", process.name, item, *symbols.now) for process in self._users[item]),
            *(self._piped(index) for index, pipe in enumerate(self.design.pipes) if pipe.source == item),
        ]

    def _balance(self, item: str) -> list[Node]:
        symbols, material = self.symbols, self.design.materials[item]
        arriving = [
            *([symbols("buy", item, *symbols.now)] if material.buy else []),
            *(amount for process in self._makers[item] for amount in self._made(process, item)),
            *(self._piped(index) for index, pipe in enumerate(self.design.pipes) if pipe.target == item),
        ]
        gains: Terms = [(1, amount) for amount in arriving]
        if material.storage is None:
            losses = linear((1, amount) for amount in self._leaving(item))
            return [symbols.always(row(linear(gains), "=", losses))]
        change = gains + [(-1, amount) for amount in self._leaving(item)]
        step, initial = symbols.timeline.step, symbols("initial", item)
        before = symbols("level", item, row(T, "−", step)) if self.design.time else initial
        balance = row(symbols("level", item, *symbols.now), "=", linear([(1, before), *change]))
        first = row(symbols("level", item, symbols.timeline.times[0] - step), "=", initial)
        return [symbols.always(balance), first] if self.design.time else [balance]

    def _tank(self, item: str, storage: Storage) -> list[Node]:
        symbols, cost = self.symbols, storage.cost
        size, initial, paid = (symbols(meaning, item) for meaning in ("size", "initial", "fixed"))
        level, last = symbols("level", item, *symbols.now), self._at("level", item, -1)
        built = within(size, storage.size.min, storage.size.max)
        is_sized = bool(built or storage.optional or cost.per_size)
        if storage.initial == "full":
            built.append(row(initial, "=", size))
        else:
            stock = row(initial, "=", storage.initial)
            built.append(row(stock, "≤", size) if is_sized and storage.initial else stock)
        zeros = [size, initial]
        if cost.fixed or cost.per_size:
            built.append(row(paid, "=", linear([(cost.fixed, None), (cost.per_size, size)])))
            zeros.append(paid)
            self.paid_once.append((1, paid))
        missing = row(initial, "−", last)
        short = (
            row("(", missing, ")")
            if storage.initial == "full"
            else row(words("max"), "(", 0, ",", missing, ")")
        )
        self.paid_always.append((storage.holding, level))
        self.paid_last += [(-storage.final_value, last), (storage.shortfall if storage.initial else 0, short)]
        if storage.optional:
            taken = symbols.taken((item, "storage"))
            built = [either([term([taken, *built]), term([row("¬", taken), joined("=", [*zeros, 0])])])]
        return [symbols.always(row(level, "≤", size)), *built] if is_sized else built

    def _quality(self, item: str, quality: str) -> list[Node]:
        symbols, now, material = self.symbols, self.symbols.now, self.design.materials[item]
        value = symbols("quality", item, quality, *now)
        supplied = material.buy.quality.get(quality, 0.0) if material.buy else 0.0
        loads: Terms = [
            (1, row(self._piped(index), symbols("quality", pipe.source, quality, *now)))
            for index, pipe in enumerate(self.design.pipes)
            if pipe.target == item
        ]
        for process in self._makers[item]:
            removed = process.value("removal", quality)
            load = row(
                symbols("outputs", process.name, item, *now), symbols("mix", process.name, quality, *now)
            )
            kept = row("(", 1, "−", removed, ")", load) if removed else load
            loads.append((1 if process.inputs else 0, kept))
        lines = [row(value, "=", supplied)]
        if loads:
            received = linear([(supplied, symbols("buy", item, *now)), *loads] if supplied else loads)
            lines = [row(received, "=", value, _total(self._leaving(item)))]
        if material.sell and quality in material.sell.quality_max:
            sold = symbols("sell", item, *now)
            lines.append(row(value, sold, "≤", linear([(material.sell.quality_max[quality], sold)])))
        return lines


def _total(amounts: list[Node]) -> Node:
    return amounts[0] if len(amounts) == 1 else row("(", linear((1, each) for each in amounts), ")")
