"""Reads a reaction as a chemist writes it: CO + 2 H2 -> MeOH."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from designer.design.parser import ExpressionError
from designer.design.syntax import Name

_QUOTED = re.compile(r"`(?:[^`]|``)+`")
_ARROW = re.compile(r"<?[-=]{1,2}>|[=→⟶⇒⇌⇄↔]")
_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
# 2 H2, 2*H2 and 2H2 have a coefficient, and 1-butene has none.
_COEFFICIENT = re.compile(rf"({_NUMBER})(?:\s*/\s*({_NUMBER}))?(?:\s*[*×·]\s*|\s+|(?=[A-Z(`]))", re.ASCII)


@dataclass(frozen=True)
class Term:
    coefficient: float
    name: Name

    @property
    def component(self) -> str:
        return self.name.parts[0]


@dataclass(frozen=True)
class Equation:
    reactants: tuple[Term, ...]
    products: tuple[Term, ...]

    @property
    def names(self) -> list[Name]:
        return [term.name for term in (*self.reactants, *self.products)]

    @property
    def moles_made(self) -> dict[str, float]:
        """By component, for each mole of reaction. Negative for what is used up."""
        made: dict[str, float] = {}
        for sign, terms in ((-1, self.reactants), (1, self.products)):
            for term in terms:
                made[term.component] = made.get(term.component, 0.0) + sign * term.coefficient
        return {component: moles for component, moles in made.items() if moles}


@lru_cache(maxsize=1000)
def parse_reaction(text: str) -> Equation:
    """Raises ExpressionError. A name needs back-ticks only if it has a + or an arrow, or starts like 2X."""
    masked = _QUOTED.sub(lambda name: "`" * len(name[0]), text)
    arrows = list(_ARROW.finditer(masked))
    if len(arrows) != 1:
        raise ExpressionError("it needs one arrow, as in CO + 2 H2 -> MeOH")
    return Equation(
        _side(text, masked, 0, arrows[0].start()), _side(text, masked, arrows[0].end(), len(text))
    )


def _side(text: str, masked: str, start: int, end: int) -> tuple[Term, ...]:
    terms = []
    for part in masked[start:end].split("+"):
        terms.append(_term(text, start + len(part) - len(part.lstrip()), start + len(part.rstrip())))
        start += len(part) + 1
    return tuple(terms)


def _term(text: str, start: int, end: int) -> Term:
    coefficient = 1.0
    if start < end and (found := _COEFFICIENT.match(text, start, end)):
        coefficient, start = float(found[1]) / (float(found[2] or 1) or math.nan), found.end()
        if not 0 < coefficient < math.inf:
            raise ExpressionError(f"a coefficient must be more than 0, and {found[0].strip()} is not")
    name = text[start:end]
    if not name:
        raise ExpressionError("a component is missing beside an arrow or a +")
    if _QUOTED.fullmatch(name):
        name = name[1:-1].replace("``", "`")
    return Term(coefficient, Name((name,), (start, end)))
