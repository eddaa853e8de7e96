"""The tables of a design, which take typing and pastes."""

from collections.abc import Callable
from dataclasses import asdict
from functools import partial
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


def _apply(
    verb: str, write: Callable[..., Applied], workspace: Workspace, table: str, **cells: Any
) -> tuple[str, ...]:
    applied = write(workspace.design, table, **cells)
    workspace.edit(f"{verb} the table of {listing.TITLES[table].lower()}", applied.design)
    return applied.notes


command("tables.type")(partial(_apply, "Edit", grids.type_into))
command("tables.fill")(partial(_apply, "Edit", grids.fill))
command("tables.paste")(partial(_apply, "Paste into", grids.paste))
