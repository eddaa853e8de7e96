"""What it costs to build something of some size: a number, a power law, or [one segment] or [the next]..."""

from itertools import pairwise

from designer.builder.clock import Point
from designer.builder.plant import Model
from designer.builder.scope import Expr, Key, Scope, is_constant
from designer.design.problems import Path
from designer.design.schema import Capital


def add_capital(
    model: Model,
    scope: Scope,
    key: Key,
    source: Path,
    capital: Capital | None,
    size: Expr = 0.0,
    units: Expr = 1,
    point: Point = None,
    owns_size: bool = True,
) -> None:
    """Paid for each of the `units` while the scope holds. A size that it owns is otherwise zero."""

    def pay(price: float, amount: Expr) -> None:
        model.pay(price * units, amount, point, capital=True)

    if capital is None:
        return
    least, most = capital.span
    if not capital.is_curve:
        pay(capital.cost, scope.on)
    elif is_constant(size) and least <= size <= most:
        pay(capital.at(size), scope.on)
    elif capital.points:
        segments = list(pairwise(capital.points))
        numbers = range(1, len(segments) + 1)
        terms = scope.choose("segment", key, source, numbers) if len(segments) > 1 else [scope]
        for number, term, ((start, low), (end, high)) in zip(numbers, terms, segments, strict=True):
            along = term.variable("along", term.alternative(key, number), source, upper=1)
            term.require("on_segment", key, source, size, "=", start + (end - start) * along)
            pay(low, term.on)
            pay(high - low, along)
    elif capital.exponent == 1 and owns_size:
        pay(capital.cost / capital.size, size)
    else:
        # The factor is near 1 whatever the money, which keeps the nonlinear row well scaled.
        factor = scope.variable("scale", key, source)
        power = model.writer(model, scope, key, source).power_law(size, capital.size, capital.exponent)
        scope.require("power_law", key, source, factor, "=", power)
        pay(capital.cost, factor)


def never_falls(capital: Capital | None) -> bool:
    return capital is None or capital.never_falls


def smallest(capital: Capital | None) -> float:
    return capital.span[0] if capital else 0.0
