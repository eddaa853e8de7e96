"""YAML text to a tree that remembers where each key and value stood.

libyaml's events are used for their speed. Scalars are then resolved as YAML 1.2 does, so `NO` is a name.
"""

import json
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import yaml

from designer.design import limits
from designer.design.problems import DesignError, Path, Problem

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_WORDS: dict[str, Any] = {
    spelling: value
    for word, value in {"true": True, "false": False, "null": None, "~": None, "": None}.items()
    for spelling in (word, word.upper(), word.capitalize())
}
_NUMBER = re.compile(
    r"(?P<whole>[-+]?[0-9]{1,30})|(?P<based>0x[0-9a-fA-F]{1,30}|0o[0-7]{1,30})"
    r"|(?P<real>[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?)"
    r"|(?P<special>[-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))"
)
_COLLECTIONS = {yaml.MappingStartEvent, yaml.SequenceStartEvent}
_OPENING = {yaml.ScalarEvent, yaml.AliasEvent, *_COLLECTIONS}
_CLOSING = {yaml.MappingEndEvent, yaml.SequenceEndEvent}
_STANDARD_TAG = re.compile(r"!|tag:yaml.org,2002:(str|int|float|bool|null|map|seq)")


@dataclass(slots=True)
class Node:
    """A scalar has `text`; a list has `values`; a mapping has `keys` too. Lines count from 1."""

    start: int
    end: int
    line: int
    text: str | None = None
    style: str = ""
    flow: bool = False
    keys: Sequence["Node"] | None = None
    values: Sequence["Node"] = ()
    size: int = 1
    depth: int = 1
    alias: bool = False

    @property
    def scalar(self) -> Any:
        return self.text if self.style or self.text is None else resolve(self.text)

    def entries(self) -> Iterator[tuple["Node", "Node"]]:
        return zip(self.keys or (), self.values, strict=False)

    def line_of(self, path: Path) -> int:
        """The line of a setting, or of the nearest thing above it that is written."""
        node, line = self, self.line
        for step in path:
            if node.keys is None:
                found = [(value, value) for value in node.values[step:][:1]] if isinstance(step, int) else []
            else:
                found = [entry for entry in node.entries() if entry[0].text == step]
            if not found:
                break
            line, node = found[0][0].line, found[0][1]
        return line


def resolve(text: str) -> Any:
    """What an unquoted scalar stands for."""
    if text in _WORDS:
        return _WORDS[text]
    match = _NUMBER.fullmatch(text)
    if match is None:
        return text
    if match["whole"]:
        return int(text)
    if match["based"]:
        return int(text, 0)
    if match["special"]:
        return float(text.replace(".", ""))
    return float(text) if math.isfinite(float(text)) else text


def read_tree(text: str) -> Node:
    try:
        return _compose(yaml.parse(_joined_surrogates(text), Loader=_LOADER))
    except yaml.MarkedYAMLError as error:
        raise DesignError(_explain(error, text)) from None
    except (yaml.YAMLError, UnicodeError):
        found = yaml.reader.Reader.NON_PRINTABLE.search(text)
        code, line = (ord(found[0]), text.count("\n", 0, found.start()) + 1) if found else (0, None)
        message = f"The file holds a control character (U+{code:04X}). Remove it."
        raise DesignError(Problem(message, line=line)) from None


def _joined_surrogates(text: str) -> str:
    """JSON escapes an emoji as two halves, which libyaml refuses."""
    if not text.lstrip().startswith("{"):
        return text
    pair = r"\\\\|\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}"
    return re.sub(pair, lambda found: json.loads(f'"{found[0]}"') if found[0][1] == "u" else found[0], text)


def _compose(events: Iterator[Any]) -> Node:
    parts: list[Node] = []
    unclosed: list[tuple[Node, str | None, list[Node], int]] = []
    """Each with its anchor, the parts before it, and the count of values before it."""
    anchors: dict[str, Node] = {}
    values = aliases = 0
    for event in events:
        kind = type(event)
        if kind in _OPENING:
            node = _open(event, anchors)
            values += node.size
            aliases += node.alias
            limits.hold(values, len(unclosed) + node.depth, aliases, node.line)
            anchor = None if node.alias else event.anchor
            if kind in _COLLECTIONS:
                unclosed.append((node, anchor, parts, values - 1))
                parts = []
                continue
        elif kind in _CLOSING:
            node, anchor, siblings, before = unclosed.pop()
            _close(node, parts, event.end_mark.index)
            node.size, parts = values - before, siblings
        else:
            continue
        if anchor:
            anchors[anchor] = node
        if unclosed and node.depth >= unclosed[-1][0].depth:
            unclosed[-1][0].depth = node.depth + 1
        parts.append(node)
    documents = [node for node in parts if node.text != ""]
    if not documents:
        raise DesignError("The file is empty.")
    if len(documents) > 1:
        message = "A file holds one design, but a second one starts after '---'."
        raise DesignError(Problem(message, line=documents[1].line))
    return documents[0]


def _open(event: Any, anchors: dict[str, Node]) -> Node:
    kind, mark = type(event), event.start_mark
    start, end, line = mark.index, event.end_mark.index, mark.line + 1
    if kind is yaml.AliasEvent:
        if event.anchor not in anchors:
            message = (
                f"The alias *{event.anchor} names nothing above it. Put text that starts with * in quotes."
            )
            raise DesignError(Problem(message, line=line))
        return replace(anchors[event.anchor], start=start, end=end, line=line, alias=True)
    tag = event.tag
    if tag and not _STANDARD_TAG.fullmatch(tag):
        message = f"The YAML tag {tag} has no meaning in a design. Put text that starts with ! in quotes."
        raise DesignError(Problem(message, line=line))
    if kind is yaml.ScalarEvent:
        style = event.style or ("!" if tag and tag.endswith(("!", ":str")) else "")
        return Node(start, end, line, event.value, style)
    return Node(
        start, end, line, None, "", bool(event.flow_style), () if kind is yaml.MappingStartEvent else None
    )


def _close(node: Node, parts: list[Node], end: int) -> None:
    # A block's end event stands at whatever follows it, after any comments.
    node.end = end if node.flow or not parts else parts[-1].end
    node.keys, node.values = (None, parts) if node.keys is None else (parts[::2], parts[1::2])


def _explain(error: Any, text: str) -> Problem:
    said = f"{error.context or ''} {error.problem or ''}"
    mark = error.problem_mark or error.context_mark
    if "nesting depth" in said:  # libyaml's own limit, met while it looks ahead
        limits.hold(0, depth=limits.NESTING + 1, line=mark.line + 1)
    lines = text.split("\n")
    written = lines[min(mark.line, len(lines) - 1)]
    if "flow" in said or "quoted scalar" in said or "simple key" in said:
        mark = error.context_mark or mark
    if "tab" in said or written[mark.column :].startswith("\t"):
        cause = "It is indented with a tab, among lines indented with spaces. Use spaces throughout."
    elif written[mark.column :].startswith(("`", "@", "%")):
        cause = f"Text that starts with {written[mark.column]} must be put in quotes."
    elif "escape" in said:
        cause = "A backslash in double quotes starts an escape. Use single quotes."
    elif "quoted scalar" in said:
        cause = "A quotation mark is not closed."
    elif "flow" in said:
        cause = "A { or [ is not closed, or a comma is missing inside it."
    elif "mapping values are not allowed" in said:
        cause = (
            "Check its indentation and the colon of the line above, and put text that holds ': ' in quotes."
        )
    elif "simple key" in said:
        cause = "A colon and a space are missing after the key."
    elif "block" in said:
        cause = "Its indentation does not line up with the lines above, or something follows a closed value."
    else:
        cause = f"YAML says: {said.strip()}."
    return Problem(f"This line cannot be read. {cause}", line=min(mark.line + 1, len(lines)))


def with_lines(problems: Iterable[Problem], tree: Node) -> list[Problem]:
    return [
        replace(problem, line=tree.line_of(problem.path))
        if problem.path and problem.line is None
        else problem
        for problem in problems
    ]
