"""The plot of a capital curve, which follows what is being typed."""

from typing import Any

from designer.app.answers.on_show import answers
from designer.app.commands import command
from designer.app.forms.curve import plot_of
from designer.app.forms.entering import enter
from designer.app.workspace import Workspace, same_but_for_layout
from designer.design.problems import Path


@command("capital.plot", background=True)
def plot(workspace: Workspace, path: Path, typing: tuple[Path, str] | None = None) -> dict[str, Any]:
    """`typing` is a box and its text so far. Nothing is edited."""
    with workspace.lock:
        design, answer = workspace.design, answers(workspace).shown
    if typing is not None:
        design = enter(design, tuple(typing[0]), typing[1])
    return {
        "plot": plot_of(design, tuple(path), answer.result if answer else None),
        "isStale": answer is not None and not same_but_for_layout(answer.design, design),
    }
