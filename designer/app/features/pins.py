"""Pinning a process, equipment, tank or option on or off."""

from typing import Any

from designer.app.commands import command, on_start
from designer.app.workspace import Workspace
from designer.design.hierarchy import Decision, decisions
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.design.syntax import spell
from designer.studies.naming import namer
from designer.studies.pins import pins_of, with_pins
from designer.studies.structure import open_decisions


def _pinnable(design: Design) -> dict[Path, Decision]:
    """By the path of the item that is drawn, which for a tank is its material."""
    wanted = {*open_decisions(design), *pins_of(design)}
    return {
        path[:2] if path[0] == "materials" else path: decision
        for decision, path in decisions(design).items()
        if decision in wanted
    }


@on_start
def follow_pins(workspace: Workspace) -> None:
    told: list[dict[str, Any]] = []

    def tell(_: Any = None) -> None:
        pins, name = pins_of(workspace.design), namer(workspace.design)
        items = [
            {"path": path, "key": spell(decision), "name": name(decision), "pin": pins.get(decision)}
            for path, decision in _pinnable(workspace.design).items()
        ]
        if items != told:
            told[:] = items
            workspace.emit("pins.items", items)

    workspace.on_change(tell)
    tell()


@command("pins.set")
def set_pins(workspace: Workspace, keys: list[str], pin: bool | None) -> None:
    """None frees them."""
    if not keys:
        raise DesignError("Nothing here can be pinned.")
    what = keys[0].replace("`", "") if len(keys) == 1 else f"{len(keys)} items"
    label = f"Unpin {what}" if pin is None else f"Pin {what} {'on' if pin else 'off'}"
    workspace.edit(label, with_pins(workspace.design, dict.fromkeys(keys, pin)))
