"""Puts plain numbers in place of a written document's quantities, before the schema reads it."""

from collections.abc import Iterator, Mapping
from typing import Any

from designer.design.messages import setting_name
from designer.design.problems import Path, Problem
from designer.design.quantities import Quantity, converted, quantity_in
from designer.design.shape import Shape, design_shape
from designer.design.validation import validate
from designer.design.written import Data, with_values


def quantities_in(data: Data) -> dict[Path, Quantity]:
    parameters = data.get("parameters")
    return dict(_under(data, design_shape(), (), parameters if isinstance(parameters, dict) else {}))


def _under(holder: Any, shape: Shape, path: Path, parameters: Data) -> Iterator[tuple[Path, Quantity]]:
    for key, part in holder.items() if isinstance(holder, dict) else enumerate(holder):
        if isinstance(part, dict | list):
            if path or key != "layout":
                yield from _under(part, shape.child(key), (*path, key), parameters)
        elif (
            type(part) is str
            and (quantity := quantity_in(part, parameters))
            and shape.child(key).takes_number
        ):
            yield (*path, key), quantity


def in_own_units(
    data: Data, written: Data, quantities: Mapping[Path, Quantity]
) -> tuple[Data, list[Problem]]:
    """The units are read from a first design, with a 1 for each quantity. One that is refused stays 1."""
    values = dict.fromkeys(quantities, 1.0)
    problems = []
    if quantities and (design := validate(with_values(data, values))[0]) is not None:
        design._written = written
        for path, quantity in quantities.items():
            try:
                values[path] = converted(design, path, quantity)
            except ValueError as error:
                problems.append(Problem(f"In {setting_name(path)}, {error}.", path))
    return with_values(data, values), problems
