"""Where a flowsheet's items stand: where the user put them, or else in columns from feeds to products."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from statistics import fmean
from typing import TypeVar

import networkx

from designer.charts.facts import Link
from designer.charts.scene.shapes import Box, Point
from designer.design.grouping import grouped
from designer.design.schema import Choice, Design

Node = TypeVar("Node")

COLUMN, ROW = 175.0, 116.0
_FRAME_GAP = 44.0
_EQUIPMENT_IN_A_ROW = 6
_COLUMNS_IN_A_LINE = 8
_STREAM_LENGTH, _MOST_STRETCH = 76.0, 1.35


def positions(design: Design, names: Collection[str], links: Sequence[Link]) -> dict[str, Point]:
    placed = {
        name: (place.x, place.y)
        for name in names
        if (place := design.layout.items.get(name)) and place.x is not None and place.y is not None
    }
    rest = arranged(design, [name for name in names if name not in placed], links, design.choices)
    if not (placed and rest):
        return placed or rest
    left = min(x for x, _ in placed.values())
    drop = max(y for _, y in placed.values()) + 1.5 * ROW - min(y for _, y in rest.values())
    return placed | {name: (left + x, y + drop) for name, (x, y) in rest.items()}


def arranged(
    design: Design, names: Collection[str], links: Sequence[Link], choices: Mapping[str, Choice]
) -> dict[str, Point]:
    """Each item goes as near as it can to what feeds it. A choice moves as one block."""
    graph = networkx.DiGraph()
    graph.add_nodes_from(name for name in names if name not in design.equipment)
    graph.add_edges_from(
        (each.source, each.target) for each in links if {each.source, each.target} <= graph.nodes.keys()
    )
    starts = sorted(graph, key=lambda name: (graph.in_degree(name) > 0, name not in design.materials))
    columns = in_columns(graph, starts)
    unclaimed = set(columns)
    blocks = [block for choice in choices.values() if (block := _stack(choice, columns, unclaimed))]
    blocks += [{name: 0.0} for name in graph if name in unclaimed]

    heights = _heights(graph, columns, blocks)
    found = {name: (columns[name] * COLUMN, y) for name, y in heights.items()}
    area = Box.around(Box.at(point, 0, 0) for point in found.values() or [(0.0, 0.0)])
    equipment = [name for name in names if name in design.equipment]
    for index, name in enumerate(equipment):
        row, column = divmod(index, _EQUIPMENT_IN_A_ROW)
        found[name] = (column * COLUMN, area.bottom + (row + 1) * ROW)
    return found


def fitted(design: Design, boxes: Mapping[str, Box], links: Sequence[Link]) -> dict[str, Box]:
    """The same arrangement, widened so that amounts fit on the streams, with equipment below drawn closer."""
    stretch = 1.0
    for link in links:
        source, target = boxes[link.source], boxes[link.target]
        if (distance := target.centre[0] - source.centre[0]) > (source.width + target.width) / 4:
            stretch = max(stretch, ((source.width + target.width) / 2 + _STREAM_LENGTH) / distance)
    stretch = min(stretch, _MOST_STRETCH)
    tops = [box.top for name, box in boxes.items() if name in design.equipment]
    bottoms = [box.bottom for name, box in boxes.items() if name not in design.equipment]
    lift = max(0.0, min(tops) - max(bottoms) - ROW / 2) if tops and bottoms else 0.0
    return {
        name: Box.at(
            (stretch * box.centre[0], box.centre[1] - lift * (name in design.equipment)),
            box.width,
            box.height,
        )
        for name, box in boxes.items()
    }


def wrapped(places: Mapping[str, Point]) -> dict[str, Point]:
    """A long chain, broken into lines as text is."""
    lines: dict[int, dict[str, Point]] = defaultdict(dict)
    for name, (x, y) in places.items():
        line, x = divmod(x, _COLUMNS_IN_A_LINE * COLUMN)
        lines[round(line)][name] = (x, y)
    found: dict[str, Point] = {}
    top = 0.0
    for _, members in sorted(lines.items()):
        heights = [y for _, y in members.values()]
        found |= {name: (x, top + y - min(heights)) for name, (x, y) in members.items()}
        top += max(heights) - min(heights) + 1.6 * ROW
    return found


def _heights(
    graph: networkx.DiGraph, columns: Mapping[str, int], blocks: Sequence[Mapping[str, float]]
) -> dict[str, float]:
    def neighbours(block: Mapping[str, float]) -> tuple[int, frozenset[str]]:
        feeding = frozenset(each for name in block for each in graph.pred[name]) - block.keys()
        fed = frozenset(each for name in block for each in graph.succ[name]) - block.keys()
        return min(columns[name] for name in block), frozenset(feeding or fed)

    siblings = grouped((neighbours(block), block) for block in blocks)
    heights: dict[str, float] = {}
    # The second pass also knows where each item leads, which puts feeds beside their users.
    for _ in range(2):
        filled: dict[int, list[tuple[float, float]]] = defaultdict(list)
        for (_, near), group in sorted(siblings.items(), key=lambda each: each[0][0]):
            level = fmean([heights[name] for name in near if name in heights] or [0.0])
            for order, block in enumerate(group):
                low, high = min(block.values()), max(block.values())
                reach = (high - low + ROW) / 2 + low
                spanned = [columns[name] for name in block]
                rows = [filled[column] for column in range(min(spanned), max(spanned) + 1)]
                wanted = level + ROW * (order - (len(group) - 1) / 2)
                middle = _nearest_free(wanted, reach, [span for row in rows for span in row])
                # A material may stand in a frame, between two of its processes.
                for column in set(spanned):
                    filled[column].append((middle - reach, middle + reach))
                heights |= {name: middle + y - (low + high) / 2 for name, y in block.items()}
    return heights


def in_columns(graph: networkx.DiGraph, starts: Iterable[Node]) -> dict[Node, int]:
    """By the longest path from a feed, without the edges that close a loop as seen from the `starts`."""
    search = graph.copy()
    search.add_node(())
    search.add_edges_from(((), node) for node in starts)
    *finished, _ = networkx.dfs_postorder_nodes(search, ())
    columns: dict[Node, int] = {}
    for node in reversed(finished):
        columns[node] = 1 + max((columns[each] for each in graph.pred[node] if each in columns), default=-1)
    # A feed stands beside its first user, and not at the far left.
    for node in graph:
        if graph.succ[node] and not graph.pred[node]:
            columns[node] = min(columns[each] for each in graph.succ[node]) - 1
    return columns


def _stack(choice: Choice, columns: Mapping[str, int], unclaimed: set[str]) -> dict[str, float]:
    """The heights of a choice's processes, with each option in a band of its own."""
    heights: dict[str, float] = {}

    def add(band: Mapping[str, float]) -> None:
        top = max(heights.values()) + ROW - _FRAME_GAP / 2 if heights else 0.0
        heights.update({name: top + y + _FRAME_GAP for name, y in band.items()})

    for option in choice.options.values():
        in_column: Counter[int] = Counter()
        band = {}
        for name in filter(unclaimed.__contains__, option.processes):
            unclaimed.remove(name)
            band[name] = in_column[columns[name]] * ROW
            in_column[columns[name]] += 1
        for inner in option.choices.values():
            block = _stack(inner, columns, unclaimed)
            is_beside = max(in_column, default=-1) < min(map(columns.__getitem__, block), default=0)
            top = 0.0 if is_beside else max(band.values()) + ROW
            band |= {name: top + y for name, y in block.items()}
            in_column.update(columns[name] for name in block)
        add(band)
    return heights


def _nearest_free(wanted: float, reach: float, filled: Sequence[tuple[float, float]]) -> float:
    places = [wanted, *(high + reach for _, high in filled), *(low - reach for low, _ in filled)]
    return next(
        place
        for place in sorted(places, key=lambda place: abs(place - wanted))
        if all(place + reach <= low + 1e-6 or place - reach >= high - 1e-6 for low, high in filled)
    )
