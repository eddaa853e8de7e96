"""Errors in the names that settings use, and in what sibling choices set."""

from collections.abc import Collection, Iterator
from typing import Any

from designer.design.hierarchy import AS_A_WHOLE, BY_ENTRY, options_under
from designer.design.in_use import settings_in_force
from designer.design.messages import NOUNS, a, did_you_mean, item_name, quoted
from designer.design.parser import ExpressionError, parse_path
from designer.design.problems import Path, Problem, dotted
from designer.design.schema import Body, Design, Pipe
from designer.design.shape import design_shape
from designer.design.written import typed_path

_OWN_NAMESPACE = {"qualities": "quality", "components": "component", "impacts": "impact"}


def errors(design: Design) -> Iterator[Problem]:
    yield from _clashes(design)
    sections = design_shape().fields
    for path, declared, shape, value, _, is_entry, _ in settings_in_force(design):
        if declared.names in sections and (is_entry or shape.kind == "text") and value is not None:
            name = value if shape.kind == "text" else str(path[-1])
            yield from unknown_name(design, path, declared.verb, name, declared.names)
        elif "choices" in shape.fields and isinstance(value, Body) and len(value.choices) > 1:
            yield from _set_twice(value, path)
        elif shape.model is Pipe and value.source == value.target:
            yield Problem(f"{item_name(path)} leads from {value.source} to itself.", path)
    yield from _changeovers(design)
    for scenario, changes in design.scenarios.items():
        for key in changes.set:
            if reason := why_not_a_number(design, key):
                yield Problem(f"Scenario {scenario} sets {reason}", ("scenarios", scenario, "set", key))


def what_it_is(design: Design, name: str) -> str | None:
    return next((noun for section, noun in NOUNS.items() if name in getattr(design, section)), None)


def why_not_a_number(design: Design, key: str) -> str | None:
    """None for a parameter, or for the path of a number in an item that exists."""
    if key in design.parameters:
        return None
    try:
        path = typed_path(parse_path(key))
    except ExpressionError:
        path = ()
    if len(path) < 2 or path[0] in ("blocks", "instances"):
        return f"{quoted(key)}, which is not a parameter.{did_you_mean(key, design.parameters)}"
    shape = design_shape()
    node: Any = design
    for depth, step in enumerate(path):
        is_last_number = (
            depth == len(path) - 1 and path[0] != "parameters" and shape.child(step).kind == "number"
        )
        known: Collection[str | int] = shape.fields
        is_keyword = shape.kind == "record" and not shape.is_name(step)
        if shape.others and not is_keyword:
            node = node.model_extra if node else {}
        if not is_keyword:
            known = node if isinstance(node, dict) else range(len(node) if isinstance(node, tuple) else 0)
        if step not in known and not (shape.is_name(step) and is_last_number):
            hint = did_you_mean(str(step), map(str, known))
            return f"{quoted(key)}, but the design has no {dotted(path[: depth + 1])}.{hint}"
        if depth < len(path) - 1:
            node = getattr(node, str(step), None) if is_keyword else node[step]
        shape = shape.child(step)
    return None if shape.takes_number else f"{quoted(key)}, which is not a number."


def _clashes(design: Design) -> Iterator[Problem]:
    seen: dict[str, str] = {}
    for section, noun in NOUNS.items():
        for name in getattr(design, section):
            if name in seen:
                message = f"{quoted(name)} is the name of both {a(seen[name])} and {a(noun)}. Rename one."
                yield Problem(message, (section, name))
            seen.setdefault(name, noun)
    if "inf" in design.parameters:
        yield Problem("A parameter cannot be called 'inf', which means no limit.", ("parameters", "inf"))
    for index, quality in enumerate(design.qualities):
        if not quality.strip():
            yield Problem("A quality has no name.", ("qualities", index))
        elif design.qualities.index(quality) < index:
            yield Problem(f"The quality {quoted(quality)} is listed twice.", ("qualities", index))


def unknown_name(design: Design, path: Path, verb: str, name: str, section: str) -> Iterator[Problem]:
    known = getattr(design, section)
    if name not in known:
        wanted, actual = (
            a(NOUNS.get(section) or _OWN_NAMESPACE[section]),
            what_it_is(design, name),
        )
        hint = did_you_mean(name, known) or ("" if actual else f" Add it under '{section}'.")
        which = f"is {a(actual)}, not {wanted}" if actual else f"is not {wanted}"
        yield Problem(f"{item_name(path)} {verb} {quoted(name)}, which {which}.{hint}", path)


def _changeovers(design: Design) -> Iterator[Problem]:
    for name, equipment in design.equipment.items():
        pairs = set()
        for index, each in enumerate(equipment.changeovers):
            path = ("equipment", name, "changeovers", index)
            if (each.source, each.target) in pairs:
                yield Problem(f"{name} has two changeovers from {each.source} to {each.target}.", path)
            pairs.add((each.source, each.target))


def _set_twice(body: Body, path: Path) -> Iterator[Problem]:
    owners: dict[Path, str] = {}
    for choice in body.choices:
        alone = Body.model_construct(choices={choice: body.choices[choice]})
        settings = {
            setting: (*at, *setting)
            for _, at, option in reversed(list(options_under(alone, (), path)))
            for setting in _settings(option)
        }
        for setting, at in settings.items():
            if owners.setdefault(setting, choice) != choice:
                yield Problem(
                    f"The choices {quoted(owners[setting])} and {quoted(choice)} of {item_name(path)} both "
                    f"set {dotted(setting)}. Set it in one of them, or nest one choice in the other.",
                    at,
                )


def _settings(body: Body) -> Iterator[Path]:
    yield from ((key, entry) for key in BY_ENTRY for entry in getattr(body, key))
    yield from ((key,) for key in AS_A_WHOLE if getattr(body, key) not in (None, {}))
