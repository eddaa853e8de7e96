"""Numbers as people type and paste them: 1,5 and 1 234,5 and 1,234.5 and 12%."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

DecimalMark = Literal[".", ","]

_LOOK_ALIKES = str.maketrans("−–－\u00a0\u202f\u2009’０１２３４５６７８９．，％", "---   '0123456789.,%")
_NUMBER = re.compile(r"([+-]?) ?([0-9.,][0-9.,' ]*?)([eE][+-]?[0-9]{1,3})? ?(%?)")
_MARKS: tuple[DecimalMark, ...] = (".", ",")


class NumberError(ValueError):
    """Digits that have no reading, or two."""


def read_number(text: str, decimal: DecimalMark | None = None) -> int | float | None:
    """The number that a text spells, or None if it is something else, such as an expression or a blank.

    `decimal` settles what could be read both ways. Without it, 1.234 has a decimal point, and 1,234 is
    refused as ambiguous.
    """
    readings = _readings(text)
    if readings is None:
        return None
    if not readings:
        raise NumberError(f"'{text.strip()}' is not a number: check its commas, points and spaces")
    if decimal is None and len(set(readings.values())) > 1 and "," in text.translate(_LOOK_ALIKES):
        whole, fraction = readings["."], readings[","]
        raise NumberError(f"'{text.strip()}' may mean {fraction} or {whole}: write one of those")
    return readings.get(decimal or ".", next(iter(readings.values())))


def decimal_mark(texts: Iterable[str]) -> DecimalMark | None:
    """The mark that a table's cells show it to use; None if they show none, or both."""
    shown = {mark for text in texts if len(readings := _readings(text) or {}) == 1 for mark in readings}
    return shown.pop() if len(shown) == 1 else None


def _readings(text: str) -> dict[DecimalMark, int | float] | None:
    text = text.translate(_LOOK_ALIKES).strip()
    match = _NUMBER.fullmatch(text) if len(text) < 400 else None
    if match is None:
        return None
    sign, digits, exponent, percent = match.groups("")
    readings: dict[DecimalMark, int | float] = {}
    for mark in _MARKS:
        if (plain := _without_groups(digits, mark)) is None:
            continue
        value = float(Decimal(sign + plain + exponent) / (100 if percent else 1))
        if not math.isfinite(value):
            raise NumberError(f"'{text}' is too large")
        readings[mark] = int(value) if value.is_integer() and abs(value) < 1e15 else value
    return readings


def _without_groups(digits: str, mark: DecimalMark) -> str | None:
    whole, _, fraction = digits.partition(mark)
    separator = "," if mark == "." else "."
    # The second form groups in lakhs, as in 12,34,567.
    grouped = rf"[1-9]\d{{0,2}}([{separator}' ])\d{{3}}(\1\d{{3}})*|[1-9]\d?(,\d\d)+,\d{{3}}"
    if not re.fullmatch(rf"\d*|{grouped}", whole) or not re.fullmatch(r"\d*", fraction):
        return None
    return re.sub(r"\D", "", whole) + "." + fraction if whole or fraction else None
