"""The variables of a process or option, which have a value in each run and are otherwise zero."""

import math

from designer.builder.plant import Run


def add_own_variables(run: Run) -> None:
    for name, variable in run.built.variables.items():
        scope, key, source = run.scope, (*run.key, name), run.built.origins["variables", name]
        lower = 0.0 if variable.min >= 0 else -math.inf
        value = run.variables[name] = scope.variable(
            "own", key, (*source, "max"), lower, integer=variable.integer
        )
        if variable.min >= 0:
            scope.require_within("own", key, source, value, variable.min, variable.max)
        else:
            scope.require("own_min", key, (*source, "min"), value, ">=", variable.min)
            scope.require("own_max", key, (*source, "max"), value, "<=", variable.max)
