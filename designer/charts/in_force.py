"""What a process's settings can come to once its options and equipment have had their say."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from designer.design.fields import SeriesRange, highest, lowest
from designer.design.hierarchy import Decision, bodies
from designer.design.schema import Body, Capital, Design, Duration, EquipmentUse, Expansion, Stream, in_full
from designer.result import Result

Key = tuple[str, ...]
"""A setting that the deepest option wins: ("duration",), ("inputs", "A")."""
Winners = tuple[Decision | None, ...]
Sums = dict[Winners, tuple[float, float]]

_NO_BODY, _NO_USE = Body.model_construct(), EquipmentUse.model_construct()
_NO_LIMIT = SeriesRange.model_construct()


class Ends(NamedTuple):
    min: float
    max: float


class InForce:
    """Every value that is possible, or with an answer that installs the process, those that it uses."""

    def __init__(self, design: Design, process: str, result: Result | None = None) -> None:
        self._top: Decision = (process,)
        self._bodies = {decision: body for decision, _, body in bodies(design, process)}
        self._equipment = design.equipment
        self._ran_on: set[str] = set()
        if result is not None and process in result.processes:
            self._bodies = {key: body for key, body in self._bodies.items() if key in result.decisions}
            self._bodies[self._top] = design.processes[process]
            self._ran_on = {batch.equipment for batch in result.batches if batch.process == process}
        self._options = [body for at, body in self._bodies.items() if at != self._top]
        self._in_options = set().union(*(body.model_fields_set for body in self._options))
        self._known: dict[object, Sums] = {}

    def durations(self, on: str | None = None) -> list[float]:
        """One that grows with the batch is taken at its least size and at its largest."""
        found = []
        for setter, limiter, lister in self._ways([("duration",), ("flow",), ("equipment",)]):
            for name, use in (self._uses(self._body(lister)) or {"": _NO_USE}).items():
                length, flow = (
                    use.duration or self._body(setter).duration,
                    use.flow or self._body(limiter).flow,
                )
                if length is not None and on in (None, name):
                    least, most = (lowest(flow.min), highest(flow.max)) if flow else (0.0, math.inf)
                    most = min(most, self._equipment[name].size.max) if name else most
                    found += [in_full(length).of(size) for size in (least, most)]
        return found

    def lengths(self) -> list[Duration]:
        found = (use.duration or body.duration for body, use in self._runs("duration"))
        return [in_full(each) for each in found if each is not None]

    def flows(self) -> list[Ends]:
        """A limit that varies with time gives one for its lowest value, and one for its highest."""
        found = (use.flow or body.flow or _NO_LIMIT for body, use in self._runs("flow"))
        ends = dict.fromkeys((end(each.min), end(each.max)) for each in found for end in (lowest, highest))
        return [Ends(*each) for each in ends]

    def ratios(self, side: str, material: str) -> list[float]:
        given = [each.ratio for each in self.streams(side, material) if each.ratio is not None]
        return sorted({end(each) for each in given for end in (lowest, highest)})

    def expansions(self) -> list[Expansion]:
        return [each for body in self._winning("expansion") if (each := body.expansion)]

    def equipment(self) -> list[str]:
        return list(dict.fromkeys(name for body in self._winning("equipment") for name in self._uses(body)))

    def materials(self, side: str) -> list[str]:
        return list(dict.fromkeys(name for body in self._bodies.values() for name in getattr(body, side)))

    def streams(self, side: str, material: str) -> list[Stream]:
        return [each for body in self._winning(side, material) if (each := getattr(body, side).get(material))]

    def costs(self, kind: str) -> list[float]:
        """The least and the most of each way. Every type of equipment that is used adds its `fixed`."""
        found = []
        for (winner,), (least, most) in self._ways([("equipment",)], kind).items():
            added = [getattr(use.cost, kind) for use in self._uses(self._body(winner)).values()] or [0.0]
            low, high = min(added), max(added)
            if kind == "fixed":
                low, high = (sum(added) if self._ran_on else low), max(high, sum(added))
            found += [least + low, most + high]
        return found

    def capitals(self) -> list[Capital]:
        """Of the process itself first, then of its options and expansions."""
        found = [body.cost.capital for body in self._bodies.values()]
        return list(filter(None, [*found, *(each.capital for each in self.expansions())]))

    def factors(self, impact: str) -> list[float]:
        return [body.impacts.get(impact, 0.0) for body in self._winning("impacts", impact)]

    def availabilities(self) -> list[float | tuple[float, ...]]:
        return [
            1.0 if body.availability is None else body.availability for body in self._winning("availability")
        ]

    def counts(self, decision: Decision, key: Key) -> bool:
        """Whether what the process or an option sets can be in force, and is not always replaced."""
        if key not in (("duration",), ("flow",)):
            return (decision,) in self._ways([key])
        return any(
            body is self._bodies[decision] and getattr(use, key[0]) is None for body, use in self._runs(*key)
        )

    def _body(self, decision: Decision | None) -> Body:
        return _NO_BODY if decision is None else self._bodies[decision]

    def _uses(self, body: Body) -> dict[str, EquipmentUse]:
        return {name: use for name, use in body.equipment.items() if name in self._ran_on or not self._ran_on}

    def _winning(self, *key: str) -> list[Body]:
        return [self._body(winner) for (winner,) in self._ways([key])]

    def _runs(self, setting: str) -> Iterator[tuple[Body, EquipmentUse]]:
        for winner, lister in self._ways([(setting,), ("equipment",)]):
            for use in list(self._uses(self._body(lister)).values()) or [_NO_USE]:
                yield self._body(winner), use

    def _ways(self, keys: list[Key], cost: str = "") -> Sums:
        """Who sets each key, and the extremes of a cost. Ways that agree are merged, so they stay few."""
        asked = (*keys, cost)
        if asked not in self._known:
            is_own = not self._options_bear_on(keys, cost)
            self._known[asked] = self._own_way(keys, cost) if is_own else self._work_out(keys, cost)
        return self._known[asked]

    def _options_bear_on(self, keys: list[Key], cost: str) -> bool:
        for key in keys:
            if key[0] in self._in_options and any(_sets(body, key) for body in self._options):
                return True
        return bool(cost) and any(getattr(body.cost, cost) for body in self._options)

    def _own_way(self, keys: list[Key], cost: str) -> Sums:
        top = self._bodies[self._top]
        own = getattr(top.cost, cost) if cost else 0.0
        return {tuple([self._top if _sets(top, key) else None for key in keys]): (own, own)}

    def _work_out(self, keys: list[Key], cost: str) -> Sums:
        def through(decision: Decision, before: Sums) -> Sums:
            body = self._bodies[decision]
            own, added = [_sets(body, key) for key in keys], getattr(body.cost, cost) if cost else 0.0
            sums: Sums = {}
            for winners, (least, most) in before.items():
                after = tuple(decision if sets else old for sets, old in zip(own, winners, strict=True))
                _merge(sums, after, least + added, most + added)
            for name, choice in body.choices.items():
                either: Sums = {}
                for option in choice.options:
                    if (inner := (*decision, name, option)) in self._bodies:
                        for winners, extremes in through(inner, sums).items():
                            _merge(either, winners, *extremes)
                sums = either or sums
            return sums

        return through(self._top, {(None,) * len(keys): (0.0, 0.0)})


def _sets(body: Body, key: Key) -> bool:
    value = getattr(body, key[0])
    return key[1] in value if len(key) > 1 else value is not None and (key[0] != "equipment" or bool(value))


def _merge(sums: Sums, winners: Winners, least: float, most: float) -> None:
    low, high = sums.get(winners, (least, most))
    sums[winners] = min(low, least), max(high, most)
