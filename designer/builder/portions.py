"""An amount of a mixture, component by component."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from designer.builder.scope import Expr, Key, Scope, is_constant, total
from designer.design.mixtures.grades import Composition, Grades
from designer.design.problems import Path


@dataclass(frozen=True)
class Portion:
    """A component that is not among the `parts` is not in it."""

    amount: Expr = 0
    parts: Mapping[str, Expr] = field(default_factory=dict)

    def __getitem__(self, component: str) -> Expr:
        return self.parts.get(component, 0)

    def times(self, factor: float) -> "Portion":
        parts = {name: factor * part for name, part in self.parts.items()}
        return self if factor == 1 else Portion(factor * self.amount, parts)


def portion_of(
    grades: Grades, mixture: str, scope: Scope, kind: str, key: Key, source: Path, amount: Expr
) -> Portion:
    """What something takes of a mixture. Its components are unknowns, unless it has only one grade."""
    known = grades.of(mixture)
    if is_constant(amount) and not amount:
        return Portion()
    if known and len(known) == 1:
        return Portion(amount, {name: share * amount for name, share in known[0].items()})
    names = [name for name in grades.reach[mixture] if not known or any(name in each for each in known)]
    parts = {name: scope.variable(kind, (*key, name), source) for name in names}
    scope.require("parts_add_up", key, source, amount, "=", total(parts.values()))
    return Portion(amount, parts)


def joined(portions: Sequence[Portion]) -> Portion:
    names = dict.fromkeys(name for each in portions for name in each.parts)
    parts = {name: total(each[name] for each in portions if name in each.parts) for name in names}
    return Portion(total(each.amount for each in portions), parts)


def choose_grade(scope: Scope, key: Key, source: Path, known: Sequence[Composition]) -> list[Scope]:
    return scope.choose("grade", key, source, range(1, len(known) + 1)) if len(known) > 1 else [scope]


def require_grade(scope: Scope, key: Key, source: Path, portion: Portion, grade: Composition) -> None:
    for name, part in portion.parts.items():
        scope.require("of_grade", (*key, name), source, part, "=", grade.get(name, 0.0) * portion.amount)


def require_fraction(
    scope: Scope, key: Key, source: Path, portion: Portion, fraction: Expr, whole: Portion
) -> None:
    """The same fraction of each component. That of the total follows, but tightens the relaxation."""
    for name, part in portion.parts.items():
        scope.require("same_fraction", (*key, name), source, part, "=", fraction * whole[name])
    scope.require("same_fraction", key, source, portion.amount, "=", fraction * whole.amount)
