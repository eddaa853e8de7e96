"""What crosses to the page: JSON, and patches of the document."""

import base64
import dataclasses
import json
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from designer.design.problems import Path
from designer.design.written import is_same


def encode(message: Any) -> str:
    """Bytes become base64, dataclasses objects, and numbers that are not finite null."""
    try:
        return json.dumps(message, default=_plain, allow_nan=False)
    except ValueError:
        return json.dumps(json.loads(json.dumps(message, default=_plain), parse_constant=lambda _: None))


def _plain(value: Any) -> Any:
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    if dataclasses.is_dataclass(value):
        return {name: getattr(value, name) for name in _fields_of(value.__class__)}
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, set | frozenset):
        return list(value)
    raise TypeError(f"A {type(value).__name__} cannot be sent to the page.")


@cache
def _fields_of(kind: Any) -> list[str]:
    return [field.name for field in dataclasses.fields(kind)]


def patches(before: Any, after: Any, path: Path = ()) -> Iterator[list[Any]]:
    """[path, value] sets, and [path] deletes. A mapping whose order has changed is sent whole."""
    if is_same(before, after):
        return
    if isinstance(before, dict) and isinstance(after, dict):
        kept = [key for key in before if key in after]
        if list(after)[: len(kept)] == kept:
            yield from ([(*path, key)] for key in before if key not in after)
            for key, value in after.items():
                yield from (
                    patches(before[key], value, (*path, key)) if key in before else [[(*path, key), value]]
                )
            return
    yield [path, after]
