"""Capital, the year that money is counted over, and impacts."""

import math
from itertools import pairwise
from typing import Annotated, Any

from pydantic import BeforeValidator

from designer.design.declaring import FRACTION, NOT_NEGATIVE, POSITIVE, Allowed, Setting, setting
from designer.design.dimensions import AMOUNT, FLOW, IMPACT, MONEY, YEARS, Dimension
from designer.design.fields import Item, Limit, Number, Whole

_YEARS: Allowed = ("a number of years from 1 to 1000", lambda value: 1 <= value <= 1000)
_EXPONENT: Allowed = ("an exponent from 0 to 10", lambda value: 0 <= value <= 10)


def _pairs(written: Any) -> Any:
    if not isinstance(written, list | tuple) or any(
        not isinstance(point, list | tuple) or len(point) != 2 for point in written
    ):
        raise ValueError("each point is a size and a cost, as in [[1, 500], [4, 1200]]")
    return written


_Points = Annotated[tuple[tuple[Number, ...], ...], BeforeValidator(_pairs)]


def _reference_size(of: Dimension) -> Any:
    return setting(1.0, "At a size of", of, allowed=POSITIVE, title="Capital reference size")


def _points(of: Dimension) -> Any:
    return setting((), "Points", parts=(Setting("Point size", of), Setting("Point cost", MONEY)))


class Capital(Item):
    """A bare number is a power law with an exponent of 0."""

    cost: Number = setting(0.0, "Cost", MONEY)
    """At the reference size."""
    size: Number = _reference_size(FLOW)
    exponent: Number = setting(1.0, "Exponent", allowed=_EXPONENT)
    points: _Points = _points(FLOW)
    """`[[size, cost], ...]` in order of size, in place of the other keys."""

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"cost": short, "exponent": 0}

    @property
    def is_curve(self) -> bool:
        """Whether the size matters."""
        return bool(self.points or (self.cost and self.exponent))

    @property
    def never_falls(self) -> bool:
        if self.points:
            return all(before[1] <= after[1] for before, after in pairwise(self.points))
        return self.cost >= 0 or not self.exponent

    @property
    def span(self) -> tuple[float, float]:
        """The sizes that have a price."""
        return (self.points[0][0], self.points[-1][0]) if self.points else (0.0, math.inf)

    def at(self, size: float) -> float:
        for (start, low), (end, high) in pairwise(self.points):
            if size <= end:
                return low + (high - low) * max(0.0, size - start) / (end - start)
        if self.points:
            return self.points[-1][1]
        return self.cost * (max(size, 0.0) / self.size) ** self.exponent if self.is_curve else self.cost


class TankCapital(Capital):
    size: Number = _reference_size(AMOUNT)
    points: _Points = _points(AMOUNT)


def capital_setting(hint: str = "") -> Any:
    return setting(None, "Capital", MONEY, hint, since=2, prefix="Capital")


def impacts_setting(per: Dimension, hint: str = "") -> Any:
    return setting(
        {},
        "{name}",
        IMPACT / per,
        hint,
        names="impacts",
        verb="has an impact on",
        since=2,
        group="Impacts",
        blank="0",
    )


class Economics(Item):
    per_year: Number = setting(
        1.0,
        "Times a year",
        hint="How often the modelled time recurs: 8000 for an hour, 50 for a week.",
        allowed=POSITIVE,
    )
    rate: Number = setting(
        0.0, "Discount rate", hint="Such as 8% a year.", title="Yearly discount rate", allowed=NOT_NEGATIVE
    )
    life: Whole = setting(1, "Years of operation", YEARS, allowed=_YEARS, blank="1")
    maintenance: Number = setting(0.0, "Maintenance", hint="A yearly share of capital.", allowed=NOT_NEGATIVE)
    tax: Number = setting(0.0, "Tax rate", hint="A loss earns a credit.", allowed=FRACTION)
    depreciation: Whole | None = setting(
        None, "Years of depreciation", YEARS, allowed=_YEARS, blank="its life"
    )
    """Capital is written off evenly over these years, by default `life`."""


class Impact(Item):
    unit: str = setting("", "Unit", blank="e.g. t")
    price: Number = setting(0.0, "Price", MONEY / IMPACT, "A charge on each amount, such as a carbon tax.")
    max: Limit = setting(
        math.inf,
        "Cap",
        IMPACT,
        "On the total over all time, or for a year if there are economics.",
        most=("{owner} is", "the {owner} cap"),
    )
