"""Reactions and compositions as they are typed. The components that they name are made on the way."""

from contextlib import suppress

from designer.design.document import revise
from designer.design.mentions import mentions
from designer.design.messages import quoted
from designer.design.mixtures.chemicals import formula_for, same_chemical
from designer.design.mixtures.reactions import parse_reaction
from designer.design.parser import ExpressionError
from designer.design.problems import DesignError, Path, Problem
from designer.design.schema import Design
from designer.design.written import Data, drop, exists, put, value_at


def set_reaction(design: Design, path: Path, text: str) -> Design:
    """A component that only the earlier text named goes with it, so that a slip leaves nothing behind."""
    data, before = design._editable(), value_at(design._written, (*path, "equation"))
    try:
        names = parse_reaction(text).names
    except ExpressionError as error:
        raise DesignError(Problem(f"The reaction {quoted(text)} cannot be read: {error}.", path)) from None
    typed = [name.parts[0] for name in names]
    # In A + B -> C the letters are not boron and carbon, as C is in C + O2 -> CO2.
    is_chemistry = all(name in design.components or formula_for(name) for name in typed) and any(
        map(_is_word, typed)
    )
    meant = {name: _component(design, data, name, is_chemistry or _is_word(name), typed) for name in typed}
    for each in reversed(names):
        if (component := meant[each.parts[0]]) != each.parts[0]:
            text = text[: each.span[0]] + _spelled(component) + text[each.span[1] :]
    put(data, (*path, "equation"), text)
    if (key := value_at(data, (*path, "of"))) and key not in meant.values():
        drop(data, (*path, "of"))
    for name in {name.parts[0] for name in parse_reaction(before).names} if before else ():
        is_as_made = value_at(data, ("components", name)) in ({}, {"formula": formula_for(name)})
        if is_as_made and not any(each.refers_to(("components", name)) for each in mentions(data)):
            drop(data, ("components", name))
    return revise(design, data)


def add_to_composition(design: Design, path: Path, name: str) -> Design:
    """It starts with a share of 1."""
    data = design._editable()
    component = _component(design, data, name, _is_word(name), [])
    if exists(data, (*path, component)):
        raise DesignError(Problem(f"It has {component} already.", path))
    put(data, (*path, component), 1)
    return revise(design, data)


def with_formula_by_name(design: Design, name: str) -> Design:
    """For a component that has nothing set, unless its reactions would then not balance."""
    data, formula = design._editable(), formula_for(name) if _is_word(name) else None
    if formula and not value_at(data, ("components", name)):
        put(data, ("components", name), {"formula": formula})
        with suppress(DesignError):
            return revise(design, data)
    return design


def _is_word(name: str) -> bool:
    return len(name) > 1


def _component(design: Design, data: Data, name: str, is_chemical: bool, beside: list[str]) -> str:
    """One that stands `beside` it in a reaction is not the same, though it may be an isomer."""
    others = {
        each: one.formula for each, one in design.components.items() if each == name or each not in beside
    }
    if known := same_chemical(name, others) if is_chemical or name in others else None:
        return known
    formula = formula_for(name) if is_chemical else None
    put(data, ("components", name), {"formula": formula} if formula else {})
    return name


def _spelled(component: str) -> str:
    try:
        is_plain = parse_reaction(f"{component} -> x").reactants[0].component == component
    except ExpressionError:
        is_plain = False
    return component if is_plain else f"`{component.replace('`', '``')}`"
