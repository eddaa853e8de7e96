"""For the methods that work out a term's formulas even while the term is not taken.

ln(flow) has no value at the zero flow of an absent process. Such a formula is put on stand-ins: columns that
always keep to the bounds that hold inside the term, and equal the real ones only while it is taken.
"""

from dataclasses import replace

from designer.methods.domain import has_value_throughout
from designer.methods.region import Region
from designer.methods.rows import never, setting_of
from designer.program.formula import columns_of, substitute
from designer.program.model import Disjunction, Program, Row, Term, Unsuitable, all_terms
from designer.program.outcome import Control


def with_values_throughout(program: Program, control: Control) -> Program:
    """The same problem, in which each term's formulas have a value wherever the bounds allow."""
    if not any(_lacks_value(row, program) for term in all_terms(program.disjunctions) for row in term.rows):
        return program
    safe = program.copy()
    safe.disjunctions = _disjunctions(safe, program.disjunctions, Region(program, control))
    return safe


def _lacks_value(row: Row, program: Program) -> bool:
    return not has_value_throughout(row.formula, program.lower, program.upper)


def _disjunctions(safe: Program, disjunctions: list[Disjunction], around: Region | None) -> list[Disjunction]:
    return [replace(each, terms=[_term(safe, term, around) for term in each.terms]) for each in disjunctions]


def _term(safe: Program, term: Term, around: Region | None) -> Term:
    inside = around and around.narrowed(term.rows)
    if inside is None:
        safe.rows.append(never(term))
    rows = [] if inside is None else [each for row in term.rows for each in _on_stand_ins(safe, row, inside)]
    return replace(term, rows=rows, disjunctions=_disjunctions(safe, term.disjunctions, inside))


def _on_stand_ins(safe: Program, row: Row, inside: Region) -> list[Row]:
    if not _lacks_value(row, safe):
        return [row]
    if not has_value_throughout(row.formula, inside.lower, inside.upper):
        raise Unsuitable(
            f"{setting_of(row)} has no value, or no finite one, over part of its variables' bounds, "
            "so no M is large enough. Use hull or true-false, or narrow the bounds."
        )
    stand_ins = {
        column: safe.add_column(
            f"{safe.names[column]}_for_{row.name}", inside.lower[column], inside.upper[column]
        )
        for column in dict.fromkeys(columns_of(row.formula))
    }
    ties = [
        Row({real: 1.0, other: -1.0}, 0.0, 0.0, None, row.name, row.source)
        for real, other in stand_ins.items()
    ]
    return [replace(row, formula=substitute(row.formula, lambda column: ("var", stand_ins[column]))), *ties]
