"""The value of an expression at given numbers."""

import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

from designer.design.parser import ExpressionError, parse_expression
from designer.design.syntax import Expression, Name, Number

OPERATIONS: Mapping[str, Callable[..., float]] = {
    "+": lambda *terms: math.fsum(terms),
    "*": lambda *factors: math.prod(factors),
    "/": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "sqrt": math.sqrt,
    "abs": abs,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
}
_SPOKEN = {"/": "a division", "^": "a power", "*": "a product", "+": "a sum"}


class NotAParameter(ExpressionError):
    def __init__(self, name: Name) -> None:
        self.name = ".".join(name.parts)
        super().__init__(f"'{self.name}' is not a parameter", name.span[0])


class BrokenParameter(ExpressionError):
    """`name` is the parameter at fault, which need not be the one that was asked for."""

    def __init__(self, name: str, cause: ExpressionError) -> None:
        super().__init__(f"parameter '{name}' has no value: {cause}")
        self.name, self.cause = name, cause


def calculate(operation: str, *arguments: float) -> float:
    try:
        value = OPERATIONS[operation](*arguments)
    except (ArithmeticError, ValueError):
        value = math.nan
    if not math.isfinite(value):
        shown = " and ".join(f"{argument:g}" for argument in arguments)
        raise ExpressionError(f"{_SPOKEN.get(operation, operation)} of {shown} has no value")
    return value


def evaluate(expression: Expression, value_of: Callable[[Name], float]) -> float:
    if isinstance(expression, Number):
        return expression.value
    if isinstance(expression, Name):
        return value_of(expression)
    return calculate(expression.operator, *(evaluate(part, value_of) for part in expression.arguments))


def number(written: Any, parameter: Callable[[str], float | None]) -> float:
    """A number of the document, which may be an expression over parameters."""

    def value_of(name: Name) -> float:
        value = parameter(name.parts[0]) if len(name.parts) == 1 else None
        if value is None:
            raise NotAParameter(name)
        return value

    if isinstance(written, str):
        return evaluate(parse_expression(written), value_of)
    if isinstance(written, bool) or not isinstance(written, int | float):
        raise ExpressionError("a number is needed")
    if not abs(written) < 1e300:
        raise ExpressionError("a finite number is needed")
    return float(written)


def parameter_lookup(written: Mapping[str, Any]) -> Callable[[str], float | None]:
    """Parameters by name. They may use each other, in any order, but not in a circle."""
    values: dict[str, float] = {}
    # While a parameter is being worked out, meeting it again is a circle.
    failures: dict[str, tuple[str, ExpressionError]] = {}

    def parameter(name: str) -> float | None:
        if name in failures:
            raise BrokenParameter(*failures[name])
        if name in written and name not in values:
            failures[name] = name, ExpressionError("it depends on itself")
            try:
                values[name] = number(written[name], parameter)
            except BrokenParameter as error:
                failures[name] = error.name, error.cause
            except ExpressionError as error:
                failures[name] = name, error
            except RecursionError:
                failures[name] = name, ExpressionError("too long a chain of parameters leads to it")
            else:
                del failures[name]
            return parameter(name)
        return values.get(name)

    return parameter
