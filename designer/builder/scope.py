"""A place to write rows: the whole model, or one disjunct of it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from pyomo.core import Any as AnyIndex
from pyomo.core import Constraint, Integers, Objective, Reals, Var, maximize, minimize, quicksum
from pyomo.gdp import Disjunct, Disjunction

from designer.design.problems import Path

Expr = Any
"""A number, or a Pyomo variable or expression."""

Key = tuple[str | int | float, ...]
Labels = dict[int, tuple[str, Path]]


class Symbolic:
    """What stands in for Pyomo's expressions when the model is written to be read."""

    def total(self, values: Iterable[Expr]) -> Expr:
        raise NotImplementedError


def total(terms: Iterable[Expr]) -> Expr:
    listed = list(terms)
    for term in listed:
        if isinstance(term, Symbolic):
            return term.total(listed)
    return quicksum(listed)


def is_constant(expression: Expr) -> bool:
    return isinstance(expression, int | float)


def says_nothing(left: Expr, relation: str, right: Expr) -> bool:
    """Whether a row has an infinite limit, or only numbers that meet it."""
    if not is_constant(right):
        return False
    if is_constant(left) and math.isfinite(right):
        excess = {"<=": left - right, ">=": right - left, "=": abs(left - right)}[relation]
        return excess <= 1e-12 * abs(right)
    return (relation, right) in (("<=", math.inf), (">=", -math.inf))


class Scope:
    """A scope owns the variables made in it: they are zero whenever it does not hold.

    That lets balances and costs be plain sums over every alternative. `labels` remembers, by the id of each
    component, its name and its setting; for a variable, that is the setting that would bound it.

    `notation.sheet.Sheet` takes the same calls, and typesets them.
    """

    def __init__(self, block: Any, parent: Scope | None = None) -> None:
        self.block = block
        self.on: Expr = 1 if parent is None else block.binary_indicator_var
        self.root: Scope = self if parent is None else parent.root
        self.labels: Labels = {} if parent is None else parent.labels
        self._owned: list[Any] = []
        self._choices: list[tuple[Key, list[Scope]]] = []

    def variable(
        self,
        kind: str,
        key: Key,
        source: Path = (),
        lower: float = 0.0,
        upper: float = math.inf,
        integer: bool = False,
    ) -> Any:
        family = self.root._family(kind, Var, dense=False)
        variable = family[_free_index(family, key)]
        variable.domain = Integers if integer else Reals
        variable.bounds = (_finite(lower), _finite(upper))
        self._label(variable, kind, key, source)
        self._owned.append(variable)
        return variable

    def require(self, kind: str, key: Key, source: Path, left: Expr, relation: str, right: Expr) -> None:
        """States `left relation right`."""
        body, limit = (left, right) if is_constant(right) else (left - right, 0)
        if says_nothing(body, relation, limit):
            return
        if is_constant(body):
            body, relation, limit = self.root.variable("never", key, upper=0.0), ">=", 1
        family = self._family(kind, Constraint)
        index = _free_index(family, key)
        if self is not self.root and family._data and _form(index) != _form(next(iter(family._data))):
            # Pyomo's transformations sort the indices of a family, so one of another form goes by number.
            family = self._family(f"{kind}_more", Constraint)
            index = len(family._data)
        family[index] = (
            body == limit if relation == "=" else body <= limit if relation == "<=" else body >= limit
        )
        self._label(family[index], kind, key, source)

    def require_within(
        self, kind: str, key: Key, source: Path, amount: Expr, least: float, most: float, times: Expr = 1
    ) -> None:
        """least * times <= amount <= most * times, for an amount that is never negative."""
        if least > 0:
            self.require(f"{kind}_min", key, (*source, "min"), amount, ">=", least * times)
        if most < math.inf:
            self.require(f"{kind}_max", key, (*source, "max"), amount, "<=", most * times)

    def choose(self, kind: str, key: Key, source: Path, options: Sequence[str | int]) -> list[Scope]:
        """Exactly one of the new scopes holds when this one does."""
        terms = self._family(f"{kind}_term", Disjunct, dense=False)
        scopes = [Scope(terms[_free_index(terms, (*key, option))], self) for option in options]
        for option, scope in zip(options, scopes, strict=True):
            self._label(scope.on, kind, (*key, option), source)
        family = self._family(kind, Disjunction)
        index = _free_index(family, key)
        family[index] = [scope.block for scope in scopes]
        self._label(family[index], kind, key, source)
        self._choices.append((key, scopes))
        return scopes

    def count(self, kind: str, key: Key, source: Path, numbers: range) -> list[tuple[Expr, Scope]]:
        """A choice of one of the numbers: each, with the scope in which it holds."""
        terms = self.choose(kind, key, source, numbers) if len(numbers) > 1 else [self]
        return list(zip(numbers, terms, strict=True))

    def aim(self, goal: Expr, is_maximum: bool) -> None:
        self.block.goal = Objective(expr=goal, sense=maximize if is_maximum else minimize)

    # The words from here to `close` add nothing to the model. They say how it is to be read.

    def define(self, kind: str, key: Key, value: Expr, source: Path = ()) -> Expr:
        """The value, under a symbol of its own."""
        return value

    def steps(self, kind: str, key: Key, steps: int) -> Expr:
        """A length of time, which has a symbol if options differ in it."""
        return steps

    def before(self, series: list[Expr], point: int, initial: Expr) -> Expr:
        return series[point - 1] if point else initial

    def alternative(self, key: Key, *options: str | float) -> Key:
        """A key within options that exclude each other, and so can share their symbols."""
        return (*key, *options)

    def each(self, letter: str, numbers: range) -> Sequence[Expr]:
        """For saying the same of each number, under an index."""
        return numbers

    def copies(self, number: int) -> list[Scope]:
        """For saying the same of each of several batches."""
        return [self] * number

    @property
    def outside(self) -> Scope:
        """For what is about this scope, but holds whether or not the scope does."""
        return self.root

    def close(self) -> list[Any]:
        """Has each disjunct set what its siblings own to zero. Returns all that this scope owns."""
        owned = list(self._owned)
        for key, scopes in self._choices:
            owned_by = [scope.close() for scope in scopes]
            for scope, own in zip(scopes, owned_by, strict=True):
                scope._idle(key, [variable for other in owned_by if other is not own for variable in other])
                owned += own
        return owned

    def tie_to_parents(self) -> None:
        """Pyomo would let an inner term be true under a false parent, where it could satisfy a rule."""
        for key, scopes in self._choices:
            if self is not self.root:
                self.root.require("one_if_parent", key, (), total(scope.on for scope in scopes), "=", self.on)
            for scope in scopes:
                scope.tie_to_parents()

    def _idle(self, key: Key, variables: list[Any]) -> None:
        # Counts and amounts get a row each, as they are not of one scale.
        for whole in (False, True):
            idle = (each for each in variables if each.lb == 0 and each.is_integer() == whole)
            self.require("others_idle", key, (), total(idle), "<=", 0)
        for variable in variables:
            if variable.lb != 0:
                self.require("others_idle", key, (), variable, "=", 0)

    def _family(self, kind: str, component: Any, **options: Any) -> Any:
        family = self.block.component(kind)
        if family is None:
            family = component(AnyIndex, **options)
            self.block.add_component(kind, family)
        return family

    def _label(self, component: Any, kind: str, key: Key, source: Path) -> None:
        self.labels[id(component)] = (f"{kind}[{','.join(map(str, key))}]" if key else kind, source)


def _finite(bound: float) -> float | None:
    return bound if math.isfinite(bound) else None


def _form(index: Any) -> object:
    return [isinstance(part, str) for part in index] if isinstance(index, tuple) else isinstance(index, str)


def _free_index(family: Any, key: Key) -> Any:
    index: Key = key or (0,)
    taken = family._data
    if (index[0] if len(index) == 1 else index) in taken:
        index = (*index, f"#{len(taken)}")
    return index[0] if len(index) == 1 else index
