"""g(x) <= M (1 - y), with the user's M, or else the interval maximum of each g."""

from designer.methods.region import Region
from designer.methods.rows import giving_way, setting_of, sides, skeleton
from designer.program.intervals import row_range
from designer.program.model import Program, Row, Unsuitable, all_terms
from designer.program.outcome import Control

LARGEST_M = 1e12


def reformulate(program: Program, control: Control, given: float | None = None) -> Program:
    flat = skeleton(program)
    for term in all_terms(program.disjunctions):
        for row in term.rows:
            for side in sides(row):
                m = given or row_range(side, program.lower, program.upper)[1] - side.upper
                if m > 0:
                    flat.rows.append(giving_way(side, {term.indicator: -usable(m, side)}, m))
    return flat


def usable(m: float, side: Row) -> float:
    if m > LARGEST_M:
        raise Unsuitable(
            f"M would be {m:.3g} for {setting_of(side)}, and solvers cannot be trusted above {LARGEST_M:g}. "
            "Use a smaller M or narrower bounds, or the hull."
        )
    return m


def warning(program: Program, control: Control, given: float) -> str | None:
    """Says so if the user's M may cut off designs."""
    everywhere = Region(program, control)
    needs = [
        (everywhere.excess(side), setting_of(side))
        for term in all_terms(program.disjunctions)
        for row in term.rows
        for side in sides(row)
        if row_range(side, program.lower, program.upper)[1] - side.upper > given
    ]
    needed, where = max(needs, default=(0.0, ""))
    if needed <= given * (1 + 1e-9):
        return None
    reach = f"by up to {needed:.6g}" if needed < float("inf") else "without limit"
    return (
        f"M = {given:g} is too small: {where} can be exceeded {reach}. "
        "That may cut off better designs, so nothing is proved."
    )
