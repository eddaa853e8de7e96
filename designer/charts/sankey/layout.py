"""Places the bars of a Sankey diagram in columns, and its bands on the bars."""

from dataclasses import dataclass, field
from itertools import pairwise
from statistics import fmean

import networkx

from designer.charts.placing import in_columns
from designer.charts.sankey.bands import Band, Node
from designer.charts.scene.shapes import Point

BAR, PITCH = 12.0, 190.0
_TALLEST, _THICKEST_LOOP, _THINNEST = 300.0, 110.0, 1.2
_LABEL_ROOM, _GAP = 42.0, 12.0
_SWEEPS = 4


@dataclass(eq=False)
class Slot:
    """A bar, or with no `node` the room that a band needs to pass a column."""

    node: Node | None
    column: int
    top: float = 0.0
    before: list["Leg"] = field(default_factory=list)
    after: list["Leg"] = field(default_factory=list)

    @property
    def height(self) -> float:
        return max(sum(leg.width for leg in side) for side in (self.before, self.after))

    @property
    def middle(self) -> float:
        return self.top + self.height / 2

    @property
    def left(self) -> float:
        return self.column * PITCH


@dataclass(eq=False)
class Leg:
    """A band from one column to the next, or all of one that loops back."""

    source: Slot
    target: Slot
    width: float

    @property
    def is_loop(self) -> bool:
        return self.target.column <= self.source.column

    @property
    def start(self) -> Point:
        """Of its upper edge."""
        above = self.source.after[: self.source.after.index(self)]
        return self.source.left + BAR, self.source.top + sum(leg.width for leg in above)

    @property
    def end(self) -> Point:
        above = self.target.before[: self.target.before.index(self)]
        return self.target.left, self.target.top + sum(leg.width for leg in above)


def lay_out(bands: list[Band]) -> tuple[list[Slot], list[list[Leg]]]:
    """The bars, and the legs of each band."""
    bars = {node: Slot(node, column) for node, column in _columns(bands).items()}
    slots, routes = list(bars.values()), []
    for band in bands:
        source, target = bars[band.source], bars[band.target]
        passing = [Slot(None, column) for column in range(source.column + 1, target.column)]
        slots += passing
        routes.append([Leg(*ends, band.total) for ends in pairwise([source, *passing, target])])
    legs = [leg for route in routes for leg in route]
    for leg in legs:
        leg.source.after.append(leg)
        leg.target.before.append(leg)
    columns = [
        [slot for slot in slots if slot.column == at] for at in sorted({slot.column for slot in slots})
    ]
    scale = _TALLEST / max(sum(slot.height for slot in column) for column in columns)
    scale = min([scale, *(_THICKEST_LOOP / leg.width for leg in legs if leg.is_loop)])
    for leg in legs:
        leg.width = max(_THINNEST, leg.width * scale)
    _arrange(columns)
    return slots, routes


def _columns(bands: list[Band]) -> dict[Node, int]:
    """The widest bands are followed first, so that it is the thin ones that loop back."""
    edges = [(band.source, band.target) for band in sorted(bands, key=lambda band: -band.total)]
    graph = networkx.DiGraph()
    graph.add_edges_from(edges)
    return in_columns(graph, sorted((source for source, _ in edges), key=lambda node: bool(graph.pred[node])))


def _arrange(columns: list[list[Slot]]) -> None:
    """Each column in turn follows the one before, then the one after, and so on."""
    for column in columns:
        _stack(column, {slot: slot.middle for slot in column})
    for sweep in range(2 * _SWEEPS + 1):
        is_forward = sweep % 2 == 0
        for column in columns[1:] if is_forward else columns[-2::-1]:
            wanted = {slot: _wanted_middle(slot, is_forward) for slot in column}
            column.sort(key=wanted.__getitem__)
            _stack(column, wanted)
            for slot in column:
                for each in (slot, *(leg.source for leg in slot.before), *(leg.target for leg in slot.after)):
                    _order_legs(each)


def _order_legs(slot: Slot) -> None:
    """Loops leave and arrive at the bottom, with the shortest innermost."""
    slot.after.sort(key=lambda leg: (leg.is_loop, leg.target.column if leg.is_loop else leg.target.middle))
    slot.before.sort(key=lambda leg: (leg.is_loop, -leg.source.column if leg.is_loop else leg.source.middle))


def _wanted_middle(slot: Slot, is_forward: bool) -> float:
    """Where its bands on that side would run level."""
    legs = [leg for leg in (slot.before if is_forward else slot.after) if not leg.is_loop]
    if not legs:
        return slot.middle
    drop = fmean((leg.end[1] - leg.start[1] for leg in legs), [leg.width for leg in legs])
    return slot.middle - drop if is_forward else slot.middle + drop


def _stack(column: list[Slot], wanted: dict[Slot, float]) -> None:
    """In their order, apart, and on average where they want to be."""
    bottom = -float("inf")
    for slot in column:
        slot.top = max(wanted[slot] - slot.height / 2, bottom + (_LABEL_ROOM if slot.node else _GAP))
        bottom = slot.top + slot.height
    excess = fmean((slot.middle - wanted[slot] for slot in column), [slot.height for slot in column])
    for slot in column:
        slot.top -= excess
