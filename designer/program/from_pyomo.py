"""Reads a Pyomo.GDP model into a Program."""

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from pyomo.core import Block, Constraint, Objective, Var, maximize
from pyomo.core.expr import numeric_expr as nodes
from pyomo.gdp import Disjunct
from pyomo.gdp import Disjunction as PyomoDisjunction

from designer.program.formula import activity, as_formula
from designer.program.model import Disjunction, Formula, Linear, Program, Row, Source, Term


class PyomoReader:
    """`labels` gives a name and a source by the id of a component; others go by Pyomo's own name."""

    def __init__(self, model: Any, labels: Mapping[int, tuple[str, Source]] | None = None) -> None:
        self.program = Program()
        self.variables: list[Any] = []
        self._labels = labels or {}
        self._columns: dict[int, int] = {}
        for variable in model.component_data_objects(Var, descend_into=(Block, Disjunct)):
            self._add_column(variable)
        self.program.series = _series(self.variables)
        self._read_block(model, self.program.rows, self.program.disjunctions)
        self._read_objective(next(model.component_data_objects(Objective, active=True)))

    def column(self, variable: Any) -> int:
        return self._columns[id(variable)]

    def linear(self, expression: Any) -> Linear:
        return self._split(expression)[0]

    def value(self, expression: Any, values: list[float]) -> float:
        if isinstance(expression, int | float):
            return expression
        linear, constant, formula = self._split(expression)
        return constant + activity(Row(linear, formula=formula), values)

    def _label(self, component: Any) -> tuple[str, Source]:
        return self._labels.get(id(component)) or (component.name, ())

    def _add_column(self, variable: Any) -> None:
        lower, upper = (variable.value, variable.value) if variable.fixed else variable.bounds
        self._columns[id(variable)] = self.program.add_column(
            self._label(variable)[0],
            -math.inf if lower is None else float(lower),
            math.inf if upper is None else float(upper),
            variable.is_integer(),
        )
        self.variables.append(variable)

    def _read_block(self, block: Any, rows: list[Row], disjunctions: list[Disjunction]) -> None:
        for component in block.component_map(active=True).values():
            if component.ctype is Constraint:
                rows.extend(self._row(constraint) for constraint in component.values() if constraint.active)
            elif component.ctype is PyomoDisjunction:
                disjunctions.extend(self._disjunction(each) for each in component.values() if each.active)
            elif component.ctype is Block:
                for inner in component.values():
                    self._read_block(inner, rows, disjunctions)

    def _disjunction(self, disjunction: Any) -> Disjunction:
        terms = []
        for disjunct in disjunction.disjuncts:
            indicator = self.column(disjunct.binary_indicator_var)
            term = Term(indicator, name=self.program.names[indicator])
            self._read_block(disjunct, term.rows, term.disjunctions)
            terms.append(term)
        return Disjunction(terms, *self._label(disjunction))

    def _row(self, constraint: Any) -> Row:
        lower, body, upper = constraint.to_bounded_expression(evaluate_bounds=True)
        linear, constant, formula = self._split(body)
        return Row(
            linear,
            -math.inf if lower is None else lower - constant,
            math.inf if upper is None else upper - constant,
            formula,
            *self._label(constraint),
        )

    def _read_objective(self, objective: Any) -> None:
        program = self.program
        program.maximize = objective.sense == maximize
        program.objective, program.offset, formula = self._split(objective.expr)
        if formula is not None:
            column = program.add_column("goal", -math.inf, math.inf)
            program.objective[column] = 1.0
            program.rows.append(Row({column: -1.0}, 0.0, 0.0, formula, "goal", ("goal",)))

    def _split(self, expression: Any) -> tuple[Linear, float, Formula | None]:
        linear: Linear = {}
        rest: list[Formula] = []
        constant = self._collect(expression, 1.0, linear, rest)
        formula = None if not rest else rest[0] if len(rest) == 1 else ("+", *rest)
        return {column: weight for column, weight in linear.items() if weight}, constant, formula

    def _collect(self, node: Any, factor: float, linear: Linear, rest: list[Formula]) -> float:
        """Adds factor * node to `linear` and `rest`, and returns its constant part."""
        if isinstance(node, int | float):
            return factor * node
        if (column := self._columns.get(id(node))) is not None:
            linear[column] = linear.get(column, 0.0) + factor
            return 0.0
        if not node.is_potentially_variable():
            return factor * node()
        if isinstance(node, nodes.SumExpression) or node.is_named_expression_type():
            return sum(self._collect(part, factor, linear, rest) for part in node.args)
        if isinstance(node, nodes.NegationExpression):
            return self._collect(node.args[0], -factor, linear, rest)
        if isinstance(node, nodes.ProductExpression):
            for scale, other in (node.args, node.args[::-1]):
                if isinstance(scale, int | float):
                    return self._collect(other, factor * scale, linear, rest)
        if isinstance(node, nodes.DivisionExpression) and isinstance(node.args[1], int | float):
            return self._collect(node.args[0], factor / node.args[1], linear, rest)
        formula = (_operator(node), *map(self._formula, node.args))
        rest.append(formula if factor == 1 else ("*", factor, formula))
        return 0.0

    def _formula(self, node: Any) -> Formula:
        linear, constant, formula = self._split(node)
        if formula is None:
            return as_formula(linear, constant)
        return ("+", as_formula(linear, constant), formula) if linear or constant else formula


def _series(variables: list[Any]) -> list[dict[float, int]]:
    """The last float in a variable's index, or in that of an indicator's term, is taken for its time."""
    found: dict[Any, dict[float, int]] = defaultdict(dict)
    for column, variable in enumerate(variables):
        indexed = variable if variable.index() is not None else variable.parent_block()
        index = indexed.index()
        index = index if isinstance(index, tuple) else (index,)
        if places := [place for place, part in enumerate(index) if isinstance(part, float)]:
            others = index[: places[-1]] + index[places[-1] + 1 :]
            found[id(indexed.parent_component()), others][index[places[-1]]] = column
    return list(found.values())


def _operator(node: Any) -> str:
    if isinstance(node, nodes.ProductExpression):
        return "*"
    if isinstance(node, nodes.DivisionExpression):
        return "/"
    if isinstance(node, nodes.PowExpression):
        return "^"
    return {"exp": "exp", "log": "ln", "sqrt": "sqrt"}[node.getname()]
