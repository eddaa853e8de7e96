"""Picks the solver, and settles what it leaves open."""

from dataclasses import replace

from designer.program.model import Program
from designer.program.outcome import Control, Outcome, Solver
from designer.program.scaling import unit_for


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
    if program.is_linear:
        from designer.engines.highs import solve
    else:
        from designer.engines.scip import solve
    outcome = _in_handy_money(search or solve, program, control)
    if outcome.status != "unbounded":
        return outcome
    # Both solvers may only know that it is "infeasible or unbounded".
    witness = solve(program.copy(objective={}), control.for_subproblem())
    if witness.values is None:
        return Outcome("no_solution" if witness.status == "no_solution" else "infeasible")
    return replace(outcome, values=witness.values)


def _in_handy_money(solve: Solver, program: Program, control: Control) -> Outcome:
    """Solves with the objective in another unit, if its weights are all huge or all tiny."""
    unit = unit_for(program.objective.values(), 10.0)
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
        row_duals=outcome.row_duals and [dual * unit for dual in outcome.row_duals],
        column_duals=outcome.column_duals and [dual * unit for dual in outcome.column_duals],
    )
