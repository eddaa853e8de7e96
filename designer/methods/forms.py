"""The same nested program with no disjunction inside another."""

from dataclasses import replace

from designer.methods.combinations import MOST_TERMS, Multiplier, count_combinations, spell_count
from designer.methods.rows import setting_of, with_parents
from designer.program.model import Disjunction, Program, Row, Term, Unsuitable
from designer.program.outcome import Control


def single_level(program: Program) -> Program:
    """Each inner disjunction goes to the top, with an empty term that is taken when its parent is not."""
    lifted = program.copy(disjunctions=[])
    for disjunction, parent in with_parents(program.disjunctions):
        terms = [replace(term, disjunctions=[]) for term in disjunction.terms]
        if parent is not None:
            name = f"none_of_{disjunction.name}"
            terms.append(Term(lifted.add_column(name, 0.0, 1.0), name=name))
            either = {terms[-1].indicator: 1.0, parent.indicator: 1.0}
            lifted.rows.append(Row(either, 1.0, 1.0, None, name, disjunction.source))
        lifted.disjunctions.append(replace(disjunction, terms=terms))
    return lifted


def flattened(program: Program, control: Control) -> Program:
    """Each nested disjunction becomes one with a term for each combination of its leaves."""
    nested = [each for each in program.disjunctions if any(term.disjunctions for term in each.terms)]
    counts = [count_combinations([disjunction], _always) for disjunction in nested]
    if sum(counts) > MOST_TERMS:
        largest = nested[counts.index(max(counts))]
        raise Unsuitable(
            f"The flattened form would have {spell_count(sum(counts))} terms, and stops at {MOST_TERMS:,}. "
            f"The largest share comes from {setting_of(largest)}. Use the nested or single-level form."
        )
    multiplier = Multiplier(program, control)
    for disjunction in nested:
        multiplier.multiply([disjunction], _always)
    return multiplier.program


def _always(_: Disjunction) -> bool:
    return True
