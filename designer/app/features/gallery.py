"""The starters, examples and exercises that come with the app."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from designer.app.commands import command
from designer.app.keeping.desk import Desk, digest
from designer.app.keeping.drafts import Origin
from designer.app.workspace import Workspace
from designer.design.file import load
from designer.design.hierarchy import decisions
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.resources import EXAMPLES, TEMPLATES

_FOLDERS = {"starters": TEMPLATES, "examples": EXAMPLES, "exercises": EXAMPLES / "exercises"}
_LEADING = EXAMPLES / "real-plants.txt"
_KINDS = {"steady": "Steady state", "planning": "Planning", "schedule": "Schedule"}


@cache
def _files() -> dict[str, Path]:
    leading = {name: EXAMPLES / f"{name}.yaml" for name in _LEADING.read_text(encoding="utf-8").split()}
    return {f"plants/{name}": path for name, path in leading.items()} | {
        f"{section}/{path.stem}": path
        for section, folder in _FOLDERS.items()
        for path in sorted(folder.glob("*.yaml"))
        if path not in leading.values()
    }


@cache
def _design(key: str) -> Design:
    if key not in _files():
        raise DesignError(f"The app has no example '{key}'.")
    return load(_files()[key])


def _rank(key: str) -> tuple[object, ...]:
    """Where no order is given, plants come before pure algebra, and small before large."""
    design = _design(key)
    if key.startswith("plants/"):
        return ()
    if key.startswith("exercises/"):
        return (int(_files()[key].stem.partition("-")[0]),)
    if key.startswith("starters/"):
        return (bool(design.processes), list(_KINDS).index(design.kind))
    return (not design.materials, len(decisions(design)), len(key))


def _card(key: str) -> dict[str, Any]:
    design = _design(key)
    is_plant = design.processes or design.materials
    has_content = is_plant or design.choices or design.variables
    section, sentences = key.partition("/")[0], re.split(r"(?<=[.?])\s", design.notes)
    return {
        "key": key,
        "section": section,
        "name": design.name if has_content else "Blank",
        "sentence": sentences[0] if has_content else "An empty canvas.",
        "source": sentences[-1] if section == "plants" else "",
        "kind": "" if not has_content else _KINDS[design.kind] if is_plant else "Algebra",
    }


@command("gallery.cards", background=True)
def cards(workspace: Workspace, section: str) -> list[dict[str, Any]]:
    return [
        _card(key) for key in sorted((key for key in _files() if key.startswith(f"{section}/")), key=_rank)
    ]


@command("gallery.thumbnail", background=True)
def thumbnail(workspace: Workspace, key: str, dark: bool) -> bytes:
    return _thumbnail(key, bool(dark))


@cache
def _thumbnail(key: str, dark: bool) -> bytes:
    from designer.charts.svg import flowsheet_svg

    return flowsheet_svg(_design(key), dark=dark).encode()


@command("gallery.open")
def open_shipped(workspace: Workspace, key: str) -> None:
    """It opens with no file of its own, so Save asks for one."""
    design = _design(key)
    workspace.state(Desk).open(design, Origin(saved=digest(design)))
