"""A program with no disjunctions as a Pyomo model."""

import math
from collections.abc import Sequence
from typing import Any

from pyomo import environ as pyo

from designer.program.formula import ARITHMETIC, as_expression
from designer.program.model import Program

_OPERATIONS = ARITHMETIC | {"^": pow, "exp": pyo.exp, "ln": pyo.log, "sqrt": pyo.sqrt}


def to_pyomo(flat: Program, columns: Sequence[str], rows: Sequence[str]) -> tuple[Any, list[Any]]:
    """The model, and its variables in order. The names must be unique, and every row needs a variable."""
    model, variables = pyo.ConcreteModel("design"), []
    for name, lower, upper, whole in zip(columns, flat.lower, flat.upper, flat.integer, strict=True):
        variables.append(pyo.Var(domain=pyo.Integers if whole else pyo.Reals, bounds=_finite(lower, upper)))
        model.add_component(_free_name(model, name), variables[-1])
    for name, row in zip(rows, flat.rows, strict=True):
        body = pyo.quicksum(weight * variables[column] for column, weight in row.linear.items())
        if row.formula is not None:
            body = body + as_expression(row.formula, variables, _OPERATIONS)
        least, most = _finite(row.lower, row.upper)
        model.add_component(_free_name(model, name), pyo.Constraint(expr=(least, body, most)))
    goal = pyo.quicksum(weight * variables[column] for column, weight in flat.objective.items()) + flat.offset
    model.objective = pyo.Objective(expr=goal, sense=pyo.maximize if flat.maximize else pyo.minimize)
    return model, variables


def _free_name(model: Any, name: str) -> str:
    return f"{name}()" if hasattr(model, name) else name


def _finite(*limits: float) -> tuple[float | None, ...]:
    return tuple(limit if math.isfinite(limit) else None for limit in limits)
