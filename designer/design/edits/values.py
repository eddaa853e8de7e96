"""Edits that change settings."""

from collections.abc import Mapping
from typing import Any

from designer.design.checks.names import why_not_a_number
from designer.design.document import revise
from designer.design.messages import did_you_mean, quoted
from designer.design.parser import parse_path
from designer.design.problems import DesignError, Path
from designer.design.quantities import value_of
from designer.design.schema import Design
from designer.design.written import as_path, drop, opened, put, typed_path


def set_value(design: Design, path: Path | str, value: Any) -> Design:
    """Sets one setting, making its parents if need be. None clears it, so that its default holds."""
    return set_values(design, {as_path(path): value})


def set_values(design: Design, values: Mapping[Path, Any]) -> Design:
    """Sets several settings at once, so that only the outcome has to make sense."""
    data = design._editable()
    for path, value in values.items():
        if value is None:
            drop(data, path)
        else:
            put(data, path, value)
    return revise(design, data)


def with_parameters(design: Design, values: Mapping[str, float | str]) -> Design:
    """Sets parameters by name. A key may also be the path of a number, such as "materials.Ore.buy.max"."""
    return set_values(design, {setting_path(design, key): value for key, value in values.items()})


def number_for(design: Design, key: str, value: float | str) -> float:
    """What a value such as "90 min" would come to in the parameter or setting of that key."""
    try:
        return value_of(design, setting_path(design, key), value) if isinstance(value, str) else float(value)
    except ValueError as error:
        raise DesignError(f"For {quoted(key)}, {error}.") from None


def with_scenario(design: Design, name: str) -> Design:
    """The design with a scenario's numbers and pins applied."""
    if name not in design.scenarios:
        raise DesignError(f"There is no scenario {quoted(name)}.{did_you_mean(name, design.scenarios)}")
    scenario = design.scenarios[name]
    data = design._editable()
    for key, value in scenario.set.items():
        put(data, setting_path(design, key), value)
    if scenario.pins:
        opened(data, ("pins",)).update(scenario.pins)
    return revise(design, data)


def setting_path(design: Design, key: str) -> Path:
    """Where a parameter, or a number spelled as a path, stands in the document."""
    if reason := why_not_a_number(design, key):
        raise DesignError(f"Cannot set {reason}")
    return ("parameters", key) if key in design.parameters else typed_path(parse_path(key))
