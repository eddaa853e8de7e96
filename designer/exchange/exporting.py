"""Every export, by its kind."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from designer.design.checks import require_solvable
from designer.design.file import DESIGN_SUFFIXES, write_atomically
from designer.design.messages import did_you_mean, listed, quoted
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.exchange.kinds import KINDS, MODEL_JOB, SLIDES_JOB, Exported
from designer.result import Result
from designer.solving.jobs import Job
from designer.solving.settings import Settings

if TYPE_CHECKING:
    from designer.exchange.findings.finding import Finding

WITH_STUDIES = ("html", "xlsx", "csv")


def export(
    design: Design,
    path: str | os.PathLike[str],
    *,
    to: str | None = None,
    result: Result | None = None,
    table: str | None = None,
    studies: Sequence[object] = (),
) -> tuple[str, ...]:
    """Writes a design, its model or its answer to a file, and returns notes for whoever uses that file.

    `to` is pyomo, lp, mps, nl, latex, tables, xlsx, csv, svg, html or slides; by default the suffix decides.
    xlsx and csv need a `result`, and svg and html show one if it is given. `table` picks one result table.
    html, xlsx and csv also carry `studies`, which are what pareto, hedge, break_even and tornado return.
    """
    target = Path(path)
    kind = kind_of(target, to)
    require_table_suits(kind, table)
    if result is not None and result.has_design and result.materials.keys() != design.materials.keys():
        raise DesignError("The result is the answer to another design. Solve this one first.")
    if studies and kind not in WITH_STUDIES:
        raise DesignError(f"Only {listed(WITH_STUDIES)} can carry studies.")
    if KINDS[kind].needs == "model":
        with Job(MODEL_JOB, design, kind) as job:
            exported = job.result()
    elif KINDS[kind].needs == "solves":
        exported = slides(design, Settings())
    else:
        exported = Exported(render(design, kind, result, table, _findings(design, studies)))
    write_atomically(target, exported.content)
    for suffix, content in exported.beside.items():
        if target.with_suffix(suffix) != target:
            write_atomically(target.with_suffix(suffix), content)
    return exported.notes


def slides(design: Design, settings: Settings) -> Exported:
    settings.validate()
    require_solvable(design)
    with Job(SLIDES_JOB, design, settings) as job:
        return job.result()


def _findings(design: Design, studies: Sequence[object]) -> list["Finding"]:
    if not studies:
        return []
    from designer.exchange.findings.telling import finding_of

    return [finding_of(design, each) for each in studies]


def kind_of(path: Path | None, to: str | None) -> str:
    if to is not None and to.lower() not in KINDS:
        hint = did_you_mean(to, KINDS) or f" There are {listed(KINDS)}."
        raise DesignError(f"{quoted(to)} is not a kind of export.{hint}")
    suffix = path.suffix.lower() if path else ""
    by_suffix = next((name for name, each in KINDS.items() if each.suffix == suffix), None)
    kind = (to or by_suffix or "").lower()
    if not kind:
        lacking = f"There is no export to {suffix}. " if suffix else ""
        raise DesignError(f"{lacking}Say what to export to: {listed(KINDS, 'or')}.")
    own = KINDS[kind].suffix
    if suffix != own and (by_suffix or suffix in DESIGN_SUFFIXES):
        raise DesignError(f"{path} is named as another kind of file. For {kind}, end the name in {own}.")
    return kind


def require_table_suits(kind: str, table: str | None) -> None:
    if table is not None and KINDS[kind].needs != "result":
        raise DesignError("A table can be picked only for xlsx and csv.")


def render(
    design: Design,
    kind: str,
    result: Result | None,
    table: str | None = None,
    findings: Sequence["Finding"] = (),
) -> bytes:
    """The kinds that need no model. Each brings in its own libraries only when it is asked for."""
    if kind == "tables":
        from designer.exchange.workbook import design_workbook

        return design_workbook(design)
    if kind == "latex":
        from designer.exchange.latex import to_latex

        return to_latex(design).encode()
    if kind == "svg":
        from designer.charts.svg import flowsheet_svg

        return flowsheet_svg(design, result).encode()
    if kind == "html":
        from designer.exchange.report import to_html

        return to_html(design, result, findings).encode()
    from designer.exchange.result_files import result_file

    if result is None and not findings:
        raise DesignError("There are no results to export. Solve the design first.")
    return result_file(design, result, kind, table, findings)
