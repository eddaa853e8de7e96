"""A basic step intersects disjunctions and global rows into one disjunction. The hull never gets looser."""

from designer.methods.combinations import MOST_TERMS, Multiplier, count_combinations, spell_count
from designer.methods.domain import require_bounded
from designer.methods.picking import Step, automatic_steps, named_steps
from designer.methods.rows import with_parents
from designer.program.formula import row_columns
from designer.program.model import Program, Unsuitable
from designer.program.outcome import Control

AUTOMATIC = ("auto",)

_MOST_NESTED_TERMS = 50_000
_MOST_NOTES = 8


def take(program: Program, picks: tuple[tuple[str, ...], ...], control: Control) -> tuple[Program, list[str]]:
    """The program after the steps, and a note on what each one found."""
    if AUTOMATIC in picks and len(picks) > 1:
        raise Unsuitable("Basic steps are either 'auto' or picked by name, not both.")
    steps = automatic_steps(program) if AUTOMATIC in picks else named_steps(program, picks)
    if not steps:
        return program, ["The automatic rule found no basic step that would keep the model small."]
    counts = [_checked_count(step, program) for step in steps]
    multiplier, notes = Multiplier(program, control), []
    for step, count in zip(steps, counts, strict=True):
        product, impossible = multiplier.multiply(step.tops, step.is_opened, step.rows)
        found = "".join(f" {term.name} can never be taken." for term in impossible)
        notes.append(
            f"Basic step on {', '.join(step.names)}: {len(product.terms)} of {count} terms remain.{found}"
        )
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES:] = [f"More basic steps were taken: {len(notes)} in all."]
    return multiplier.program, notes


def _checked_count(step: Step, program: Program) -> int:
    require_bounded(program, {column for row in step.rows for column in row_columns(row)})
    count = count_combinations(step.tops, step.is_opened)
    subject = f"The basic step on {', '.join(step.names)} would"
    if count > MOST_TERMS:
        raise Unsuitable(f"{subject} have {spell_count(count)} terms, and steps stop at {MOST_TERMS:,}.")
    inner = count * sum(len(each.terms) for each, _ in with_parents(step.tops) if not step.is_opened(each))
    if inner > _MOST_NESTED_TERMS:
        raise Unsuitable(
            f"{subject} copy up to {inner:,} inner terms, and steps stop at {_MOST_NESTED_TERMS:,}."
        )
    return count
