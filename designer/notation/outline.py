"""What the rows outside a process need to know of it, over all the ways in which it can be built."""

from collections import defaultdict
from collections.abc import Iterator

from designer.builder.variants import variants_of
from designer.design.hierarchy import Built
from designer.notation.symbols import Symbols
from designer.notation.tree import Node, Piece, row

Setting = tuple[str, ...]
"""A symbol's meaning, and then its indices after the process."""


class Outline:
    def __init__(self, symbols: Symbols, process: str) -> None:
        self.symbols, self.name = symbols, process
        self.tree = variants_of(symbols.design, process)
        self.leaves = [leaf.built for leaf in self.tree.leaves()]
        self.inputs = dict.fromkeys(material for built in self.leaves for material in built.inputs)
        self.outputs = dict.fromkeys(material for built in self.leaves for material in built.outputs)
        self.equipment = dict.fromkeys(each for built in self.leaves for each in built.equipment)
        # The symbols of what it pays, once and at every time, are noted as its brackets are written.
        self.costs: dict[Node, None] = {}
        self.timed_costs: dict[Node, None] = {}
        self._values: dict[Setting, set[float]] = defaultdict(set)
        for built in self.leaves:
            for setting, value in self._settings(built):
                self._values[setting].add(value)

    def has(self, *setting: str) -> bool:
        return setting in self._values

    def value(self, *setting: str) -> Piece:
        """A number, or a symbol where the options differ in it."""
        values = self._values.get(setting, {0.0})
        return next(iter(values)) if len(values) == 1 else self.symbols(setting[0], self.name, *setting[1:])

    def definitions(self, built: Built) -> list[Node]:
        """What those symbols are, once the options have been taken."""
        return [
            row(self.value(*setting), "=", value)
            for setting, value in self._settings(built)
            if len(self._values[setting]) > 1
        ]

    def _settings(self, built: Built) -> Iterator[tuple[Setting, float]]:
        for quality in self.symbols.design.qualities:
            yield ("removal", quality), built.removal.get(quality, 0.0)
        for equipment in built.equipment:
            duration, delays = timing(self.symbols, built.on(equipment))
            yield ("duration", equipment), duration
            yield from ((("delay", material, equipment), delay) for material, delay in delays.items())


def timing(symbols: Symbols, built: Built) -> tuple[float, dict[str, float]]:
    """A batch's duration and the delay of each output, rounded up onto the time grid."""
    timeline = symbols.timeline
    duration = max(1, timeline.steps_up(built.duration or 0.0)) * timeline.step
    return duration, {
        material: duration if stream.delay is None else timeline.steps_up(stream.delay) * timeline.step
        for material, stream in built.outputs.items()
    }
