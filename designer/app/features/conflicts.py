"""Why the answer on show has no design, and mending that by a click."""

from typing import Any

from designer.app.answers.on_show import answers
from designer.app.commands import command
from designer.app.workspace import Workspace
from designer.design.hierarchy import decisions
from designer.design.labels import label_of
from designer.design.parser import parse_equation, parse_rule
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.design.syntax import names_in
from designer.studies.conflicts.explained import Explained


@command("conflicts.describe")
def describe(workspace: Workspace) -> dict[str, Any] | None:
    """`items` are what to light up on the canvas for each setting."""
    shown = answers(workspace).shown
    if shown is None:
        return None
    design, result = shown.design, shown.result
    growing = [
        {"path": path, "items": [path], "words": label_of(path, design.kind)} for path in result.growing
    ]
    if not isinstance(result, Explained) or (conflict := result.explanation) is None:
        return {"summary": "", "minimal": True, "members": growing, "mends": []}
    lacking = [(path[:2], claim) for path, claim in conflict.lacking.items()]
    mends = [{"action": f"{each.action}.", "isEnough": each.is_enough} for each in conflict.mends]
    return {
        "summary": conflict.summary,
        "minimal": conflict.minimal,
        "members": [
            {"path": path, "items": _items(design, path), "words": claim}
            for path, claim in (*lacking, *zip(conflict.paths, conflict.claims, strict=True))
        ],
        "mends": [] if shown.label else mends,
    }


@command("conflicts.mend")
def mend(workspace: Workspace, index: int) -> None:
    current = answers(workspace).current()
    if current is None or not isinstance(current.result, Explained) or current.result.explanation is None:
        raise DesignError("The design has changed since then. Solve it again.")
    chosen = current.result.explanation.mends[index]
    workspace.edit(chosen.action, chosen.applied_to(workspace.design))


def _items(design: Design, path: Path) -> list[Path]:
    """A rule, a pin or a free equation is not drawn, but what it names is."""
    index: Any = path[1] if len(path) > 1 else 0
    known = dict(decisions(design))
    if path[0] == "equations":
        known |= {(name,): ("materials", name) for name in design.materials}
        names = [name.parts[:1] for name in names_in(*parse_equation(design.equations[index]))]
    elif path[0] in ("rules", "pins"):
        names = [
            name.parts for name in names_in(parse_rule(index if path[0] == "pins" else design.rules[index]))
        ]
    else:
        return [path]
    return [known[name] for name in dict.fromkeys(names) if name in known]
