"""A YAML tree, or data from a program, to the plain data that a Design keeps.

Keys and names become text, keywords take their own letter case, and unknown or repeated keys are reported.
"""

import difflib
import math
import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from designer.design import limits
from designer.design.messages import did_you_mean, listed, quoted, setting_name
from designer.design.problems import Path, Problem
from designer.design.schema import SHORT_GOALS, Goal
from designer.design.shape import NUMBER, TEXT, Shape
from designer.design.typed_numbers import NumberError, read_number
from designer.design.yaml.reader import Node

_SURROGATE = re.compile("[\ud800-\udfff]")
# The usual types come first, as an abstract one is slow to ask.
_SCALARS, _WHOLE = (str, int, float, Real), (int, Integral)


class Conformer:
    """Collects `problems` while it copies; what it reports is left out of the copy."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self._values = 0

    def copy(self, written: Any, shape: Shape, path: Path = ()) -> Any:
        self._values += 1
        limits.hold(values=self._values, depth=len(path) + 1)
        if isinstance(written, Node):
            if written.keys is not None:
                return self._mapping(self._node_entries(written, path), shape, path)
            if written.text is None:
                self._refuse_split_decimals(written, shape, path)
                return self._list(written.values, shape, path)
            return self._scalar(written.scalar, written.text, shape, path)
        if isinstance(written, Mapping):
            return self._mapping(((_as_text(key), part, None) for key, part in written.items()), shape, path)
        if isinstance(written, list | tuple):
            return self._list(written, shape, path)
        if hasattr(written, "tolist"):  # numpy's and pandas' arrays and numbers
            return self.copy(written.tolist(), shape, path)
        return self._scalar(written, None, shape, path)

    def _report(self, message: str, path: Path, line: int | None = None) -> None:
        self.problems.append(Problem(message, path, line=line))

    def _list(self, parts: Any, shape: Shape, path: Path) -> list[Any]:
        entry = TEXT if shape.lists_equipment else NUMBER if shape.takes_series else shape.child(0)
        if entry is NUMBER and all(type(part) is float and math.isfinite(part) for part in parts):
            self._values += len(parts)
            return list(parts)
        return [self.copy(part, entry, (*path, index)) for index, part in enumerate(parts)]

    def _mapping(self, entries: Iterator[tuple[str, Any, Node | None]], shape: Shape, path: Path) -> Any:
        copied: dict[str, Any] = {}
        left_empty = []
        for typed, part, node in entries:
            self._values += 1
            key, line = typed, node.line if node else None
            if shape.kind == "record" and typed not in shape.fields and not shape.is_name(typed):
                key = self._keyword(typed, shape, path, line)
                if key not in shape.fields:
                    continue
                if node:
                    node.text = key  # so that the setting's line is found under its proper key
            if key in copied:
                self._report(f"{quoted(typed)} is given twice in {setting_name(path)}.", (*path, key), line)
            elif not key.strip() or _SURROGATE.search(key):
                self._report(f"A name in {setting_name(path)} is empty or unreadable.", path, line)
            else:
                inner = shape.child(key)
                copied[key] = self.copy(part, inner, (*path, key))
                if copied[key] is None and not _may_be_bare(inner):
                    left_empty.append(key)
        # A section whose entries are all commented out is an empty one.
        for key in left_empty:
            del copied[key]
        return copied

    def _keyword(self, typed: str, shape: Shape, path: Path, line: int | None) -> str:
        """The key that was meant. A slip is reported and then read as meant, so it hides no other error."""
        tidied = re.sub(r"[\s-]+", "_", typed.strip().lower()).replace("imise", "imize")
        if tidied in shape.fields or len(self.problems) > limits.PROBLEMS:
            return tidied
        if tidied.partition(":")[0] in shape.fields:
            hint = " Put a space after the colon."
        else:
            hint = did_you_mean(tidied, shape.fields) or f" Its keys are {listed(sorted(shape.fields))}."
        self._report(f"{quoted(typed)} is not a key of {setting_name(path)}.{hint}", (*path, typed), line)
        return next(iter(difflib.get_close_matches(tidied[:100], shape.fields, n=1, cutoff=0.85)), "")

    def _node_entries(self, node: Node, path: Path) -> Iterator[tuple[str, Node, Node]]:
        own: set[str | None] = set()
        before: Node | None = None
        for key, part in node.entries():
            if key.text is None:
                self._report(f"A key of {setting_name(path)} is a list or a mapping.", path, key.line)
            elif key.text == "<<" and not key.style and part.text is None:
                sources = [part] if part.keys is not None else part.values
                if any(merged.keys is None for merged in sources):
                    self._report(f"In {setting_name(path)}, << merges only keys and values.", path, key.line)
                own |= {each.text for each in node.keys or ()}
                for merged in sources:
                    entries = [entry for entry in self._node_entries(merged, path) if entry[0] not in own]
                    own |= {name for name, _, _ in entries}
                    yield from entries
            elif node.flow and before and part.text == "" and _is_split_number(before, key):
                self._report(_comma_message(before, key, path), path, key.line)
            else:
                yield key.text, part, key
            before = part

    def _refuse_split_decimals(self, node: Node, shape: Shape, path: Path) -> None:
        """[1,5, 2,5] is four numbers to YAML. Commas with and without a space show that two were meant."""
        pairs = list(zip(node.values, node.values[1:], strict=False))
        if shape.takes_series and any(a.line == b.line and b.start > a.end + 1 for a, b in pairs):
            for first, second in [pair for pair in pairs if _is_split_number(*pair)][:1]:
                message = (
                    _comma_message(first, second, path) + " Between entries, put a space after the comma."
                )
                self._report(message, path, first.line)

    def _scalar(self, value: Any, typed: str | None, shape: Shape, path: Path) -> Any:
        if value is None:
            is_name = typed not in ("", "~", "null") and (shape.kind == "text" or shape.lists_equipment)
            return typed if is_name else None
        if not isinstance(value, _SCALARS) or (isinstance(value, str) and _SURROGATE.search(value)):
            self._report(f"In {setting_name(path)}, a number or readable text is needed.", path)
            return None
        if shape.kind == "text" or shape.lists_equipment or (shape.kind == "list" and shape.entry is TEXT):
            return _as_text(value) if typed is None else typed
        if isinstance(value, str):
            return self._word(value, shape, path)
        if isinstance(value, bool):
            return value
        if type(value) is not float and isinstance(value, _WHOLE):
            return int(value) if abs(int(value)) < 10**30 else f"{Decimal(int(value)):.15e}"
        return float(value) if math.isfinite(value) else str(float(value))

    def _word(self, text: str, shape: Shape, path: Path) -> Any:
        word = text.strip().lower()
        if shape.model is Goal:
            return word if word in SHORT_GOALS else text
        if shape.kind == "flag":
            return {"true": True, "false": False}.get(word, text)
        if shape.takes_number:
            try:
                value = read_number(text)
            except NumberError as error:
                self._report(f"In {setting_name(path)}, {error}.", path)
                return 1
            return text if value is None else value
        return text


def _may_be_bare(shape: Shape) -> bool:
    return shape.kind not in ("named", "list", "text")


def _as_text(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _is_split_number(first: Node, second: Node) -> bool:
    if first.style or second.style or second.start != first.end + 1:
        return False
    return bool(re.search(r"[0-9]$", first.text or "") and re.match(r"[0-9]", second.text or ""))


def _comma_message(first: Node, second: Node, path: Path) -> str:
    return (
        f"In {setting_name(path)}, the comma in {first.text},{second.text} splits it in two. "
        "Write numbers with a decimal point and no thousands separator."
    )
