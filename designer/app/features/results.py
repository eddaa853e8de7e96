"""The charts and tables of the answer on show, each made only when it is looked at."""

import importlib
import threading
from typing import Any

from designer.app.answers.on_show import answers
from designer.app.commands import command, on_start
from designer.app.workspace import Workspace

_LOAD_AFTER_SECONDS = 1.0


@on_start
def load_charts_early(workspace: Workspace) -> None:
    """After the page has opened, and before the first answer needs them."""
    loading = threading.Timer(_LOAD_AFTER_SECONDS, importlib.import_module, ["designer.app.answers.views"])
    # A daemon thread that is in the middle of an import when Python exits aborts the process.
    loading.daemon = False
    workspace.on_close(loading.cancel)
    loading.start()


@command("results.view", background=True)
def view(workspace: Workspace, name: str, dark: bool, as_table: bool, variant: str = "") -> dict[str, Any]:
    from designer.app.answers import views

    kept = answers(workspace)
    with workspace.lock:
        if (answer := kept.shown) is None:
            return {}
        design = kept.laid_out(answer)
    if not as_table and name in views.BOARDS:
        return {"board": workspace.compute(views.board, answer, name, dark, variant)}
    chart = None if as_table else workspace.compute(views.chart, design, answer, name, dark, variant)
    if not chart:
        return {"tables": workspace.compute(views.tables, answer, name, variant)}
    return {"chart": chart, "schedule": views.kind_over_time(answer, name)}


@command("results.item", background=True)
def item(workspace: Workspace, name: str) -> tuple[str, ...]:
    from designer.app.answers import views

    answer = answers(workspace).shown
    return workspace.compute(views.item_facts, answer, name) if answer else ()


@command("results.back")
def back(workspace: Workspace) -> None:
    answers(workspace).present(answers(workspace).latest)
