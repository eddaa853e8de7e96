"""Picks the solver, and settles what it leaves open."""

from dataclasses import replace

from designer.program.model import Program
from designer.program.outcome import Control, Outcome, Solver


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
        from designer.solvers.highs import solve
    else:
        from designer.solvers.scip import solve
    outcome = (search or solve)(program, control)
    if outcome.status != "unbounded":
        return outcome
    # Both solvers may only know that it is "infeasible or unbounded".
    witness = solve(program.copy(objective={}), control.for_subproblem())
    if witness.values is None:
        return Outcome("no_solution" if witness.status == "no_solution" else "infeasible")
    return replace(outcome, values=witness.values)
