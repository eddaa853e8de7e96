"""The nested hull: A v <= b y on each term's copies, and the perspective form for nonlinear rows."""

from designer.methods.copies import Copies, add_if_binding, disaggregate, on_copies
from designer.methods.domain import point_with_value
from designer.methods.region import Region
from designer.methods.rows import limits_of, never
from designer.program.formula import add_to, as_formula, evaluate, substitute
from designer.program.model import Formula, Program, Row, Term
from designer.program.outcome import Control

EPSILON = 1e-4


def reformulate(program: Program, control: Control) -> Program:
    return on_terms(*disaggregate(program), Region(program, control))


def on_terms(flat: Program, terms: list[tuple[Term, Copies]], everywhere: Region) -> Program:
    """Adds each term's rows, on its copies."""
    for term, copies in terms:
        is_linear = all(row.formula is None for row in term.rows)
        region = everywhere if is_linear else everywhere.narrowed(term.rows)
        if region is None:
            flat.rows.append(never(term))
            continue
        perspective = _Perspective(flat, term, copies, region)
        for row in term.rows:
            linear, formula, constant = on_copies(row.linear, copies), None, 0.0
            if row.formula is not None:
                formula, constant = perspective.of(row)
                add_to(linear, {term.indicator: constant})
            for limit, low, high in limits_of(row):
                scaled = add_to(dict(linear), {term.indicator: -limit})
                add_if_binding(
                    flat, Row(scaled, low + constant, high + constant, formula, row.name, row.source)
                )
    return flat


class _Perspective:
    """s g(v / s) - e g(0) (1 - y), with s = (1 - e) y + e, about another origin where g(0) has no value."""

    def __init__(self, flat: Program, term: Term, copies: Copies, region: Region) -> None:
        self._flat, self._term, self._copies, self._region = flat, term, copies, region
        self._scale = as_formula({term.indicator: 1 - EPSILON}, EPSILON)
        self._quotients: dict[tuple[int, float], int] = {}

    def of(self, row: Row) -> tuple[Formula, float]:
        """s g(v / s), and e g(0)."""
        origin = point_with_value(row, self._region.lower, self._region.upper)
        inner = substitute(row.formula, lambda column: ("var", self._quotient(column, origin[column])))
        return ("*", self._scale, inner), EPSILON * evaluate(row.formula, origin)

    def _quotient(self, column: int, origin: float) -> int:
        """A column for origin + (v - origin y) / s. Written as a division, a solver could not bound it."""
        if (column, origin) not in self._quotients:
            flat, name = self._flat, f"{self._flat.names[column]}_scaled_in_{self._term.name}"
            quotient = flat.add_column(name, min(flat.lower[column], origin), max(flat.upper[column], origin))
            moved = add_to(add_to({}, self._copies[column], -1.0), {self._term.indicator: origin})
            flat.rows.append(
                Row(moved, 0.0, 0.0, ("*", self._scale, as_formula({quotient: 1.0}, -origin)), name)
            )
            self._quotients[column, origin] = quotient
        return self._quotients[column, origin]
