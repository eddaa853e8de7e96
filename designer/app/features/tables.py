"""The tables of a design, which take typing and pastes."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from designer.app import grids
from designer.app.commands import command
from designer.app.workspace import Workspace
from designer.exchange.tables import listing
from designer.exchange.tables.applying import Applied


@command("tables.show")
def show(workspace: Workspace, table: str) -> dict[str, Any]:
    design = workspace.design
    columns = listing.columns(design, table)
    return {
        "table": table,
        "columns": [asdict(each) | {"editable": grids.is_editable(table, each.key)} for each in columns],
        "rows": [
            {
                "path": row.path,
                "cells": [row.cells[each.key] for each in columns],
                "units": listing.cell_units(design, table, row),
            }
            for row in listing.rows(design, table)
        ],
    }


@command("tables.type")
def type_into(workspace: Workspace, table: str, row: int, column: int, text: str) -> tuple[str, ...]:
    return _apply(workspace, "Edit", grids.type_into, table, row, column, text)


@command("tables.fill")
def fill(workspace: Workspace, table: str, row: int, column: int, block: grids.Block) -> tuple[str, ...]:
    return _apply(workspace, "Edit", grids.fill, table, row, column, block)


@command("tables.paste")
def paste(workspace: Workspace, table: str, row: int, column: int, text: str) -> tuple[str, ...]:
    return _apply(workspace, "Paste into", grids.paste, table, row, column, text)


def _apply(
    workspace: Workspace, verb: str, write: Callable[..., Applied], table: str, *rest: Any
) -> tuple[str, ...]:
    applied = write(workspace.design, table, *rest)
    workspace.edit(f"{verb} the table of {listing.TITLES[table].lower()}", applied.design)
    return applied.notes
