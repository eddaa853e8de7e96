"""The numbers of a design that a study can change."""

from collections.abc import Iterator
from typing import Any

from designer.design.declaring import COUNT
from designer.design.problems import Path
from designer.design.schema import NO_BEARING, Design
from designer.design.shape import design_shape, setting_at

_NOT_OF_THE_PLANT = (*NO_BEARING, "parameters")


def written_numbers(design: Design) -> list[Path]:
    """The parameters, and then every number that the file states."""
    data = design._editable()
    paths: list[Path] = [
        ("parameters", name) for name, value in design.parameters.items() if not isinstance(value, tuple)
    ]
    return paths + [
        path for key in data if key not in _NOT_OF_THE_PLANT for path in _under(data[key], (key,))
    ]


def _under(written: Any, path: Path) -> Iterator[Path]:
    shape = design_shape().at(path)
    if isinstance(written, dict | list) and not (shape.takes_series and isinstance(written, list)):
        for key, inner in written.items() if isinstance(written, dict) else enumerate(written):
            yield from _under(inner, (*path, key))
    elif shape.takes_number and written is not None:
        yield path


def typed_at(design: Design, path: Path) -> Any:
    """The value in force, worked out and in its field's unit. None where there is no such setting."""
    node: Any = design
    for key in path:
        if isinstance(node, dict):
            node = node.get(key)
        elif isinstance(node, tuple):
            node = node[key] if isinstance(key, int) and key < len(node) else None
        else:
            node = getattr(node, str(key), None)
    return node


def is_whole(design: Design, path: Path) -> bool:
    return type(typed_at(design, path)) is int or setting_at(path).allowed is COUNT
