"""What the rule builder can point at."""

from typing import Any

from designer.app.commands import command
from designer.app.workspace import Workspace
from designer.design.hierarchy import decisions
from designer.design.problems import dotted
from designer.design.syntax import spell


@command("rules.decisions")
def list_decisions(workspace: Workspace) -> list[dict[str, Any]]:
    return [
        {"label": dotted(decision), "text": spell(decision), "path": path}
        for decision, path in decisions(workspace.design).items()
    ]
