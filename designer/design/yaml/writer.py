"""Plain data to YAML, laid out as a person would type it."""

import re
from typing import Any

from designer.design.yaml.reader import resolve

WIDTH = 110
_LONGEST_KEY = 1000
_UNSAFE = re.compile(r"""^[-?:,\[\]{}#&*!|>'"%@`\s]|^\.\.\.|^<<$|[:\s]$|:\s|\s#""")
_UNSAFE_IN_FLOW = re.compile(r"[,\[\]{}:?]")
# Other programs read these as true or false, as YAML 1.1 did.
_OLD_WORDS = frozenset(["yes", "no", "on", "off"])
_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\t": "\\t"}
_ONE_A_LINE = frozenset(["equations", "rules", "hints", "choices", "options"])


def scalar(value: Any, in_flow: bool = False) -> str:
    if value is None:
        return "null"
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, str):
        return repr(value)
    if not value.isprintable():
        return '"' + "".join(_escaped(character) for character in value) + '"'
    misread = resolve(value) != value or value.lower() in _OLD_WORDS
    if misread or _UNSAFE.search(value) or (in_flow and _UNSAFE_IN_FLOW.search(value)):
        return "'" + value.replace("'", "''") + "'"
    return value


def _escaped(character: str) -> str:
    return _ESCAPES.get(character) or (character if character.isprintable() else f"\\U{ord(character):08X}")


def inline(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(inline_entry(key, part) for key, part in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(inline(part) for part in value) + "]"
    return scalar(value, in_flow=True)


def inline_entry(key: str, value: Any) -> str:
    written = scalar(key, in_flow=True)
    return f"{'? ' if len(written) > _LONGEST_KEY else ''}{written}: {inline(value)}"


def entry(key: str | None, value: Any, indent: int) -> str:
    """The lines of one key and its value, or of one list entry for no key."""
    margin = " " * indent
    head = f"{margin}-" if key is None else f"{margin}{scalar(key)}:"
    if key is not None and len(head) > _LONGEST_KEY:
        head = f"{margin}? {scalar(key)}\n{margin}:"
    if isinstance(value, str) and _suits_literal(value):
        lines = "".join(f"{margin}  {line}\n" if line else "\n" for line in value.splitlines())
        keep = "" if value.endswith("\n") else "-"
        return f"{head} |{keep}\n{lines}"
    if not isinstance(value, dict | list):
        return f"{head} {scalar(value)}\n"
    if _suits_inline(key, value, indent):
        line = f"{head} {inline(value)}"
        if len(line) <= WIDTH or all(isinstance(part, int | float) for part in value):
            return line + "\n"
    return f"{head}\n{block(value, indent + 2)}"


def block(value: dict[str, Any] | list[Any], indent: int = 0) -> str:
    pairs = value.items() if isinstance(value, dict) else ((None, part) for part in value)
    return "".join(entry(key, part, indent) for key, part in pairs)


def _suits_literal(text: str) -> bool:
    lines = text.removesuffix("\n").split("\n")
    tidy = all(line.isprintable() and line == line.rstrip() for line in lines)
    return "\n" in text and tidy and bool(lines[0][:1].strip()) and bool(lines[-1])


def _suits_inline(key: str | None, value: dict[str, Any] | list[Any], indent: int) -> bool:
    if not value:
        return True
    if key in _ONE_A_LINE or (isinstance(value, dict) and _ONE_A_LINE & value.keys()):
        return False
    return _depth(value) <= (2 if indent else 1)


def _depth(value: Any) -> int:
    if not isinstance(value, dict | list):
        return 0
    return 1 + max(map(_depth, value.values() if isinstance(value, dict) else value), default=0)
