"""g(x) <= the sum of M y over the other terms, each M being the most that g can be inside that term.

For an inner term, the others are its siblings and those of each of its ancestors.
"""

from designer.methods.big_m import usable
from designer.methods.region import Region
from designer.methods.rows import giving_way, never, sides, skeleton
from designer.program.model import Disjunction, Program, Term, Unsuitable
from designer.program.outcome import Control

MOST_MS = 500_000


def reformulate(program: Program, control: Control) -> Program:
    if (count := _count(program.disjunctions, 0)) > MOST_MS:
        raise Unsuitable(f"multiple-m would need about {count:,} values of M, and stops at {MOST_MS:,}.")
    flat = skeleton(program)
    for disjunction in program.disjunctions:
        _write(flat, disjunction, [], Region(program, control))
    return flat


def _count(disjunctions: list[Disjunction], outer: int) -> int:
    return sum(
        len(term.rows) * (others := outer + len(disjunction.terms) - 1) + _count(term.disjunctions, others)
        for disjunction in disjunctions
        for term in disjunction.terms
    )


def _write(flat: Program, disjunction: Disjunction, outer: list[tuple[Term, Region]], around: Region) -> None:
    possible = []
    for term in disjunction.terms:
        if (inside := around.inside(term.rows)) is None:
            flat.rows.append(never(term))
        else:
            possible.append((term, inside))
    for term, inside in possible:
        others = outer + [(other, region) for other, region in possible if other is not term]
        for side in (side for row in term.rows for side in sides(row)):
            allowance = {other.indicator: usable(region.excess(side), side) for other, region in others}
            flat.rows.append(giving_way(side, allowance, 0.0))
        for inner in term.disjunctions:
            _write(flat, inner, others, inside)
