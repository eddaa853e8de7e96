"""A setting in the inspector's words, and its unit."""

from designer.design.declaring import lowered
from designer.design.dimensions import FLOW
from designer.design.heat import heat_unit
from designer.design.messages import setting_name, split_item
from designer.design.problems import Path
from designer.design.schema import Design
from designer.design.shape import design_shape, setting_at

UNIT_KEYS = {"flow": "amount", "temperature difference": "temperature"}
_FIXED_UNITS = {"molar mass": "g/mol", "years": "y"}


def entry_name(key: str | int) -> str:
    return str(key + 1) if isinstance(key, int) else key


def label_of(path: Path, kind: str = "") -> str:
    """Such as "tank final value of Yoghurt"."""
    item, rest = split_item(path)
    words = []
    for length in range(len(path) - len(rest) + 1, len(path) + 1):
        declared, shape = setting_at(path[:length], kind), design_shape().at(path[:length])
        if shape.kind == "record" and declared.prefix:
            words.append(lowered(declared.prefix).format(name=entry_name(path[length - 1])))
        elif length == len(path):
            text = declared.title or declared.label or str(path[-1])
            holder = design_shape().at(path[:-1])
            is_entry = holder.kind != "record" or holder.is_name(path[-1]) or holder.is_range
            text = declared.group or str(path[-1]) if "{name}" in text and not is_entry else text
            name = path[-2] if holder.is_range else path[-1]
            text = lowered(text).format(name=name) if declared.label else text
            words = [text] if declared.title else [*words, text]
    return " of ".join(filter(None, (" ".join(words), item))) or setting_name(path)


def unit_at(design: Design, path: Path) -> str:
    """Such as "$/kg"; nothing for a plain number, or if the design leaves one of its units unnamed."""
    return setting_at(path, design.kind).dimension.spelled(lambda base: unit_of(design, path, base))


def unit_of(design: Design, path: Path, base: str) -> str:
    """The design's unit for one base quantity of the setting at a path."""
    if base in _FIXED_UNITS:
        return _FIXED_UNITS[base]
    if base == "heat":
        return heat_unit(design)
    if base == "impact":
        impact = design.impacts.get(str(path[1 if path[0] == "impacts" else -1]))
        return impact.unit if impact else ""
    if base == "flow" and _is_rate(design, path):
        return (
            f"{design.units.amount}/{design.units.time}" if design.units.amount and design.units.time else ""
        )
    if base != "amount":
        return getattr(design.units, UNIT_KEYS.get(base, base))
    section, name = measured_item(design, path)
    if section == "utilities":
        return utility_unit(design, name) if name in design.utilities else ""
    return material_unit(design, name)


def _is_rate(design: Design, path: Path) -> bool:
    process = design.processes.get(str(path[1])) if path[0] == "processes" and path[1:] else None
    return process is not None and process.continuous and setting_at(path).dimension == FLOW


def utility_unit(design: Design, name: str) -> str:
    utility = design.utilities[name]
    return utility.unit or ("" if utility.hot is None and utility.cold is None else heat_unit(design))


def material_unit(design: Design, name: str) -> str:
    material = design.materials.get(name)
    return (material.unit if material else "") or design.units.amount


def measured_item(design: Design, path: Path) -> tuple[str, str]:
    """The section and name of the material or utility that a path lies in, if any. A pipe's is its source."""
    if path[0] == "pipes":
        is_there = len(path) > 1 and path[1] in range(len(design.pipes))
        return "materials", design.pipes[int(path[1])].source if is_there else ""
    for length in range(len(path) - 1, 0, -1):
        section = path[0] if length == 1 else setting_at(path[:length]).names
        if section in ("materials", "utilities") and design_shape().at(path[:length]).kind == "named":
            return str(section), str(path[length])
    return "", ""
