"""The default: the lean nested hull, solved by HiGHS or SCIP."""

from designer.methods.auto_hull import lean_hull
from designer.program.model import Program
from designer.program.outcome import Control, Outcome
from designer.solvers.dispatch import run


def solve(program: Program, control: Control, relax: bool = False) -> Outcome:
    flat = lean_hull(program)
    return run(flat.relaxed() if relax else flat, control)
