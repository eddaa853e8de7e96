"""The default: the lean nested hull. Schedules go to the staged tree, and the rest to HiGHS or SCIP."""

from designer.methods.auto_hull import lean_hull
from designer.program.model import Program
from designer.program.outcome import Control, Outcome
from designer.solvers import race
from designer.solvers.dispatch import run


def solve(program: Program, control: Control, relax: bool = False) -> Outcome:
    flat = lean_hull(program)
    if relax:
        return run(flat.relaxed(), control)
    return run(flat, control, race.solve if race.suits(flat) else None)
