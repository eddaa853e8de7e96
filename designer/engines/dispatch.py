"""Picks the solver, gets a second opinion where the numbers call for one, and settles what is left open."""

import math
from dataclasses import replace
from typing import Any

from designer.program.conditioning import is_doubtful
from designer.program.model import Program
from designer.program.outcome import Control, Outcome, Solver
from designer.program.scaling import money_unit

_FAINTEST, _STEEPEST = 1e-5, 1e11
_MOST_ROWS_FOR_SCIP = 5_000
_WITHOUT_PRESOLVE: dict[str, dict[str, Any]] = {
    "highs": {"presolve": "off"},
    "scip": {"presolving/maxrounds": 0, "presolving/maxrestarts": 0, "lp/presolving": False},
}


def run(program: Program, control: Control | None = None, search: Solver | None = None) -> Outcome:
    """Solves to global optimality: HiGHS if the program is linear, SCIP if not, or else `search`.

    With a cutoff, `infeasible` means that nothing beats it. With `unbounded`, `values` is a feasible point.
    """
    if program.disjunctions:
        raise ValueError("reformulate the disjunctions first")
    control = control or Control()
    if not program.names:
        feasible = all(row.lower <= 1e-9 and row.upper >= -1e-9 for row in program.rows)
        return Outcome("optimal", [], program.offset, program.offset) if feasible else Outcome("infeasible")
    if control.is_wary:
        return _settled(_other_solver, program, control)
    if not is_doubtful(program):
        return _settled(search or _usual_solver, program, control)
    first = _settled(search or _usual_solver, program, replace(control, on_bound=lambda _: None))
    if control.is_over() and not first.is_settled:
        return first
    return _agreed(first, _settled(_other_solver, program, control), program.maximize)


def _usual_solver(program: Program, control: Control) -> Outcome:
    if program.is_linear:
        from designer.engines.highs import solve
    else:
        from designer.engines.scip import solve
    return solve(program, control)


def _other_solver(program: Program, control: Control) -> Outcome:
    """It is mostly presolve that errs on numbers far apart."""
    options = {name: {**own, **control.options.get(name, {})} for name, own in _WITHOUT_PRESOLVE.items()}
    if program.is_linear and len(program.rows) > _MOST_ROWS_FOR_SCIP:
        return _usual_solver(program, replace(control, options=options))
    from designer.engines.scip import solve

    return solve(program, control if program.is_linear else replace(control, options=options))


def _agreed(first: Outcome, second: Outcome, maximize: bool) -> Outcome:
    """The better point, which the caller checks, and the weaker bound."""
    sign, both = -1.0 if maximize else 1.0, (first, second)
    if runaway := next((each for each in both if each.status == "unbounded"), None):
        return runaway
    unsettled = not (first.is_settled and second.is_settled)
    bounds = [each.bound for each in both if each.status != "infeasible"]
    bound = None if None in bounds or not bounds else sign * min(sign * (each or 0.0) for each in bounds)
    found = [each for each in both if each.objective is not None]
    nodes, notes = first.nodes + second.nodes, (*first.notes, *second.notes)
    if not found:
        return Outcome("no_solution" if unsettled else "infeasible", bound=bound, nodes=nodes, notes=notes)
    # The first is kept in a tie, as it may have duals.
    best = min(found, key=lambda each: sign * (each.objective or 0.0) - 1e-6 * (each is first))
    return replace(best, status="feasible" if unsettled else "optimal", bound=bound, nodes=nodes, notes=notes)


def _settled(solve: Solver, program: Program, control: Control) -> Outcome:
    outcome = _in_handy_money(solve, program, control)
    if outcome.status != "unbounded":
        return outcome
    # Both solvers may only know that it is "infeasible or unbounded".
    witness = _usual_solver(program.copy(objective={}), control.for_subproblem())
    if witness.values is None:
        return Outcome("no_solution" if witness.status == "no_solution" else "infeasible")
    return replace(outcome, values=witness.values)


def _in_handy_money(solve: Solver, program: Program, control: Control) -> Outcome:
    """Solves with the objective in a unit that suits its smallest weights, as far as its largest allow."""
    unit, sign = money_unit(program.objective.values(), paid=()), -1.0 if program.maximize else 1.0
    steep = {column: weight for column, weight in program.objective.items() if abs(weight) > _STEEPEST * unit}
    if not steep:
        return _in_money(unit, solve, program, control)
    if all(program.lower[at] == 0 and (sign * steep[at] > 0 or program.upper[at] == 0) for at in steep):
        # What is not bought at a prohibitive price is not bought at a higher one either.
        milder = program.objective | dict.fromkeys(steep, sign * _STEEPEST * unit)
        outcome = _in_money(unit, solve, program.copy(objective=milder), control)
        if outcome.status != "unbounded" and not any(outcome.values and outcome.values[at] for at in steep):
            return outcome
    unit = money_unit(program.objective.values())
    outcome = _in_money(unit, solve, program, replace(control, on_bound=lambda _: None))
    if outcome.bound is None or outcome.values is None:
        return replace(outcome, bound=None)
    # The smallest weights are now below the solver's notice, so it may have missed all that they could gain.
    missed = sum(
        abs(weight * (outcome.values[at] - (program.lower if sign * weight > 0 else program.upper)[at]))
        for at, weight in program.objective.items()
        if 0 < abs(weight) < _FAINTEST * unit
    )
    return replace(outcome, bound=outcome.bound - sign * missed if math.isfinite(missed) else None)


def _in_money(unit: float, solve: Solver, program: Program, control: Control) -> Outcome:
    if unit == 1:
        return solve(program, control)
    objective = {column: weight / unit for column, weight in program.objective.items()}
    outcome = solve(
        program.copy(objective=objective, offset=program.offset / unit),
        replace(
            control,
            cutoff=control.cutoff and control.cutoff / unit,
            on_bound=lambda bound: control.on_bound(bound * unit),
        ),
    )
    return replace(
        outcome,
        objective=outcome.objective and outcome.objective * unit,
        bound=outcome.bound and outcome.bound * unit,
        column_duals=outcome.column_duals and [dual * unit for dual in outcome.column_duals],
    )
