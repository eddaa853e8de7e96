"""New designs from a table."""

from dataclasses import asdict
from typing import Any

from designer.app.commands import command
from designer.app.keeping.desk import Desk
from designer.app.keeping.drafts import Origin
from designer.app.workspace import Workspace
from designer.exchange.sheets.delimited import split_text
from designer.superstructures.catalogue import KINDS, superstructure


@command("superstructures.kinds")
def kinds(_workspace: Workspace) -> dict[str, Any]:
    return {key: asdict(kind) | {"draw": None} for key, kind in KINDS.items()}


@command("superstructures.cells")
def cells(_workspace: Workspace, text: str) -> list[list[str]]:
    return [line for line in split_text(text) if line]


@command("superstructures.draw")
def draw(workspace: Workspace, kind: str, settings: dict[str, str], tables: list[list[list[str]]]) -> None:
    workspace.state(Desk).open(workspace.compute(superstructure, kind, settings, tables), Origin())
