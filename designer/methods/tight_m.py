"""h(x) <= m (1 - w) + M (1 - y): m is the most that h can be inside the parent, and m + M the most of all."""

from designer.methods.big_m import usable
from designer.methods.region import Region
from designer.methods.rows import giving_way, never, sides, skeleton
from designer.program.model import Disjunction, Linear, Program, Row, Term
from designer.program.outcome import Control

Levels = list[tuple[Term, Region]]
"""From the top down, each term with the region that its disjunction lies in."""


def reformulate(program: Program, control: Control) -> Program:
    flat = skeleton(program)
    _write(flat, program.disjunctions, [], Region(program, control))
    return flat


def _write(flat: Program, disjunctions: list[Disjunction], above: Levels, around: Region) -> None:
    for term in (term for disjunction in disjunctions for term in disjunction.terms):
        levels = [*above, (term, around)]
        for row in term.rows:
            flat.rows += filter(None, (_relaxed(side, levels) for side in sides(row)))
        if term.disjunctions:
            if (inside := around.inside(term.rows)) is None:
                flat.rows.append(never(term))
            else:
                _write(flat, term.disjunctions, levels, inside)


def _relaxed(side: Row, levels: Levels) -> Row | None:
    most = [usable(levels[0][1].excess(side), side)]
    if most[0] <= 0:
        return None
    for _, region in levels[1:]:
        most.append(min(most[-1], region.excess(side)))
    steps = zip(levels, most, [*most[1:], 0.0], strict=True)
    allowance: Linear = {term.indicator: inside - outside for (term, _), outside, inside in steps}
    return giving_way(side, allowance, most[0])
