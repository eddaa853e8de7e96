"""Dates and ranges in a number's place, which pass as arithmetic with a value that nobody meant."""

import re
from collections.abc import Iterator

from designer.design.arithmetic import number
from designer.design.checks.parts import warning
from designer.design.messages import quoted, setting_name
from designer.design.problems import Problem
from designer.design.schema import Design
from designer.design.shape import design_shape
from designer.design.written import leaves

_DAY, _MONTH, _YEAR = r"(0?[1-9]|[12]\d|3[01])", r"(0?[1-9]|1[0-2])", r"(19|20)\d\d"
_DATE = re.compile(
    rf"{_YEAR}[-/]{_MONTH}[-/]{_DAY}|({_DAY}[-/]{_MONTH}|{_MONTH}[-/]{_DAY})[-/]({_YEAR}|\d\d)"
    rf"|20(?!00)\d\d[-/](\d\d?|{_YEAR})|{_MONTH}[-/]20(?!00)\d\d|0\d[-/]\d+|\d+[-/]0\d"
)
_NUMBER = r"(-?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)"
_RANGE = re.compile(rf"{_NUMBER}-{_NUMBER}")
_LONGEST = 60


def warnings(design: Design) -> Iterator[Problem]:
    for path, text in leaves(design._written):
        is_short = isinstance(text, str) and len(text) < _LONGEST
        if is_short and (kind := _looks_like(text)) and design_shape().at(path).takes_number:
            value = number(text, lambda _: None)
            yield warning(
                f"In {setting_name(path)}, {quoted(text)} looks like {kind}, but is read as arithmetic, "
                f"giving {value:g}. Write one number, or put brackets around it if that is meant.",
                path,
            )


def _looks_like(text: str) -> str:
    """A difference that is meant, such as 1 - 0.05, starts with the larger number."""
    bare = "".join(text.replace("−", "-").split())
    if _DATE.fullmatch(bare):
        return "a date"
    ends = _RANGE.fullmatch(bare)
    return "a range" if ends and float(ends[1]) <= float(ends[2]) else ""
