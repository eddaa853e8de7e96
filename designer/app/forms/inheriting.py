"""Duties, reactions and variables that an option has from around it, until they are typed over."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace

from designer.app.forms.entries import Entry, Group
from designer.app.forms.settings import Settings
from designer.design.document import revise
from designer.design.problems import Path
from designer.design.schema import Design
from designer.design.written import exists, put, value_at

_SECTIONS = ("heat", "reactions", "variables")


def as_its_own(body: Settings, key: str, name: str) -> Settings:
    """The entry as it would be written if the option had a copy of it."""
    entry, source = body.at(key, name), body.built().origins[key, name]
    if source == entry.path:
        return entry
    data = deepcopy(body.data)
    put(data, entry.path, deepcopy(value_at(data, source)))
    return replace(entry, data=data)


def cards_of(body: Settings, key: str, card: Callable[[Settings], Group]) -> list[Entry]:
    cards: list[Entry] = []
    built = body.built()
    for name in getattr(built, key):
        cards.append(each := card(as_its_own(body, key, name)))
        if not body.has(key, name):
            each.naming = "draft"
            each.hint = f"As in {built.origins[key, name][-3]}. A change here is for this option alone."
    return cards


def edited_as_own(design: Design, path: Path, edit: Callable[[Design], Design]) -> Design:
    """An option's entry replaces the whole of its parent's, so it starts as a copy."""
    length = next((at for at in range(6, len(path) - 1, 4) if path[at] in _SECTIONS), None)
    if path[0] != "processes" or length is None or exists(design._written, path[: length + 2]):
        return edit(design)
    body, key, name = (
        Settings(design, design._editable(), path[:length]),
        *map(str, path[length : length + 2]),
    )
    if (key, name) not in body.built().origins:
        return edit(design)
    copied = revise(design, as_its_own(body, key, name).data)
    edited = edit(copied)
    return design if edited._written == copied._written else edited
