"""All that has been written of one model, and how a row adds up what several brackets own.

The builder has a variable for each way of building a process, and adds them all up. Only one of them can be
other than zero, so the reader gets one symbol, once.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any

from designer.builder.clock import Clock
from designer.builder.scope import Expr
from designer.design.problems import Path
from designer.design.schema import Design
from designer.notation.expressions import (
    Index,
    Prefix,
    Product,
    Symbol,
    collected,
    indices_in,
    quantifier,
    terms_of,
)
from designer.notation.tree import sum_over

Options = tuple[Symbol, ...]
"""The indicators of the options that a bracket stands within."""

Terms = dict[Product, float]


class Book:
    def __init__(self, design: Design, timeline: Clock, varying: Collection[Any]) -> None:
        self.design, self.timeline = design, timeline
        self.parts: dict[Path, list[Any]] = defaultdict(list)
        self.sources: dict[Symbol, Path] = {}
        self.lengths: dict[Any, set[int]] = defaultdict(set)
        self.varying = varying
        self.kinds: set[str] = set()
        self._owners: dict[Any, dict[Any, set[Options]]] = defaultdict(lambda: defaultdict(set))

    def enter(self, symbol: Symbol) -> None:
        self.kinds.add(symbol.kind)
        self._owners[symbol.kind, symbol.names][symbol.place].add(symbol.owner.options)

    def as_seen_from(self, sheet: Any, bound: Collection[Index], value: Expr) -> Expr:
        """The value in a row of the sheet. It is summed over any index that the row does not bind."""
        terms = terms_of(collected(self._over_options(sheet, value)))
        if sheet.kind != "start":
            terms = self._over_places(terms, bound)
        return collected((_over_indices(product, bound), weight) for product, weight in terms.items())

    def _over_options(self, sheet: Any, value: Expr) -> Iterator[tuple[Product, float]]:
        """A term that is not the same under every option is multiplied by the option's indicator."""
        weights: dict[Product, dict[Options, float]] = defaultdict(lambda: defaultdict(float))
        for product, weight in terms_of(value).items():
            symbols = [each for each in product if isinstance(each, Symbol)]
            holding = {*sheet.lineage, *(each.owner for each in symbols if not each.switch)}
            shown = tuple(
                each._replace(owner=None, switch=False) if isinstance(each, Symbol) else each
                for each in product
                if not (isinstance(each, Symbol) and each.switch and each.owner in holding)
            )
            owners = (each.owner.options for each in symbols if each.owner and each.kind != "taken")
            options = max(owners, key=len, default=())
            weights[shown][() if options == sheet.options[: len(options)] else options] += weight
        for product, by_options in weights.items():
            owning = (self._owning(each, sheet) for each in product if isinstance(each, Symbol))
            if len(set(by_options.values())) == 1 and set(by_options) in owning:
                yield product, next(iter(by_options.values()))
            else:
                yield from ((options + product, weight) for options, weight in by_options.items())

    def _owning(self, symbol: Symbol, sheet: Any) -> set[Options]:
        owners = self._owners[symbol.kind, symbol.names].get(symbol.place, set())
        return {each for each in owners if each[: len(sheet.options)] == sheet.options} or owners

    def _over_places(self, terms: Terms, bound: Collection[Index]) -> Terms:
        """Equipment is not named in an amount that counts alike on all of it."""
        groups: dict[tuple[Product, float], dict[Any, Product]] = defaultdict(dict)
        for product, weight in terms.items():
            last = product[-1] if product else None
            if isinstance(last, Symbol) and last.place and last.kind != "start":
                groups[(*product[:-1], last._replace(place=())), weight][last.place] = product
        merged: dict[Product, Product] = {}
        for (whole, _), products in groups.items():
            assert isinstance(whole[-1], Symbol)
            places = self._owners[whole[-1].kind, whole[-1].names]
            if products.keys() == places.keys() and not any(
                index in bound for place in places for index in indices_in(place)
            ):
                merged |= dict.fromkeys(products.values(), whole)
        return {merged.get(product, product): weight for product, weight in terms.items()}


def _over_indices(product: Product, bound: Collection[Index]) -> Product:
    summed = [each.binds for each in product if isinstance(each, Prefix)]
    free = [each for each in dict.fromkeys(indices_in(product)) if each not in bound and each not in summed]
    if not free:
        return product
    return (Prefix(sum_over(*quantifier(free))), *product)
