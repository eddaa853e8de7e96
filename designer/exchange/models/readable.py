"""Numbers in the range that solvers read. An export keeps the design's units, so only rows can be scaled."""

import math

from designer.design.problems import DesignError, Problem
from designer.program.conditioning import ENDLESS, HUGEST, TINIEST, divided
from designer.program.model import Program, Row, with_rows_changed
from designer.solving.prepare import Prepared


def _readable(row: Row) -> Row:
    """A row that solvers would refuse or misread is divided by a power of ten."""
    weights = [abs(weight) for weight in row.linear.values()]
    limit = max([0.0, *(abs(each) for each in (row.lower, row.upper) if math.isfinite(each))])
    if not weights or (min(weights) >= TINIEST and max(weights) <= HUGEST and limit < ENDLESS):
        return row
    least = math.ceil(math.log10(max(max(weights) / HUGEST, 10 * limit / ENDLESS)))
    most = math.floor(math.log10(min(weights) / TINIEST))
    if least > most:
        raise DesignError(
            f"The row {row.name} cannot be exported: {min(weights):.6g} and {max(limit, *weights):.6g} "
            "lie too far apart for a solver to read both. Bring them closer, as by another unit or a "
            "tighter limit."
        )
    return divided(row, 10.0 ** ((least + most) // 2))


def with_readable_rows(program: Program) -> Program:
    rows, disjunctions = (
        list(map(_readable, program.rows)),
        with_rows_changed(program.disjunctions, _readable),
    )
    return program.copy(rows=rows, disjunctions=disjunctions)


def require_readable_objective(prepared: Prepared) -> None:
    for column, weight in prepared.declared.objective.items():
        if abs(weight) >= ENDLESS:
            message = (
                f"A cost or price of {abs(weight):.6g} cannot be exported: solvers read {ENDLESS:g} and "
                "more as infinite. Count money in a larger unit."
            )
            raise DesignError(Problem(message, prepared.field_of(column)[:2]))
