"""The nodes of a typeset model. Each is a tuple that starts with its kind, and so is JSON as it stands."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from designer.design.problems import Path

Node = tuple[Any, ...]
Piece = Node | str | float
"""A bare string stands for an operator, and a bare number for itself."""


class Part(NamedTuple):
    """What one item adds to the model."""

    title: str
    item: Path
    lines: list[Node]


class Section(NamedTuple):
    title: str
    parts: list[Part]


def letter(text: str) -> Node:
    return ("letter", text)


def name(text: str) -> Node:
    """The user's text, which is never markup."""
    return ("name", text)


def words(text: str) -> Node:
    return ("words", text)


def number(value: float) -> Node:
    if value < 0:
        return ("row", ("sign", "−"), number(-value))
    if value == math.inf:
        return letter("∞")
    digits, _, exponent = f"{abs(value):.10g}".partition("e")
    if (
        "." in digits
        and len(digits) > 10
        and value < 1e3
        and math.isclose(ratio := Fraction(value).limit_denominator(60), value, rel_tol=1e-11)
    ):
        return ("fraction", number(ratio.numerator), number(ratio.denominator))
    if exponent:
        return row(("number", digits), "×", scripts(number(10), above=number(int(exponent))))
    return ("number", digits)


def node(piece: Piece) -> Node:
    if isinstance(piece, tuple):
        return piece
    return ("operator", piece) if isinstance(piece, str) else number(piece)


def row(*pieces: Piece) -> Node:
    nodes = [node(piece) for piece in pieces]
    return ("row", *(inner for each in nodes for inner in (each[1:] if each[0] == "row" else [each])))


def joined(separator: str, pieces: Iterable[Piece]) -> Node:
    return row(*[each for piece in pieces for each in (separator, piece)][1:])


def scripts(base: Node, below: Node | None = None, above: Node | None = None) -> Node:
    return ("scripts", base, below, above)


def sum_over(*ranging: Piece) -> Node:
    return ("sum", row(*ranging))


def for_all(line: Node, *ranging: Piece) -> Node:
    return row(line, ("space",), "∀", *ranging) if ranging else line


def linear(terms: Iterable[tuple[float, Piece | None]]) -> Node:
    """A sum of coefficients times symbols, as one writes it by hand. None stands for a constant."""
    pieces: list[Piece] = []
    for coefficient, symbol in terms:
        if not coefficient:
            continue
        if pieces or coefficient < 0:
            pieces.append(("sign", "−") if not pieces else "−" if coefficient < 0 else "+")
        if symbol is None:
            pieces.append(abs(coefficient))
        else:
            pieces += [symbol] if abs(coefficient) == 1 else [abs(coefficient), ("thin",), symbol]
    return row(*(pieces or [0]))


def term(lines: Iterable[Node], item: Path | None = None, ranging: Node | None = None) -> Node:
    """One bracket; with `ranging`, one for each value of an index."""
    return ("term", item, ranging, *lines)


def either(terms: Iterable[Node], *ranging: Piece) -> Node:
    """Exactly one of the terms holds, for each value of the indices in `ranging`."""
    return ("either", row("∀", *ranging) if ranging else None, *terms)


def walk(tree: Node) -> Iterator[Node]:
    yield tree
    for inner in tree[2 if tree[0] == "term" else 1 :]:
        if isinstance(inner, tuple):
            yield from walk(inner)
