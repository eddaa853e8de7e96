"""The typeset model, whole or for the selected items."""

from typing import Any

from designer.app.commands import command
from designer.app.workspace import Workspace
from designer.design.checks import blockers
from designer.design.problems import Path
from designer.design.schema import Design
from designer.notation.model import CONVENTIONS, typeset
from designer.notation.tree import Part, Section, walk


@command("model.show", background=True)
def show(workspace: Workspace, selection: list[Path], most: int) -> dict[str, Any]:
    """At most `most` parts, since a page with thousands of formulas is slow."""
    return workspace.compute(_sheet, workspace.design, selection, most)


def _sheet(design: Design, selection: list[Path], most: int) -> dict[str, Any]:
    sections = typeset(design)
    if selection:
        sections = _about([tuple(path) for path in selection], sections)
    shown, room = [], most
    for title, parts in sections:
        shown += [Section(title, parts[:room])] if room > 0 and parts else []
        room -= len(parts)
    return {
        "sections": shown,
        "more": max(0, -room),
        "conventions": CONVENTIONS,
        "is_whole": next(blockers(design), None) is None,
    }


def _about(paths: list[Path], sections: list[Section]) -> list[Section]:
    """The items' own parts, and then the others that name them."""
    items = {path[:2] for path in paths}
    names = {item[-1] for item in items}

    def names_one(part: Part) -> bool:
        found = (node[1] for line in part.lines for node in walk(line) if node[0] == "name")
        return any(text in names or text.partition(".")[0] in names for text in found)

    *body, legend = sections if sections[-1].title == "Symbols" else [*sections, Section("Symbols", [])]
    own = [Section(title, [part for part in parts if part.item in items]) for title, parts in body]
    others = [part for _, parts in body for part in parts if part.item not in items and names_one(part)]
    titled = [part._replace(title="Objective") if part.item == ("goal",) else part for part in others]
    return [*own, Section("Also appears in", titled), legend]
