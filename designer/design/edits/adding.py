"""Edits that add items, choices and options. Each returns the new design and the path of what it made."""

from collections.abc import Mapping
from typing import Any

from designer.design.document import revise
from designer.design.edits.naming import item_path, names_beside, unused
from designer.design.messages import item_name, listed, quoted
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.design.shape import design_shape
from designer.design.written import Data, opened, put

_KINDS: dict[str, tuple[str, str, Any]] = {
    "material": ("materials", "Material", {}),
    "tank": ("materials", "Tank", {"storage": {}}),
    "process": ("processes", "Process", {}),
    "equipment": ("equipment", "Unit", {}),
    "utility": ("utilities", "Utility", {}),
    "component": ("components", "Component", {}),
    "impact": ("impacts", "CO2", {}),
    "variable": ("variables", "x1", {}),
    "parameter": ("parameters", "p1", 1),
}


def add_item(
    design: Design,
    kind: str,
    name: str | None = None,
    settings: Any = None,
    place: Mapping[str, Any] | None = None,
) -> tuple[Design, Path]:
    """Adds a material, tank, process, equipment, utility, component, impact, variable or parameter.

    A name that is taken gets a number. `settings` is the item as a file has it, and `place` its layout.
    """
    if kind not in _KINDS:
        raise DesignError(f"{quoted(kind)} cannot be added; there are {listed(_KINDS)}.")
    section, stem, default = _KINDS[kind]
    if isinstance(default, dict) and isinstance(settings, Mapping):
        settings = default | dict(settings)
    data = design._editable()
    path = add_entry(data, (section,), name or stem, default if settings is None else settings)
    if place:
        put(data, ("layout", "items", path[-1]), place)
    return revise(design, data), path


def add_choice(design: Design, owner: Path = (), name: str | None = None) -> tuple[Design, Path]:
    """Adds a choice with empty options to a process, to any option, or at the top for no owner."""
    owner = item_path(design, owner) if owner else ()
    if "choices" not in design_shape().at(owner).fields:
        raise DesignError(f"{item_name(owner)} cannot have a choice: add it to a process or an option.")
    data = design._editable()
    choice: Data = {"options": {"Option 1": {}, "Option 2": {}}}
    path = add_entry(data, (*owner, "choices"), name or "Choice", choice)
    return revise(design, data), path


def add_option(design: Design, choice: Path) -> tuple[Design, Path]:
    choice = item_path(design, choice)
    if "options" not in design_shape().at(choice).fields:
        raise DesignError(f"{item_name(choice)} is not a choice, so it cannot have an option.")
    data = design._editable()
    section = (*choice, "options")
    path = add_entry(data, section, f"Option {len(opened(data, section)) + 1}", {})
    return revise(design, data), path


def add_entry(data: Data, section: Path, wanted: str, value: Any) -> Path:
    path = (*section, unused(wanted.strip(), names_beside(data, section)))
    put(data, path, value)
    return path
