"""Refuses a design that is past a limit, before the slow work of reading its expressions."""

from typing import Any

from designer.design import limits
from designer.design.checks import expressions, names, size, values
from designer.design.messages import NOUNS, quoted
from designer.design.problems import DesignError, Problem
from designer.design.schema import Design
from designer.design.written import Data

NAMED_SECTIONS = (*NOUNS, "qualities", "components", "impacts")
_QUICK_TO_PARSE = 50_000


def hold_document(written: Data) -> None:
    sections = (written.get(section) for section in NAMED_SECTIONS)
    items = sum(len(section) for section in sections if isinstance(section, dict | list))
    if items > limits.ITEMS:
        raise DesignError(f"The design has {items:,} named items, and the limit is {limits.ITEMS:,}.")
    parts: list[Any] = [written]
    characters = 0
    for part in parts:  # the list grows with the parts of each part
        if type(part) is str:
            characters += len(part)
        elif type(part) is dict:
            parts += part
            parts += part.values()
        elif type(part) is list:
            parts += part
    limits.hold(values=len(parts))
    if characters > limits.CHARACTERS:
        raise DesignError(f"The design has more than the limit of {limits.CHARACTERS:,} characters of text.")


def hold_before_parsing(design: Design) -> None:
    """With little algebra, these limits are told later, among all the other problems."""
    texts = expressions.texts(design)
    if sum(len(text) for _, _, text in texts) <= _QUICK_TO_PARSE:
        return
    most = limits.EXPRESSION_LENGTH
    past = [
        Problem(f"The {kind} {quoted(text)} has {len(text):,} characters, and the limit is {most:,}.", path)
        for kind, path, text in texts
        if len(text) > most
    ]
    errors = [*names.errors(design), *values.errors(design)]
    past += (error for error in errors if error.path[:1] == ("time",))
    if not errors:
        past += size.blockers(design)
    if past:
        raise DesignError(past[: limits.PROBLEMS])
