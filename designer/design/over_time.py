"""Which expressions have a value at each time, and how far back they look."""

from collections.abc import Iterator

from designer.design.schema import Design
from designer.design.syntax import Apply, Name, Node, children


def of_each_time(*nodes: Node) -> Iterator[Node]:
    """Every part that no `total` adds up."""
    for node in nodes:
        if not (isinstance(node, Apply) and node.operator == "total"):
            yield node
            yield from of_each_time(*children(node))


def is_series(design: Design, name: Name) -> bool:
    return len(name.parts) == 1 and isinstance(design.parameters.get(name.parts[0]), tuple)


def is_timed(design: Design, *nodes: Node) -> bool:
    names = (node for node in of_each_time(*nodes) if isinstance(node, Name))
    return bool(lag(*nodes)) or any(len(name.parts) > 1 or is_series(design, name) for name in names)


def lag(*nodes: Node) -> int:
    """The number of times, from the first on, at which `previous` leaves them without a value."""

    def of(node: Node) -> int:
        operator = node.operator if isinstance(node, Apply) else ""
        return 0 if operator == "total" else (operator == "previous") + lag(*children(node))

    return max(map(of, nodes), default=0)
