"""Any solver that Pyomo knows and the user has. It is only ever used when asked for by name."""

import logging
import math
from contextlib import suppress
from dataclasses import replace
from typing import Any

from pyomo.environ import SolverFactory

from designer.program.model import Program, Unsuitable
from designer.program.outcome import Control, Outcome
from designer.program.to_pyomo import to_pyomo

_GAP_OPTIONS = {
    "highs": "mip_rel_gap",
    "scip": "limits/gap",
    "gurobi": "MIPGap",
    "cplex": "mip_tolerances_mipgap",
    "xpress": "miprelstop",
    "cbc": "ratioGap",
    "glpk": "mipgap",
    "baron": "EpsR",
}
_GLOBAL = ("scip", "gurobi", "baron", "couenne", "maingo")
_DONE = ("optimal", "globallyOptimal", "locallyOptimal")


def solver_named(name: str) -> Any:
    # Pyomo logs a traceback for a name that it does not know.
    logging.getLogger("pyomo").setLevel(logging.CRITICAL)
    with suppress(Exception):  # Each of Pyomo's interfaces fails in its own way.
        solver = SolverFactory(name)
        if solver.available(exception_flag=False):
            return solver
    raise Unsuitable(f"Pyomo finds no solver '{name}' on this machine. Install it, or leave the solver out.")


def solve(name: str, program: Program, control: Control) -> Outcome:
    solver = solver_named(name)
    family = next((each for each in (*_GAP_OPTIONS, *_GLOBAL) if each in name), "")
    rows = [row for row in program.rows if row.linear or row.formula is not None]
    if any(
        row.lower > 1e-9 or row.upper < -1e-9
        for row in program.rows
        if not row.linear and row.formula is None
    ):
        return Outcome("infeasible")
    flat = program.copy(rows=[row for row in rows if row.lower > -math.inf or row.upper < math.inf])
    columns = [f"x{at}" for at in range(len(flat.names))]
    model, variables = to_pyomo(flat, columns, [f"c{at}" for at in range(len(flat.rows))])
    options: dict[str, float] = {_GAP_OPTIONS[family]: control.gap} if family in _GAP_OPTIONS else {}
    if name in ("scip_direct", "scip_persistent"):
        options["display/verblevel"] = 0  # A long log would fill a pipe that nothing reads.
    limit = {"timelimit": max(1, math.floor(control.seconds_left()))} if control.deadline < math.inf else {}
    try:
        results = solver.solve(model, load_solutions=False, options=options, **limit)
        if len(results.solution):
            model.solutions.load_from(results)
    except Exception as error:
        raise Unsuitable(
            f"{name} could not solve this model: {str(error).strip().splitlines()[0][:300]}"
        ) from None
    outcome = replace(_outcome(results, flat, variables), solved_by=f"{name}, through Pyomo")
    if flat.is_linear or family in _GLOBAL:
        return outcome
    note = f"{name} is not known to search a nonlinear model globally, so nothing is claimed of its bound."
    status = "no_solution" if outcome.values is None else "feasible"
    return replace(outcome, status=status, bound=None, notes=(note,))  # type: ignore[arg-type]


def _outcome(results: Any, flat: Program, variables: list[Any]) -> Outcome:
    ending = str(results.solver.termination_condition)
    if ending == "infeasible":
        return Outcome("infeasible")
    if not len(results.solution):
        return Outcome("no_solution", notes=(f"The solver ended as '{ending}'.",))
    # A variable that stands in no row comes back with no value.
    values = [
        min(max(0.0, low), high) if each.value is None else each.value
        for each, low, high in zip(variables, flat.lower, flat.upper, strict=True)
    ]
    objective = flat.objective_at(values)
    bound = results.problem.upper_bound if flat.maximize else results.problem.lower_bound
    if not (isinstance(bound, int | float) and math.isfinite(bound)):
        bound = objective if ending in _DONE and flat.is_linear and not flat.has_open_integers else None
    return Outcome("optimal" if ending in _DONE else "feasible", values, objective, bound)
