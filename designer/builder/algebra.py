"""Users' equations as rows, with a disjunction for each if, abs, min and max."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from pyomo.core import exp, log, sqrt

from designer.builder.plant import MaterialFlows, Model, Run
from designer.builder.portions import Portion
from designer.builder.scope import Expr, Key, Scope, is_constant, total
from designer.design.arithmetic import calculate
from designer.design.fields import at
from designer.design.over_time import is_timed, lag
from designer.design.own_names import is_of_own_run, own_names
from designer.design.parser import ExpressionError, parse_equation, parse_expression
from designer.design.problems import DesignError, Path, Problem
from designer.design.syntax import (
    Apply,
    Assign,
    Expression,
    If,
    Logic,
    Name,
    Number,
    Proposition,
    Relation,
    Statement,
    names_in,
    walk,
)

_OPPOSITES = {"<=": (">=",), ">=": ("<=",), "=": ("<=", ">=")}
_SMOOTH = {
    "+": lambda *terms: total(terms),
    "*": lambda *factors: math.prod(factors),
    "/": lambda top, bottom: top / bottom,
    "^": lambda base, power: base**power,
    "neg": lambda value: -value,
    "exp": exp,
    "ln": log,
    "log10": lambda value: log(value) / math.log(10),
    "sqrt": sqrt,
}


def add_equation(model: Model, scope: Scope, key: Key, source: Path, text: str) -> None:
    """An equation outside any process. If it names a flow, a level or a series, it holds at every time."""
    timeline, statements = model.timeline, parse_equation(text)
    if not (model.design.time and is_timed(model.design, *statements)):
        model.writer(model, scope, key, source).equation(text)
        return
    first = lag(*statements)
    for point in timeline.between(first, timeline.last) if first else timeline.points:
        model.writer(model, scope, (*key, timeline.times[point]), source, point, repeats=True).equation(text)


@dataclass(frozen=True)
class Writer:
    """Writes into one scope at one time. `known` holds totals for a goal, and values assigned so far.

    It `repeats` if others write the same at other times. One that `looks_away` is not at its run's time.
    """

    model: Model
    scope: Scope
    key: Key
    source: Path
    point: int = 0
    run: Run | None = None
    known: Mapping[str, Expr] = field(default_factory=dict)
    repeats: bool = False
    looks_away: bool = False

    def equation(self, text: str) -> None:
        if self.point < lag(*parse_equation(text)):
            return
        for name, value in self._statements(parse_equation(text)).known.items():
            self._require(self.named(Name((name,))), "=", value)

    def expression(self, text: str) -> Expr:
        return self._value(parse_expression(text))

    def cost(self, text: str) -> Expr:
        """A formula's value while the scope holds, and otherwise zero."""
        cost = self.fresh("formula_cost")
        self.scope.require("cost_formula", self.key, self.source, cost, "=", self.expression(text))
        return cost

    def fresh(self, kind: str) -> Expr:
        return self.scope.variable(kind, self.key, self.source, lower=-math.inf)

    def extreme(self, which: str, values: list[Expr]) -> Expr:
        """The `min` or `max` of the values, exactly."""
        result = self.fresh(f"{which}_value")
        for value in values:
            self._require(result, ">=" if which == "max" else "<=", value)
        for case, value in zip(self._cases(f"{which}_case", range(1, len(values) + 1)), values, strict=True):
            case._require(result, "=", value)
        return result

    def power_law(self, size: Expr, reference: float, exponent: float) -> Expr:
        return size / reference if exponent == 1 else (size / reference) ** exponent

    def _require(self, left: Expr, relation: str, right: Expr) -> None:
        self.scope.require("equation", self.key, self.source, left, relation, right)

    def _cases(self, kind: str, labels: Iterable[str | int]) -> list["Writer"]:
        scopes = self.scope.choose(kind, self.key, self.source, list(labels))
        return [replace(self, scope=scope) for scope in scopes]

    def _statements(self, statements: tuple[Statement, ...]) -> "Writer":
        writer = self
        for statement in statements:
            if isinstance(statement, Assign):
                assigned = {statement.target.parts[0]: writer._value(statement.value)}
                writer = writer._knowing(writer._settled(assigned))
            elif isinstance(statement, If):
                writer = writer._branch(statement)
            else:
                writer._condition(statement, holds=True)
        return writer

    def _knowing(self, values: Mapping[str, Expr]) -> "Writer":
        return replace(self, known={**self.known, **values})

    def _settled(self, values: Mapping[str, Expr]) -> dict[str, Expr]:
        """A fresh variable for each assignment, so that a chain of them does not become one huge formula."""
        settled = dict(values)
        for name, value in values.items():
            if not is_constant(value) and not value.is_variable_type():
                settled[name] = self.fresh("assigned")
                self._require(settled[name], "=", value)
        return settled

    def _branch(self, statement: If) -> "Writer":
        then, otherwise = self._cases("condition", ["then", "else"])
        then._condition(statement.condition, holds=True)
        otherwise._condition(statement.condition, holds=False)
        ends = [then._statements(statement.then), otherwise._statements(statement.otherwise)]
        changed = {
            name: None for end in ends for name in end.known if end.known[name] is not self.known.get(name)
        }
        merged = {name: self.fresh("assigned") for name in changed}
        for end in ends:
            for name, variable in merged.items():
                end._require(variable, "=", end.named(Name((name,))))
        return self._knowing(merged)

    def _condition(self, condition: Proposition, holds: bool) -> None:
        """A condition, or its opposite. Both sides include the boundary."""
        if isinstance(condition, Logic):
            parts = condition.arguments
            if condition.operator == "not":
                self._condition(parts[0], not holds)
                return
            every = (condition.operator == "and") == holds
            writers = [self] * len(parts) if every else self._cases("any_of", range(1, len(parts) + 1))
            for writer, part in zip(writers, parts, strict=True):
                writer._condition(part, holds)
        elif isinstance(condition, Relation):
            sides = [self._value(side) for side in condition.sides]
            links = list(zip(sides, condition.operators, sides[1:], strict=False))
            if not holds:
                links = [
                    (left, other, right) for left, relation, right in links for other in _OPPOSITES[relation]
                ]
            every = holds or len(links) == 1
            writers = [self] * len(links) if every else self._cases("any_of", range(1, len(links) + 1))
            for writer, link in zip(writers, links, strict=True):
                writer._require(*link)

    def _value(self, expression: Expression) -> Expr:
        if isinstance(expression, Number):
            return expression.value
        if isinstance(expression, Name):
            return self.named(expression)
        if expression.operator == "previous":
            return replace(self, point=self.point - 1, looks_away=True)._value(expression.arguments[0])
        if expression.operator == "total":
            return self._total(expression.arguments[0])
        operator, values = expression.operator, [self._value(part) for part in expression.arguments]
        try:
            if all(is_constant(value) for value in values):
                return calculate(operator, *values)
            if operator == "/" and is_constant(values[1]) and not values[1]:
                raise ExpressionError("it divides by zero")
            if operator == "^" and is_constant(values[0]) and values[0] <= 0:
                raise ExpressionError("only a positive number can be raised to a variable power")
        except ExpressionError as error:
            raise DesignError(Problem(f"This cannot be worked out: {error}.", self.source)) from None
        if operator == "abs":
            return self.extreme("max", [values[0], -values[0]])
        if operator in ("min", "max"):
            return self.extreme(operator, values)
        return _SMOOTH[operator](*values)

    def _total(self, term: Expression) -> Expr:
        model, process = self.model, self.run and self.run.process
        is_shared = (self.repeats or process) and not any(
            name.parts[0] in self.known for name in names_in(term)
        )
        # What may have no value must not bind the designs that do not take this scope.
        scope = model.top if is_shared and _always_has_a_value(term) else self.scope
        if is_shared and (scope, process, term) in model.sums:
            return model.sums[scope, process, term]
        writer = replace(self, scope=scope, looks_away=True)
        value = total(
            replace(writer, point=point)._value(term) for point in model.timeline.points[lag(term) :]
        )
        if is_shared:
            value = model.sums[scope, process, term] = writer._settled({"": value})[""]
        return value

    def named(self, name: Name) -> Expr:
        model, (first, *rest) = self.model, name.parts
        if self.run is not None and is_of_own_run(model.design, self.run.process, name.parts):
            if self.looks_away:
                return total(
                    _of_run(run, name.parts) for run in model.runs_at.get((self.run.process, self.point), ())
                )
            return self.known[first] if first in self.known and not rest else _of_run(self.run, name.parts)
        if not rest:
            for names in (self.known, model.variables, model.totals):
                if first in names:
                    return names[first]
            return at(model.design.parameters[first], self.point)
        if first in model.materials:
            series = _of_material(model.materials[first], *rest)
            return 0 if series is None else series[self.point]
        if rest == ["size"] and "size" not in own_names(model.design, first):
            return total(model.sizes.get(first, ()))
        return total(_of_run(run, tuple(rest)) for run in model.runs_at.get((first, self.point), ()))


def _always_has_a_value(expression: Expression) -> bool:
    return not any(
        node.operator in ("ln", "log10", "sqrt", "^")
        or (node.operator == "/" and names_in(node.arguments[1]))
        for node in walk(expression)
        if isinstance(node, Apply)
    )


def _of_material(flows: MaterialFlows, kind: str, part: str | None = None) -> list[Expr] | None:
    if part is None:
        return getattr(flows, kind)
    return (flows.quality if kind == "quality" else flows.parts.get(kind, {})).get(part)


def _of_run(run: Run, parts: tuple[str, ...]) -> Expr:
    """What the run's options do not give it is zero."""
    match parts:
        case (name,):
            return run.flow if name == "flow" else run.variables.get(name, 0)
        case ("extent", reaction):
            return run.extents.get(reaction, 0)
        case (side, material, component):
            return (run.taken if side == "in" else run.made).get(material, Portion())[component]
    return (run.inputs if parts[0] == "in" else run.outputs).get(parts[1], 0)
