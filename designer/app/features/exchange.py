"""Exports as downloads, and tables from uploads. No file on the server is read or written."""

import base64
from typing import TYPE_CHECKING, Any

from designer.app.answers.on_show import answers
from designer.app.commands import command
from designer.app.features.studies import studies_of
from designer.app.workspace import Workspace, same_but_for_layout
from designer.design.checks import require_solvable
from designer.design.document import from_data
from designer.design.file import stem_for
from designer.design.messages import listed
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.design.typed_numbers import DecimalMark
from designer.exchange.exporting import WITH_STUDIES, kind_of, render
from designer.exchange.kinds import KINDS, MODEL_JOB, Exported
from designer.result import Result

if TYPE_CHECKING:
    from designer.exchange.importing import Imported

_CHANGES_SHOWN = 500

Uploads = list[dict[str, str]]


@command("exchange.export", background=True)
def export(workspace: Workspace, kind: str) -> dict[str, Any]:
    kind, design = kind_of(None, kind), workspace.design
    needs = KINDS[kind].needs
    if needs == "model":
        require_solvable(design)
        exported = workspace.start_job(MODEL_JOB, design, kind).result()
    elif needs == "design":
        exported = Exported(workspace.compute(render, design, kind, None))
    else:
        findings = studies_of(workspace).findings() if kind in WITH_STUDIES else []
        design, result, notes = _answer_on_show(workspace, is_needed=needs == "result" and not findings)
        if findings:
            notes = (
                *(notes if result else ()),
                f"It carries these studies: {listed(each.title for each in findings)}.",
            )
        exported = Exported(workspace.compute(render, design, kind, result, None, findings), notes)
    stem = stem_for(design.name)
    ending = " results" if needs == "result" else ""
    return {"name": stem + ending + KINDS[kind].suffix, "content": exported.content, "notes": exported.notes}


def _answer_on_show(workspace: Workspace, is_needed: bool) -> tuple[Design, Result | None, tuple[str, ...]]:
    """An answer that an edit has put out of date is never exported."""
    kept, design = answers(workspace), workspace.design
    shown = kept.shown
    if shown is not None and same_but_for_layout(shown.drawing, design):
        return kept.laid_out(shown), shown.result, (f"It shows: {shown.label}.",) if shown.label else ()
    if shown is not None and is_needed:
        raise DesignError("The results are out of date. Solve again, and then export them.")
    return design, None, ("It shows the design alone. Solve first to have the answer in it.",)


@command("exchange.blank", background=True)
def blank(_: Workspace) -> dict[str, Any]:
    return {"name": "Blank tables.xlsx", "content": render(from_data({}), "tables", None), "notes": ()}


@command("exchange.preview", background=True)
def preview(
    workspace: Workspace, files: Uploads, afresh: bool, decimal: DecimalMark | None
) -> dict[str, Any]:
    imported = _imported(workspace, files, afresh, decimal)
    changes = imported.changes
    return {"changes": changes[:_CHANGES_SHOWN], "count": len(changes), "notes": imported.notes}


@command("exchange.import")
def accept(workspace: Workspace, files: Uploads, afresh: bool, decimal: DecimalMark | None) -> None:
    label = f"Import {listed(file['name'] for file in files)}"
    workspace.edit(label, _imported(workspace, files, afresh, decimal).design)


def _imported(workspace: Workspace, files: Uploads, afresh: bool, decimal: DecimalMark | None) -> "Imported":
    from designer.exchange.importing import import_files

    contents = [(file["name"], base64.b64decode(file["content"])) for file in files]
    return workspace.compute(import_files, contents, None if afresh else workspace.design, decimal)
