"""Errors in components, compositions, reactions and splits, each of which can be judged on its own."""

import math
from collections.abc import Iterator

from designer.design.checks.names import unknown_name
from designer.design.in_use import settings_in_force
from designer.design.messages import item_name, listed, quoted, setting_name
from designer.design.mixtures.formulas import FormulaError, atoms_of
from designer.design.mixtures.reactions import Equation, parse_reaction
from designer.design.parser import ExpressionError
from designer.design.problems import Path, Problem
from designer.design.schema import Design, Reaction, Split
from designer.design.shape import shape_of

_BALANCED = 1e-3
"""Coefficients such as 0.333 are typed to about this."""


def errors(design: Design) -> Iterator[Problem]:
    unreadable = False
    for name, component in design.components.items():
        if name in shape_of(Split).fields:
            message = f"A component cannot be called {quoted(name)}, which has a meaning in a split."
            yield Problem(message, ("components", name))
        try:
            atoms_of(component)
        except FormulaError as error:
            unreadable = True
            message = f"The formula {quoted(component.formula)} of {name} cannot be read: {error}."
            yield Problem(message, ("components", name, "formula"))
    for used in settings_in_force(design):
        path, value = used.path, used.value
        if isinstance(value, Reaction):
            yield from _reaction(design, path, value, unreadable)
        elif isinstance(value, Split):
            kinds = [bool(value.by_component), value.free, bool({"min", "max"} & value.model_fields_set)]
            if sum(kinds) > 1:
                what = "one share for all components, a share for each, or free"
                yield Problem(f"The {setting_name(path)} is {what}, but not two of these.", path)


def _reaction(design: Design, path: Path, reaction: Reaction, unreadable: bool) -> Iterator[Problem]:
    at, subject = (*path, "equation"), f"The reaction {quoted(reaction.equation)} of {item_name(path)}"
    try:
        equation = parse_reaction(reaction.equation)
    except ExpressionError as error:
        yield Problem(f"{subject} cannot be read: {error}.", at)
        return
    names = dict.fromkeys(name.parts[0] for name in equation.names)
    verb = f"has the reaction {quoted(reaction.equation)} with"
    if unknown := [each for name in names for each in unknown_name(design, at, verb, name, "components")]:
        yield from unknown
        return
    key = reaction.of or equation.reactants[0].component
    if key in design.components and equation.moles_made.get(key, 0) >= 0:
        message = f"{subject} does not use up {key}, so its conversion must be of another reactant."
        yield Problem(message, (*path, "of") if reaction.of else at)
    if not unreadable and (gaps := imbalances(design, equation)):
        counts = (
            f"{left:g} {element} on the left and {right:g} on the right" for element, left, right in gaps
        )
        yield Problem(f"{subject} does not balance: it has {listed(counts, 'and has')}.", at)


def imbalances(design: Design, equation: Equation) -> list[tuple[str, float, float]]:
    """Each element that differs, with its atoms on either side. Nothing unless all have formulas."""
    known = {name: atoms_of(design.components[name]) for name in equation.moles_made}
    if None in known.values():
        return []
    found = []
    for element in dict.fromkeys(element for atoms in known.values() for element in atoms or ()):
        left, right = (
            sum(term.coefficient * (known.get(term.component) or {}).get(element, 0) for term in side)
            for side in (equation.reactants, equation.products)
        )
        is_whole = left % 1 == right % 1 == 0
        if not math.isclose(left, right, rel_tol=0 if is_whole else _BALANCED):
            found.append((element, left, right))
    return found
