"""What the builder calculates with when it writes for a reader: sums of products of symbols."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from designer.builder.scope import Expr, Symbolic, total
from designer.notation.symbols import free_symbol, own_symbol, symbol
from designer.notation.tree import Node, joined, letter, linear, name, row


@dataclass(frozen=True)
class Index:
    """`ranging` says which values it takes, if not all."""

    letter: str
    ranging: Node | None = field(default=None, compare=False)


class Symbol(NamedTuple):
    """`place` is the equipment, unit and batch. A `switch` is 1 while its owner, a sheet, holds."""

    kind: str
    names: tuple[Any, ...] = ()
    place: tuple[Any, ...] = ()
    time: tuple[Any, ...] = ()
    owner: Any = None
    switch: bool = False


@dataclass(frozen=True)
class Written:
    """Typeset already."""

    node: Node
    owner: Any = None
    is_condition: bool = False


@dataclass(frozen=True)
class Prefix:
    """A sum over an index, or a discount. It is written once, before all the terms that share it."""

    node: Node
    binds: Index | None = None


Factor = Index | Symbol | Written | Prefix
Product = tuple[Factor, ...]


class Sum(Symbolic):
    def __init__(self, terms: dict[Product, float]) -> None:
        self.terms = terms

    def total(self, values: Iterable[Expr]) -> Expr:
        return collected(term for value in values for term in terms_of(value).items())

    def __add__(self, other: Expr) -> Expr:
        return self.total([self, other])

    def __mul__(self, other: Expr) -> Expr:
        others = terms_of(other).items()
        return collected((mine + its, a * b) for mine, a in self.terms.items() for its, b in others)

    __rmul__ = __mul__

    def __radd__(self, other: float) -> Expr:
        return self.total([other, self])

    def __neg__(self) -> Expr:
        return self * -1

    def __sub__(self, other: Expr) -> Expr:
        return self + -other

    def __rsub__(self, other: float) -> Expr:
        return other + -self

    def __truediv__(self, other: Expr) -> Expr:
        if isinstance(other, Sum):
            return single(Written(("fraction", written(self), written(other))))
        return self * (1 / other)

    def __ge__(self, other: Expr) -> Expr:
        return single(Written(row("[", written(self), "≥", written(other), "]"), is_condition=True))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sum) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(frozenset(self.terms))

    def __bool__(self) -> bool:
        if any(isinstance(each, Index) or getattr(each, "is_condition", False) for each in factors_of(self)):
            raise TypeError("This stands for every time at once. Use the words of builder.clock.")
        return True


def single(factor: Factor) -> Sum:
    return Sum({(factor,): 1.0})


def terms_of(value: Expr) -> dict[Product, float]:
    return value.terms if isinstance(value, Sum) else {(): value} if value else {}


def factors_of(value: Expr) -> list[Any]:
    return [factor for product in terms_of(value) for factor in product]


def collected(terms: Iterable[tuple[Product, float]]) -> Expr:
    """A plain number if no symbol is left. Rounding lets 1/6 of an hour cancel against six steps."""
    found: dict[Product, float] = {}
    for product, weight in terms:
        before = found.get(product, 0.0)
        found[product] = 0.0 if abs(before + weight) < 1e-12 * abs(before) else before + weight
    found = {product: weight for product, weight in found.items() if weight}
    return Sum(found) if any(found) else found.get((), 0.0)


def indices_in(parts: Iterable[Any]) -> Iterator[Index]:
    """Of a key, or of a product."""
    for part in parts:
        if isinstance(part, Index):
            yield part
        elif isinstance(part, Sum):
            yield from indices_in(factors_of(part))
        elif isinstance(part, Symbol):
            yield from indices_in(part.place + part.time)


def substituted(value: Expr, index: Index, by: Expr) -> Expr:
    def changed(factor: Factor) -> Expr:
        if isinstance(factor, Symbol):
            return single(factor._replace(time=tuple(substituted(each, index, by) for each in factor.time)))
        return by if factor == index else single(factor)

    terms = terms_of(value).items()
    return total(math.prod(map(changed, product), start=weight) for product, weight in terms)


def written(value: Expr) -> Node:
    """As one writes it by hand: what is added comes first, and what terms share stands before them."""
    if isinstance(value, Index | Symbol):
        return row(_factor(value))
    terms = terms_of(value)
    if len(terms) > 1 and all(len(product) > 1 for product in terms):
        for shared in next(iter(terms)):
            if isinstance(shared, Symbol) and all(product.count(shared) == 1 for product in terms):
                return row(_factor(shared), "(", written(_without(shared, terms)), ")")
    groups: dict[Any, dict[Product, float]] = {}
    for product, weight in terms.items():
        prefix = next((each for each in product if isinstance(each, Prefix)), None)
        groups.setdefault(prefix or product, {})[product] = weight
    pieces: list[tuple[float, Node | None]] = []
    for key, group in groups.items():
        if len(group) > 1:
            pieces.append((1, row(key.node, "(", written(_without(key, group)), ")")))
            continue
        [(product, weight)] = group.items()
        factors = sorted(product, key=lambda each: not isinstance(each, Prefix))
        pieces.append((float(f"{weight:.12g}"), row(*map(_factor, factors)) if factors else None))
    leads = any(isinstance(key, Prefix) for key in groups)
    return linear(pieces if leads else sorted(pieces, key=lambda piece: piece[0] < 0))


def _without(factor: Factor, terms: dict[Product, float]) -> Expr:
    return collected((tuple(f for f in product if f != factor), weight) for product, weight in terms.items())


def _factor(factor: Factor) -> Node:
    if isinstance(factor, Index):
        return letter(factor.letter)
    if not isinstance(factor, Symbol):
        return factor.node
    if factor.kind in ("x", "total"):
        return free_symbol(factor.names[0])
    indices = factor.names + factor.place + factor.time
    nodes = [name(each) if isinstance(each, str) else written(each) for each in indices]
    if factor.kind == "own":
        return own_symbol(factor.names[1], [nodes[0], *nodes[2:]])
    return symbol(factor.kind, nodes)


def quantifier(indices: Iterable[Index]) -> list[Node]:
    ranges = [index.ranging or letter(index.letter) for index in indices]
    return [joined(",", ranges)] if ranges else []
