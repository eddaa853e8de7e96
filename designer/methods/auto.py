"""The default: the lean nested hull. Schedules go to the staged tree, and the rest to HiGHS or SCIP."""

from functools import partial

from designer.engines import race
from designer.engines.dispatch import run
from designer.methods.lean_hull import lean_hull
from designer.program.model import LARGE, Program
from designer.program.outcome import Control, Outcome, Solver

_HOPELESS = 1e9
"""A bound beyond this does a solver more harm than good."""


def solve(program: Program, control: Control, relax: bool = False, solver: Solver | None = None) -> Outcome:
    flat = lean_hull(program, _HOPELESS)
    if solver is not None:
        return solver(flat.relaxed() if relax else flat, control)
    if relax:
        return run(flat.relaxed(), control)
    outcome = run(flat, control, _search_for(program, flat))
    if outcome.status == "infeasible" and max(map(abs, program.lower + program.upper), default=0) >= LARGE:
        # Large numbers can mislead a solver. Without them the model is a relaxation, whose verdict is safe.
        careful = lean_hull(program, LARGE)
        if careful.rows != flat.rows:
            return run(careful, control)
    return outcome


def _search_for(program: Program, flat: Program) -> Solver | None:
    if flat.is_linear:
        return race.solve if race.suits(flat) else None
    from designer.methods import nonlinear_race  # a linear solve need not load SCIP

    return partial(nonlinear_race.solve, program.disjunctions)
