"""What the forms' Add buttons do."""

from typing import Any

from designer.app.forms.equipment import users_of
from designer.app.forms.heat import HEAT_UTILITIES, new_duty
from designer.app.forms.settings import Settings
from designer.design import edits
from designer.design.edits.naming import unused
from designer.design.edits.pooling import with_mixtures_carried
from designer.design.heat import heat_unit
from designer.design.problems import DesignError, Path, dotted
from designer.design.schema import Design
from designer.design.shape import Shape, design_shape

_ITEMS = {
    "parameters": "parameter",
    "variables": "variable",
    "utilities": "utility",
    "components": "component",
    "impacts": "impact",
}


def add_to(design: Design, path: Path, name: str = "") -> tuple[Design, Path | None]:
    """Adds to a list or a section. Also returns the path of what was added, if it is yet to be named."""
    owner, key = path[:-1], str(path[-1])
    if path == HEAT_UTILITIES:
        return edits.add_item(
            design, "utility", settings={"unit": unit} if (unit := heat_unit(design)) else {}
        )
    if key in _ITEMS and not owner:
        return edits.add_item(design, _ITEMS[key])
    match key:
        case "choices":
            return edits.add_choice(design, owner)
        case "options":
            return edits.add_option(design, owner)
        case "qualities":
            name = edits.fresh_name(design, "Quality", path)
            return _append(design, path, name), (key, name)
        case "variables":
            taken = {*design.variables, *design.parameters, *Settings(design, {}, owner).built().variables}
            return edits.set_value(design, (*path, unused("T1", taken)), {}), None
        case "heat":
            return edits.set_value(
                design, new_duty(Settings(design, design._editable(), owner)), {"takes": {}}
            ), None
        case "inputs":
            return with_mixtures_carried(design, edits.connect(design, ("materials", name), owner)[0]), None
        case "outputs":
            return with_mixtures_carried(design, edits.connect(design, owner, ("materials", name))[0]), None
        case "equipment":
            return edits.connect(design, owner, ("equipment", name))[0], None
        case "processes":
            return _append(design, path, name), None
        case "downtime":
            end = design.time.horizon if design.time else None
            # It starts as the whole horizon, so that its start and its end can be typed in that order.
            return _append(design, path, {"start": 0, "end": end or 0}), None
        case "changeovers":
            return _append(design, path, _changeover(design, str(owner[-1]))), None
    shape = design_shape().at(path)
    if shape.child(0).kind == "record" and shape.kind == "list":
        return _append(design, path, _new_entry(design, shape.child(0))), None
    if shape.kind == "named" and name:
        return edits.set_value(design, (*path, name), 1 if shape.child(name).takes_number else {}), None
    raise DesignError(f"Nothing can be added to {dotted(path)}.")


def _new_entry(design: Design, record: Shape) -> dict[str, Any]:
    """What it requires starts as 0, or as the first item that it may name."""
    return {key: next(iter(getattr(design, record.settings[key].names, ())), 0) for key in record.required}


def _append(design: Design, path: Path, entry: Any) -> Design:
    return edits.set_value(design, (*path, len(Settings(design, design._editable()).written(*path))), entry)


def _changeover(design: Design, name: str) -> dict[str, Any]:
    """For the first pair of its processes that has none, with the time that holds for them now."""
    equipment = design.equipment[name]
    processes = list(dict.fromkeys(str(path[1]) for path in users_of(design, "equipment", name)))
    listed = {(each.source, each.target) for each in equipment.changeovers}
    pairs = [(before, after) for before in processes for after in processes if (before, after) not in listed]
    if not pairs:
        reason = "Every pair of its processes has one" if processes else f"Nothing runs on {name} yet"
        raise DesignError(f"{reason}, so there is no changeover to add.")
    before, after = min(pairs, key=lambda pair: pair[0] == pair[1])
    return {"from": before, "to": after, "time": equipment.cleaning_between(before, after)}
