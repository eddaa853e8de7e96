"""The value of an expression at given numbers."""

import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

from designer.design.parser import ExpressionError, parse_expression
from designer.design.syntax import OVER_TIME, Expression, Name, Number

Values = float | tuple[float, ...]
"""One number for all times, or one for each."""

Parameters = Callable[[str], Values | None]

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


def evaluate(expression: Expression, value_of: Callable[[Name], Values]) -> Values:
    """Series are worked out entry by entry."""
    if isinstance(expression, Number):
        return expression.value
    if isinstance(expression, Name):
        return value_of(expression)
    operation, values = expression.operator, [evaluate(part, value_of) for part in expression.arguments]
    lengths = sorted({len(value) for value in values if isinstance(value, tuple)})
    if operation == "total" and isinstance(values[0], tuple):
        return calculate("+", *values[0])
    if operation in OVER_TIME:
        raise ExpressionError(f"{operation} is for equations{', or for a list' * (operation == 'total')}")
    if lengths[1:]:
        raise ExpressionError(f"it joins a list of {lengths[0]:,} numbers and one of {lengths[-1]:,}")
    columns = [value if isinstance(value, tuple) else (value,) * max([*lengths, 1]) for value in values]
    found = tuple(calculate(operation, *entries) for entries in zip(*columns, strict=False))
    return found if lengths else found[0]


def number(written: Any, parameter: Parameters) -> float:
    """A number of the document, which may be an expression over parameters."""
    value = _worked_out(written, parameter)
    if isinstance(value, tuple):
        raise ExpressionError("it has a value for each time, and this takes one number")
    return value


def series(written: Any, parameter: Parameters, entry: Callable[[Any, Parameters], float] = number) -> Values:
    """A list, a number, or an expression over parameters that may be lists."""
    if isinstance(written, list | tuple):
        return tuple(
            each if type(each) is float and -1e300 < each < 1e300 else entry(each, parameter)
            for each in written
        )
    is_expression = isinstance(written, str) and written not in ("inf", "-inf")
    return _worked_out(written, parameter) if is_expression else entry(written, parameter)


def _worked_out(written: Any, parameter: Parameters) -> Values:
    def value_of(name: Name) -> Values:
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


def parameter_lookup(written: Mapping[str, Any]) -> Parameters:
    """Parameters by name. They may use each other, in any order, but not in a circle."""
    values: dict[str, Values] = {}
    # While a parameter is being worked out, meeting it again is a circle.
    failures: dict[str, tuple[str, ExpressionError]] = {}

    def parameter(name: str) -> Values | None:
        if name in failures:
            raise BrokenParameter(*failures[name])
        if name in written and name not in values:
            failures[name] = name, ExpressionError("it depends on itself")
            try:
                values[name] = series(written[name], parameter)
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
