"""Applies a form and basic steps, checks what the method needs, and runs it.

The program's own columns keep their places and their meaning throughout.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from designer.engines.dispatch import run
from designer.methods import (
    basic_steps,
    big_m,
    branch_and_bound,
    cutting_planes,
    forms,
    hull,
    multiple_m,
    outer_approximation,
    p_split,
    relaxation,
    tight_m,
    true_false,
)
from designer.methods.catalogue import FORMS, METHODS
from designer.methods.domain import require_bounds
from designer.methods.stand_ins import with_values_throughout
from designer.program.model import Program, Unsuitable
from designer.program.outcome import Control, Outcome, Solver

_REFORMULATIONS: dict[str, Callable[[Program, Control], Program]] = {
    "big-m": big_m.reformulate,
    "tight-m": tight_m.reformulate,
    "multiple-m": multiple_m.reformulate,
    "true-false": true_false.reformulate,
    "p-split": p_split.reformulate,
}
SEARCHES: dict[str, Callable[[Program, Control], Outcome]] = {
    "branch-and-bound": branch_and_bound.solve,
    "outer-approximation": outer_approximation.solve,
}
"""These write no single flat model. Their relaxation is the hull's."""

_NEED_VALUES_THROUGHOUT = ("big-m", "tight-m", "multiple-m", "p-split", "cutting-planes")


@dataclass(frozen=True)
class Recipe:
    """Each of `basic_steps` names choices and global constraints to intersect, or is ("auto",)."""

    method: str = "hull"
    form: str = "nested"
    big_m: float | None = None
    basic_steps: tuple[tuple[str, ...], ...] = ()
    parts: int | None = None

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise Unsuitable(f"'{self.method}' is not a method. There are: {', '.join(METHODS)}.")
        if self.form not in FORMS:
            raise Unsuitable(f"'{self.form}' is not a form. There are: {', '.join(FORMS)}.")
        if self.big_m is not None and self.method != "big-m":
            raise Unsuitable(f"The method {self.method} takes no M. Choose big-m, or leave M out.")
        if self.big_m is not None and not self.big_m > 0:
            raise Unsuitable("M must be above 0.")


@dataclass(frozen=True)
class Reformulation:
    """`is_exact` is false when the user's M may cut off designs."""

    flat: Program
    notes: tuple[str, ...]
    trace: dict[str, Any]
    is_exact: bool = True
    hull_of: Program | None = None

    def relaxed(self, control: Control) -> Program:
        guided = self.hull_of and relaxation.guided_hull(self.hull_of, control)
        return (guided or self.flat).relaxed()


def reshape_with_notes(program: Program, recipe: Recipe, control: Control) -> tuple[Program, tuple[str, ...]]:
    """The program after the basic steps and in the form, and what the steps found."""
    notes: list[str] = []
    if recipe.basic_steps:
        program, notes = basic_steps.take(program, recipe.basic_steps, control)
    if recipe.form == "single-level":
        program = forms.single_level(program)
    elif recipe.form == "flattened":
        program = forms.flattened(program, control)
    return program, tuple(notes)


def reshape(program: Program, recipe: Recipe, control: Control) -> Program:
    return reshape_with_notes(program, recipe, control)[0]


def reformulation(program: Program, recipe: Recipe, control: Control) -> Reformulation:
    """For a search, this is the hull that it starts from."""
    program = _suited(program, recipe, control)
    shaped, notes = reshape_with_notes(program, recipe, control)
    if recipe.method == "cutting-planes":
        # The basic steps only strengthen the cuts: the model that is solved stays small.
        plain = reshape(program, replace(recipe, basic_steps=()), control) if recipe.basic_steps else shaped
        flat, bounds = cutting_planes.with_cuts(plain, shaped, len(program.names), control)
        return Reformulation(
            flat, notes, {"iterations": [{"bound": bound, "best": None} for bound in bounds]}
        )
    if recipe.big_m is not None:
        flat = big_m.reformulate(shaped, control, recipe.big_m)
        warning = big_m.warning(shaped, control, recipe.big_m)
        return Reformulation(flat, (*notes, warning) if warning else notes, {}, is_exact=warning is None)
    if recipe.parts is not None:
        return Reformulation(p_split.reformulate(shaped, control, recipe.parts), notes, {})
    if recipe.method in _REFORMULATIONS:
        return Reformulation(_REFORMULATIONS[recipe.method](shaped, control), notes, {})
    return Reformulation(hull.reformulate(shaped, control), notes, {}, hull_of=shaped)


def run_method(
    program: Program, recipe: Recipe, control: Control, relax: bool = False, solver: Solver | None = None
) -> Outcome:
    """The outcome's bound is proved for the program as given, or is None."""
    if recipe.method in SEARCHES and not relax:
        shaped, notes = reshape_with_notes(_suited(program, recipe, control), recipe, control)
        outcome = SEARCHES[recipe.method](shaped, control)
        return replace(outcome, notes=(*notes, *outcome.notes))
    written = reformulation(program, recipe, control)
    if control.is_over():
        return Outcome("no_solution", notes=written.notes, trace=written.trace)
    if not written.is_exact:
        control = replace(control, on_bound=lambda _: None)
    if relax:
        outcome = (solver or relaxation.solve)(written.relaxed(control), control)
    else:
        outcome = (solver or run)(written.flat, control)
    if not written.is_exact:
        outcome = _unproved(outcome, relax)
    return replace(outcome, notes=(*written.notes, *outcome.notes), trace=written.trace)


def _suited(program: Program, recipe: Recipe, control: Control) -> Program:
    if recipe.method == "auto":
        raise Unsuitable("auto is not a textbook method. Choose another.")
    if recipe.big_m is None:
        require_bounds(program)
    return with_values_throughout(program, control) if recipe.method in _NEED_VALUES_THROUGHOUT else program


def _unproved(outcome: Outcome, relax: bool) -> Outcome:
    if outcome.status == "infeasible":
        return replace(outcome, status="no_solution")
    if outcome.status == "optimal" and not relax:
        return replace(outcome, status="feasible", bound=None)
    return replace(outcome, bound=None)
