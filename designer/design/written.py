"""Reaching into a document as it was written, short forms and all."""

import marshal
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from designer.design.parser import ExpressionError, parse_path
from designer.design.problems import DesignError, Path, dotted
from designer.design.shape import document_shape

Data = dict[str, Any]


def typed_path(parts: Iterable[str | int]) -> Path:
    """A path that was spelled as text, with its positions in lists turned back into numbers."""
    path: list[str | int] = []
    shape = document_shape()
    for part in parts:
        path.append(
            int(part) if shape.kind in ("list", "series") and re.fullmatch(r"[0-9]{1,9}", str(part)) else part
        )
        shape = shape.child(part)
    return tuple(path)


def as_path(path: Path | str) -> Path:
    """A caller may give the keys, or spell them with dots."""
    try:
        return typed_path(parse_path(path)) if isinstance(path, str) else tuple(path)
    except ExpressionError as error:
        raise DesignError(f"'{path}' is not a path: {error}.") from None


def value_at(data: Data, path: Path) -> Any:
    """What is written at a path, or None. `flow: 5` has a 5 at flow.max."""
    node: Any = data
    shape = document_shape()
    for key in path:
        node = shape.long_form(node)
        if not _holds(node, key):
            return None
        node, shape = node[key], shape.child(key)
    return node


def leaves(written: Any, path: Path = ()) -> Iterator[tuple[Path, Any]]:
    """Every value that holds no other, with its path."""
    if isinstance(written, dict | list) and written:
        for key, part in written.items() if isinstance(written, dict) else enumerate(written):
            yield from leaves(part, (*path, key))
    else:
        yield path, written


def exists(data: Data, path: Path) -> bool:
    return bool(path) and _holds(
        document_shape().at(path[:-1]).long_form(value_at(data, path[:-1])), path[-1]
    )


def opened(data: Data, path: Path) -> Any:
    """The mapping or list at a path, to be changed in place. It is made or written out, if need be."""
    node: Any = data
    shape = document_shape()
    for key in path:
        _require_place(node, key, path)
        shape = shape.child(key)
        if isinstance(node, list) and key == len(node):
            node.append(None)
        node[key] = shape.long_form(node[key] if _holds(node, key) else None)
        node = node[key]
    if not isinstance(node, dict | list):
        raise DesignError(f"{dotted(path)} has no parts to set.")
    return node


def put(data: Data, path: Path, value: Any) -> None:
    """An index one past the end of a list appends."""
    if not path:
        raise DesignError("Name the setting to change.")
    parent = opened(data, path[:-1])
    _require_place(parent, path[-1], path)
    if isinstance(parent, list) and path[-1] == len(parent):
        parent.append(value)
    else:
        parent[path[-1]] = value


def drop(data: Data, path: Path) -> None:
    """Also drops a list or section that this leaves empty. An item, or a `sell` with no keys, stays."""
    if not exists(data, path):
        return
    parent = opened(data, path[:-1])
    del parent[path[-1]]
    shape = document_shape().at(path[:-1])
    if not parent and shape.kind != "record":
        drop(data, path[:-1])
    elif shape.lists_equipment:
        shorten_equipment(data, path[:-1])


def shorten_equipment(data: Data, path: Path) -> None:
    """Writes a process's equipment as a name or a list, where nothing differs by equipment."""
    entries = opened(data, path)
    if not any(entries.values()):
        put(data, path, list(entries) if len(entries) > 1 else next(iter(entries)))


def rekey(mapping: Data, names: dict[str, str]) -> None:
    """Changes keys in place, keeping their order."""
    entries = [(names.get(key, key), value) for key, value in mapping.items()]
    mapping.clear()
    mapping.update(entries)


def _holds(node: Any, key: str | int) -> bool:
    if isinstance(node, list):
        return isinstance(key, int) and 0 <= key < len(node)
    return isinstance(node, dict) and key in node


def _require_place(node: Any, key: str | int, path: Path) -> None:
    fits_list = isinstance(node, list) and isinstance(key, int) and 0 <= key <= len(node)
    if not fits_list and not (isinstance(node, dict) and isinstance(key, str)):
        raise DesignError(f"The design has no place for {dotted(path)}.")


def is_same(one: Any, other: Any) -> bool:
    """Unlike ==, this tells true from 1 and sees the order of keys."""
    if one is other:
        return True
    try:
        return marshal.dumps(one, 2) == marshal.dumps(other, 2)  # far quicker than repr
    except ValueError:  # a caller's own kind of value, yet to be made plain
        return False


def with_values(data: Data, values: Mapping[Path, Any]) -> Data:
    """Copies only what lies along the paths."""
    copies: dict[Path, Any] = {(): dict(data)}
    for path, value in values.items():
        for length in range(1, len(path)):
            if (at := path[:length]) not in copies:
                holder = copies[at[:-1]]
                holder[at[-1]] = copies[at] = holder[at[-1]].copy()
        copies[path[:-1]][path[-1]] = value
    return copies[()]
