"""Money as it is spoken: 101.2 M$."""

import math
import re

from designer.charts.formatting import goal_label, measured, rounded
from designer.design.goal import is_money_goal
from designer.design.measures import parse_measure
from designer.design.schema import Design

_PREFIXES = ((1e9, "bn", "billion"), (1e6, "M", "million"))
_TOO_LARGE = 1e13


def money(value: float, unit: str, digits: int = 6) -> str:
    """Four digits and a prefix for millions. Smaller amounts keep their `digits`."""
    size, currency = _in_base_currency(unit)
    if is_short(value, unit):
        return measured(value, unit, digits)
    amount = float(f"{value * size:.4g}")
    by, prefix, word = next(each for each in _PREFIXES if abs(amount) >= each[0])
    return f"{rounded(amount / by)} {prefix + currency if currency else f'{word} {unit}'}".rstrip()


def in_digits(value: float, unit: str) -> str:
    """What `money` stands for."""
    return measured(value, unit, 9)


def is_short(value: float, unit: str) -> bool:
    """Whether an amount reads well as it is."""
    size, _ = _in_base_currency(unit)
    return not (math.isfinite(value) and abs(value) >= 1e4 and 1e6 <= abs(value) * size < _TOO_LARGE)


def per(unit: str, other: str) -> str:
    """Such as "$/t"; nothing unless both are named."""
    return f"{unit}/{f'({other})' if '/' in other else other}" if unit and other else ""


def _in_base_currency(unit: str) -> tuple[float, str]:
    """(1000, "$/t") for "k$/t". A unit that is not a known currency takes no prefix."""
    head, slash, rest = unit.strip().partition("/")
    measure = parse_measure(head)
    if measure is None or len(measure.terms) != 1 or not measure.terms[0].is_money:
        return 1.0, ""
    size = float(measure.size)
    bare = re.sub(r"^(k|K|MM?|bn)(?=.)|(?<=.)(k|K|MM?|bn)$", "", head.strip(), count=1)
    if size != 1 and parse_measure(bare) is None:
        return 1.0, ""
    return size, (head.strip() if size == 1 else bare) + slash + rest


def goal_amount(design: Design, value: float, digits: int = 6) -> str:
    """An objective, or a change in it."""
    return (money if is_money_goal(design) else measured)(value, goal_label(design)[1], digits)
