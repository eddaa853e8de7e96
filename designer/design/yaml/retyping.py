"""Brings the text of a typed file up to date with its data, and leaves alone all that has not changed."""

import difflib
import re
from dataclasses import dataclass
from typing import Any

from designer.design.conform import Conformer
from designer.design.problems import DesignError
from designer.design.shape import design_shape
from designer.design.written import Data, is_same
from designer.design.yaml import writer
from designer.design.yaml.reader import Node, read_tree

_DASH = re.compile(r"^ *-(?=\s)", re.MULTILINE)

Entry = tuple[int | None, str | None, Any]
"""The position of the old entry that it continues, if any; its key, or None in a list; and its value."""


def retype(text: str, data: Data) -> str | None:
    """None if the text has no layout worth keeping. What is returned has been read back and compared."""
    if not text or text.lstrip().startswith("{"):
        return None
    text = text if text.endswith("\n") else text + "\n"
    tree = read_tree(text)
    old = Conformer().copy(tree, design_shape())
    if is_same(old, data):
        return text
    # An alias can stay only while what it stands for is unchanged.
    for keeps_aliases in (True, False) if data and not tree.flow else ():
        first = _line_start(text, (tree.keys or [tree])[0].start)
        body = _Typist(text, keeps_aliases).block(tree, old, data, first)
        if _reads_as(typed := text[:first] + body + text[_line_end(text, tree.end) :], data):
            return typed
    comments = re.findall(r"(?m)(?:^|(?<=\s))#.*\n", text)
    typed = "".join(comments) + writer.block(data)
    return typed if _reads_as(typed, data) else None


@dataclass(frozen=True)
class _Typist:
    text: str
    keeps_aliases: bool

    def block(self, node: Node, old: Any, new: Any, start: int) -> str:
        """The lines of an indented mapping or list. The comments above an entry move and go with it."""
        chunks = []
        for index, value in enumerate(node.values):
            if node.keys is not None:
                begin = node.keys[index].start
            else:
                dash = _DASH.search(self.text, start)
                begin = dash.end() - 1 if dash else value.start
            chunks.append((self.text[start : max(start, _line_start(self.text, begin))], begin))
            start = _line_end(self.text, value.end)
        indent = chunks[0][1] - _line_start(self.text, chunks[0][1])
        lines = []
        for position, key, value in self._entries(node, old, new):
            if position is None:
                lines.append(writer.entry(key, value, indent))
            else:
                comments, begin = chunks[position]
                lines.append(comments + self._entry(node, position, begin, old, key, value))
        return "".join(lines)

    def _entry(
        self, parent: Node, position: int, begin: int, siblings: Any, key: str | None, new: Any
    ) -> str:
        text, node, old = self.text, parent.values[position], _old_value(parent, position, siblings)
        indent, end = begin - _line_start(text, begin), _line_end(text, node.end)
        head = " " * indent + self._head(parent, position, begin, key)
        if self._stays(node, old, new):
            return head + text[node.start : end]
        if _has_entries(node, old, new) and not node.flow:
            first = node.keys[0].start if node.keys else node.start
            if _line_start(text, first) < begin and key is None:  # as in "- from: A"
                return head + self.block(node, old, new, first).lstrip(" ")
            below = _line_end(text, begin + 1)
            return (head + text[node.start : end])[: below - node.start + len(head)] + self.block(
                node, old, new, below
            )
        typed = text[node.start : node.end]
        is_nested = isinstance(new, dict | list)
        if _has_entries(node, old, new) or not (is_nested or "\n" in head + typed + str(new) or not typed):
            value = self._flow(node, old, new) if is_nested else writer.scalar(new)
            if "\n" in typed or len(head + value) <= max(writer.WIDTH, len(head + typed) + 20):
                return head + value + text[node.end : end]
        is_block = node.style in ("|", ">") or not (node.flow or node.text is not None)
        rest = text[begin : _line_end(text, begin + 1)] if is_block else text[node.end : end]
        comment = re.search(r"\s+#.*", rest)
        return writer.entry(key, new, indent).replace("\n", f"{comment[0] if comment else ''}\n", 1)

    def _head(self, parent: Node, position: int, begin: int, key: str | None) -> str:
        """What stands before a value: its key and colon, or its dash."""
        start = parent.values[position].start
        if parent.keys is None or key is None or parent.keys[position].text == key:
            return self.text[begin:start]
        return writer.scalar(key, parent.flow) + self.text[parent.keys[position].end : start]

    def _flow(self, node: Node, old: Any, new: Any) -> str:
        """A value in brackets. The commas, line breaks and comments between its entries are kept."""
        if self._stays(node, old, new):
            return self.text[node.start : node.end]
        if not _has_entries(node, old, new):
            return writer.inline(new)
        begins = [part.start for part in node.keys or node.values]
        gaps = [self.text[value.end : begin] for value, begin in zip(node.values, begins[1:], strict=False)]
        opening, closing = self.text[node.start : begins[0]], self.text[node.values[-1].end : node.end]
        margin = re.search(r"\n *$", opening + "".join(gaps[:1]))
        usual = "," + (margin[0] if margin else " ")
        typed, gap = opening, ""
        for position, key, value in self._entries(node, old, new):
            if position is None or node.values[position].start == node.values[position].end:
                part = writer.inline(value) if key is None else writer.inline_entry(key, value)
            else:
                inner = self._flow(node.values[position], _old_value(node, position, old), value)
                part = self._head(node, position, begins[position], key) + inner
            typed += gap + part
            gap = gaps[position] if position is not None and position < len(gaps) else usual
        # A comment after the entry that is now the last one stays with it.
        return typed + (
            gap.rstrip(" ") + closing.lstrip("\n") if "#" in gap and "#" not in closing else closing
        )

    def _stays(self, node: Node, old: Any, new: Any) -> bool:
        return is_same(old, new) and (self.keeps_aliases or not _has_alias(node))

    def _entries(self, node: Node, old: Any, new: Any) -> list[Entry]:
        if node.keys is None:
            return [(position, None, value) for position, value in zip(_align(old, new), new, strict=True)]
        positions = {key.text: position for position, key in enumerate(node.keys) if key.text in old}
        for before, after in _renamed(old, new):
            if before in positions:
                positions[after] = positions.pop(before)
        return [(positions.get(key), key, value) for key, value in new.items()]


def _old_value(parent: Node, position: int, old: Any) -> Any:
    return old[position if parent.keys is None else parent.keys[position].text]


def _has_entries(node: Node, old: Any, new: Any) -> bool:
    return bool(node.values and not node.alias and type(old) is type(new) and new)


def _has_alias(node: Node) -> bool:
    return node.alias or any(map(_has_alias, node.values))


def _align(old: list[Any], new: list[Any]) -> list[int | None]:
    """For each new entry of a list, the old one that it continues."""
    if len(old) == len(new) > 200:
        return list(range(len(new)))
    positions: list[int | None] = []
    matcher = difflib.SequenceMatcher(None, list(map(repr, old)), list(map(repr, new)))
    for _, first, last, start, end in matcher.get_opcodes():
        positions += [*range(first, last), *[None] * (end - start)][: end - start]
    return positions


def _renamed(old: Data, new: Data) -> list[tuple[str, str]]:
    """A key that has gone was renamed if a new one stands in its place, over a similar value."""
    before, after = list(old), list(new)
    pairs = []
    for change, first, last, start, end in difflib.SequenceMatcher(None, before, after).get_opcodes():
        fresh = [key for key in after[start:end] if key not in old] if change == "replace" else []
        for gone in (key for key in before[first:last] if key not in new):
            twins = [key for key in fresh if old[gone] == new[key]]
            if found := twins or [key for key in fresh[:1] if _similar(old[gone], new[key])]:
                pairs.append((gone, found[0]))
                fresh.remove(found[0])
    return pairs


def _similar(old: Any, new: Any) -> bool:
    if isinstance(old, dict) and isinstance(new, dict):
        return bool(old.keys() & new.keys())
    return not isinstance(old, dict) and not isinstance(new, dict)


def _reads_as(text: str, data: Data) -> bool:
    conformer = Conformer()
    try:
        return is_same(conformer.copy(read_tree(text), design_shape()), data) and not conformer.problems
    except DesignError:
        return False


def _line_start(text: str, position: int) -> int:
    return text.rfind("\n", 0, position) + 1


def _line_end(text: str, position: int) -> int:
    """Just past the line break that ends the character before `position`."""
    return text.index("\n", position - 1) + 1
