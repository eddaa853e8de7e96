"""The trees that expressions, equations and rules are parsed into."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

KEYWORDS = frozenset(["if", "then", "else", "end", "and", "or", "xor", "not", "exactly", "atmost", "atleast"])
OVER_TIME = frozenset(["total", "previous"])
FUNCTIONS = frozenset(["exp", "ln", "log10", "sqrt", "abs", "min", "max", *OVER_TIME])
PLAIN_WORD = re.compile(r"[^\W\d]\w*")


@dataclass(frozen=True)
class Number:
    value: float


@dataclass(frozen=True)
class Name:
    parts: tuple[str, ...]
    span: tuple[int, int] = field(default=(0, 0), compare=False)


@dataclass(frozen=True)
class Apply:
    """An operator or a function. `+` and `*` take any number of arguments; `neg` takes one."""

    operator: str
    arguments: tuple[Expression, ...]


@dataclass(frozen=True)
class Relation:
    """A chain such as 1 <= x <= 3, with one more side than operators."""

    sides: tuple[Expression, ...]
    operators: tuple[str, ...]

    def links(self) -> Iterator[tuple[Expression, str, Expression]]:
        return zip(self.sides, self.operators, self.sides[1:], strict=False)


@dataclass(frozen=True)
class Logic:
    """`not`, `and`, `or`, `xor`, `=>` or `<=>`, over relations in a condition and names in a rule."""

    operator: str
    arguments: tuple[Proposition, ...]


@dataclass(frozen=True)
class Count:
    """`exactly`, `atmost` or `atleast`."""

    operator: str
    number: Number | Name
    arguments: tuple[Proposition, ...]


@dataclass(frozen=True)
class Assign:
    target: Name
    value: Expression


@dataclass(frozen=True)
class If:
    """`else if` is an If that stands alone in `otherwise`."""

    condition: Proposition
    then: tuple[Statement, ...]
    otherwise: tuple[Statement, ...]


Expression = Number | Name | Apply
Proposition = Name | Relation | Logic | Count
Statement = Relation | Assign | If
Node = Expression | Proposition | Statement


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Apply() | Logic():
            return node.arguments
        case Count():
            return (node.number, *node.arguments)
        case Relation():
            return node.sides
        case Assign():
            return (node.target, node.value)
        case If():
            return (node.condition, *node.then, *node.otherwise)
    return ()


def walk(*nodes: Node) -> Iterator[Node]:
    for node in nodes:
        yield node
        yield from walk(*children(node))


def names_in(*nodes: Node) -> list[Name]:
    return [node for node in walk(*nodes) if isinstance(node, Name)]


def spell(parts: Iterable[str]) -> str:
    """A name as it is typed in an equation or a rule. A back-tick inside back-ticks is doubled."""
    return ".".join(
        part if PLAIN_WORD.fullmatch(part) and part not in KEYWORDS else f"`{part.replace('`', '``')}`"
        for part in parts
    )
