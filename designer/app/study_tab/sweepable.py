"""The numbers of a design that a sweep or a scenario can change."""

import math
from dataclasses import dataclass

from designer.design.edits import setting_path
from designer.design.parser import ExpressionError
from designer.design.problems import Path
from designer.design.quantities import value_of
from designer.design.schema import Design
from designer.design.shape import design_shape
from designer.design.syntax import spell
from designer.design.written import Data, value_at
from designer.studies.naming import number_name
from designer.studies.numbers import typed_at, written_numbers


@dataclass(frozen=True)
class Choosable:
    """`value` is None for a list, and for a number that is not set and has no default."""

    key: str
    label: str
    value: float | None


def choosable_numbers(design: Design) -> list[Choosable]:
    """The parameters, the numbers that are written, impacts' prices, and any others that a scenario sets."""
    prices = (("impacts", name, "price") for name in design.impacts)
    data, paths = design._editable(), (*written_numbers(design), *prices)
    found = {each.key: each for each in (_choosable(design, data, path) for path in paths)}
    for key in (key for scenario in design.scenarios.values() for key in scenario.set):
        found.setdefault(key, Choosable(key, number_name(design, setting_path(design, key)), None))
    return list(found.values())


def number_at(design: Design, path: Path) -> Choosable:
    """One end of a range that is written as a single number stands for that number."""
    data = design._editable()
    is_fixed = path[-1] in ("min", "max") and isinstance(value_at(data, path[:-1]), int | float | str)
    is_range = "ratio" not in design_shape().at(path[:-1]).fields
    return _choosable(design, data, path[:-1] if is_fixed and is_range else path)


def _choosable(design: Design, data: Data, path: Path) -> Choosable:
    value: float | None
    try:
        value = value_of(design, path, value_at(data, path))
    except ExpressionError:
        default = typed_at(design, path)
        value = default if isinstance(default, float) and math.isfinite(default) else None
    key = str(path[1]) if path[0] == "parameters" else spell(map(str, path))
    return Choosable(key, number_name(design, path), value)
