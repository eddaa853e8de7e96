"""Each term has a point u = t + f that always satisfies it, and x is the sum of the true parts t."""

from designer.methods.copies import add_if_binding, disaggregate, held_at_bounds
from designer.methods.region import Region
from designer.methods.rows import never
from designer.program.formula import add_to, renumbered, row_columns
from designer.program.model import Linear, Program, Row, Term, Unsuitable
from designer.program.outcome import Control


def reformulate(program: Program, control: Control) -> Program:
    flat, terms = disaggregate(program)
    everywhere = Region(program, control)
    for term, true_parts in terms:
        if not _can_hold(term, everywhere, control):
            flat.rows.append(never(term))
            continue
        held = held_at_bounds(term, program)
        rows = [row for row in term.rows if row.formula is not None or not held.keys() >= row.linear.keys()]
        point = {
            column: _add_point(flat, term, column, true_parts[column])
            for column in dict.fromkeys(column for row in rows for column in row_columns(row))
        }
        for column in point.keys() & held.keys():
            flat.lower[point[column]] = flat.upper[point[column]] = held[column]
        flat.rows += [renumbered(row, point) for row in rows]
    return flat


def _can_hold(term: Term, everywhere: Region, control: Control) -> bool:
    """A term that cannot would make the whole model infeasible."""
    region = everywhere.narrowed(term.rows)
    status = "infeasible" if region is None else region.find_point().status
    if status == "no_solution" and not control.is_over():
        raise Unsuitable(
            f"true-false needs to know whether {term.name} can hold, and the solver cannot tell."
        )
    return status != "infeasible"


def _add_point(flat: Program, term: Term, column: int, true_part: Linear) -> int:
    """u, with lb (1 - y) <= u - t <= ub (1 - y)."""
    low, high, name = flat.lower[column], flat.upper[column], f"{flat.names[column]}_for_{term.name}"
    point = flat.add_column(name, low, high)
    false_part = add_to({point: 1.0}, true_part, -1.0)
    add_if_binding(flat, Row(add_to(dict(false_part), {term.indicator: low}), lower=low, name=name))
    add_if_binding(flat, Row(add_to(dict(false_part), {term.indicator: high}), upper=high, name=name))
    return point
