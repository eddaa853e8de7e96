"""Fresh names, and renames that reach everything."""

import re
from collections.abc import Collection

from designer.design import exercise
from designer.design.blocks.paths import OWNED, inside, is_inside, local, owner_of, parts_of, rename_items
from designer.design.document import revise
from designer.design.edits.following import followed, twins
from designer.design.goal import TOTALS, capital_in_equations
from designer.design.mentions import mentions
from designer.design.messages import NOUNS, a, quoted
from designer.design.parser import parse_expression
from designer.design.problems import DesignError, Path, Problem, dotted
from designer.design.schema import Design
from designer.design.syntax import names_in
from designer.design.written import Data, as_path, exists, opened, rekey, value_at

_RENAMED_AT_TOP = (*NOUNS, "qualities", "components", "impacts", "scenarios")
_RENAMED_INSIDE = ("choices", "options", "heat")


def names_beside(data: Data, section: Path) -> dict[str, str]:
    """The names that a new entry of a section may not take, with what each of them is."""
    if len(section) == 1 and section[0] in NOUNS:
        return {name: noun for key, noun in NOUNS.items() for name in data.get(key, ())}
    if section == ("qualities",):
        return dict.fromkeys(opened({"qualities": data.get("qualities")}, section), "quality")
    noun = "duty" if section[-1] == "heat" else str(section[-1]).removesuffix("s")
    return dict.fromkeys(value_at(data, section) or (), noun)


def unused(name: str, taken: Collection[str]) -> str:
    """The name itself if it is free; else the next of Reactor 2, Reactor 3, or of R2, R3."""
    numbered = re.fullmatch(r"(.*?)([0-9]{1,9})", name, re.DOTALL)
    stem, number = (numbered[1], int(numbered[2])) if numbered else (f"{name} ", 1)
    while name in taken:
        number += 1
        name = f"{stem}{number}"
    return name


def fresh_name(design: Design, wanted: str, section: Path = ("materials",)) -> str:
    """A name like `wanted` that is free in a section. By default, in the namespace that items share."""
    return unused(wanted, names_beside(design._editable(), section))


def item_path(design: Design, path: Path) -> Path:
    """Refuses a path that leads nowhere. A quality may be given by its position, and is returned by name."""
    path = tuple(path)
    if len(path) == 2 and path[0] == "qualities":
        for position, quality in enumerate(design.qualities):
            if path[1] in (position, quality):
                return ("qualities", quality)
    elif exists(design._written, path):
        return path
    raise DesignError(f"The design has no {dotted(path) or 'such item'}.")


def rename(design: Design, path: Path | str, name: str) -> Design:
    """Renames an item, quality, scenario, choice or option, wherever it is named."""
    path, name = item_path(design, as_path(path)), name.strip()
    if len(path) < 2 or path[-2] not in (_RENAMED_AT_TOP if len(path) == 2 else _RENAMED_INSIDE):
        raise DesignError(f"{dotted(path)} is a setting, and has no name to change.")
    if not name:
        raise DesignError(Problem("A name cannot be empty.", path))
    if renamed_path(design, path, name) == path:
        return design
    data, name = design._editable(), local(name, _scope(design, path))
    for each in twins(design, path):
        _rename(design, data, each, inside(_scope(design, each), name))
    return followed(design, revise(design, data))


def renamed_path(design: Design, path: Path, name: str) -> Path:
    """A part of a block stays under its instance's path."""
    scope = _scope(design, path)
    return (*path[:-1], inside(scope, local(name.strip(), scope)))


def _scope(design: Design, path: Path) -> str:
    return owner_of(path[1], design.instances) if len(path) == 2 and path[0] in OWNED else ""


def _rename(design: Design, data: Data, path: Path, name: str) -> None:
    if noun := names_beside(data, path[:-1]).get(name):
        raise DesignError(Problem(f"{quoted(name)} is already the name of {a(noun)}.", path))
    if name in _built_in_words(design, path[0]):
        raise DesignError(Problem(f"{quoted(name)} already has a meaning in expressions.", path))
    if path[0] == "instances":
        if clash := next((each for each in names_beside(data, path[:1]) if is_inside(each, name)), None):
            raise DesignError(Problem(f"{quoted(clash)} would then seem to be a part of {name}.", path))
        for part in parts_of(data, str(path[1])):
            exercise.follow(
                data, tuple(map(str, part)), (str(part[0]), inside(name, local(part[1], str(path[1]))))
            )
        rename_items(data, {path: name})
        return
    follow(data, path, (*path[:-1], name))
    section = opened(data, path[:-1])
    if isinstance(section, list):
        section[section.index(path[-1])] = name
    else:
        rekey(section, {str(path[-1]): name})


def follow(data: Data, old: Path, new: Path) -> None:
    """Makes everything that names the item at `old` name the one at `new`."""
    for mention in mentions(data):
        mention.follow(old, new)
    exercise.follow(data, tuple(map(str, old)), tuple(map(str, new)))


def _built_in_words(design: Design, section: str | int) -> set[str]:
    """Names that would silently change what an existing expression means."""
    if section == "processes":
        return {"in", "out"}
    if section not in ("variables", "parameters", "impacts"):
        return set()
    in_goal = {name.parts[0] for name in names_in(parse_expression(design.goal.expression))}
    return (
        {"flow", "inf", "full", "cyclic", "continuous"}
        | in_goal.intersection(TOTALS)
        | ({"capital"} if capital_in_equations(design) else set())
    )
