"""What processes share: equipment and utilities."""

import math

from pydantic import StrictBool

from designer.design.declaring import COUNT, NOT_NEGATIVE, POSITIVE, setting
from designer.design.dimensions import AMOUNT, FLOW, MONEY, PRICE, TEMPERATURE, TIME, Dimension
from designer.design.fields import Item, LimitSeries, Number, Range, Series, Whole
from designer.design.schema.heat import Temperatures
from designer.design.schema.money import Capital, capital_setting, impacts_setting

_CHANGEOVER = "{owner}'s changeover from {item.source} to {item.target}"


class EquipmentCost(Item):
    fixed: Number = setting(0.0, "Fixed cost", MONEY, "Once, if any unit is installed.")
    per_unit: Number = setting(0.0, "Cost per unit", MONEY)
    per_size: Number = setting(0.0, "Cost per size", MONEY / FLOW, "For each unit.")
    capital: Capital | None = capital_setting("For each unit.")

    @property
    def depends_on_size(self) -> bool:
        return bool(self.per_size or (self.capital and self.capital.is_curve))


class Changeover(Item):
    source: str = setting(..., "From", key="from", names="processes", verb="has a changeover from")
    target: str = setting(..., "To", key="to", names="processes", verb="has a changeover to")
    time: Number = setting(..., "Time", TIME, allowed=NOT_NEGATIVE, least=(f"{_CHANGEOVER} is", _CHANGEOVER))
    """On a unit, `to` starts at least this long after any batch of `from` has left."""
    cost: Number = setting(0.0, "Cost", MONEY, since=2)
    """Paid when `to` is the next batch after `from` on a unit."""


class Downtime(Item):
    start: Number = setting(..., "Start", TIME, allowed=NOT_NEGATIVE)
    end: Number = setting(..., "End", TIME)
    unit: Whole | None = setting(None, "Unit number", allowed=POSITIVE, blank="all")
    """Units count from 1. Without it, all are down."""


class Equipment(Item):
    count: Range = setting(
        Range.model_construct(min=1.0, max=1.0),
        "Units",
        allowed=COUNT,
        blank="1",
        one_box=True,
        least=("the count of {owner} must be", "{owner}'s least count"),
        most=("the count of {owner} is", "{owner}'s count"),
    )
    """How many identical units, by default 1. It needs a `max`."""
    size: Range = setting(
        Range.model_construct(),
        "Size",
        FLOW,
        "The largest batch of one unit.",
        allowed=NOT_NEGATIVE,
        one_box=True,
        least=("{owner} must hold", "the least of {owner}'s size"),
        most=("{owner} holds", "{owner}'s size"),
    )
    cost: EquipmentCost = setting(EquipmentCost.model_construct(), "Costs")
    cleaning: Number = setting(
        0.0,
        "Cleaning time",
        TIME,
        "Before a different process may start.",
        allowed=NOT_NEGATIVE,
        least=("{owner}'s cleaning time is", "{owner}'s cleaning time"),
        group="Cleaning",
    )
    """The wait after a batch before a different process may start on that unit."""
    changeovers: tuple[Changeover, ...] = setting(
        (), "Changeovers", prefix="Changeover {name}", group="Cleaning"
    )
    """Each replaces `cleaning` for its pair."""
    neighbours_only: StrictBool = setting(
        False,
        "Only between consecutive batches",
        hint="Otherwise a batch owes its cleaning time to every earlier one.",
        column="Neighbours only",
        group="Cleaning",
        since=2,
    )
    """Cleaning and changeover times bind consecutive batches only."""
    downtime: tuple[Downtime, ...] = setting((), "Downtime", prefix="Downtime {name}")

    def cleaning_between(self, before: str, after: str) -> float:
        for changeover in self.changeovers:
            if (changeover.source, changeover.target) == (before, after):
                return changeover.time
        return 0.0 if before == after else self.cleaning

    def cost_between(self, before: str, after: str) -> float:
        return sum(each.cost for each in self.changeovers if (each.source, each.target) == (before, after))


class Utility(Item):
    unit: str = setting("", "Unit", blank="e.g. kW")
    """The unit of its amounts."""
    limit: LimitSeries = setting(
        math.inf,
        "Limit",
        AMOUNT,
        "For all that runs at one time.",
        allowed=NOT_NEGATIVE,
        most=("{owner} supplies", "{owner}'s limit"),
    )
    price: Series = setting(0.0, "Price", PRICE / TIME, "For each amount and unit of time.")
    hot: Temperatures | None = setting(None, "Gives heat at", TEMPERATURE, since=2, prefix="Hot")
    """A temperature, or `{from, to}`. See [Heat](#heat)."""
    cold: Temperatures | None = setting(None, "Takes heat at", TEMPERATURE, since=2, prefix="Cold")
    """The same, for a utility that cools."""
    impacts: dict[str, Number] = impacts_setting(
        Dimension(AMOUNT.above + TIME.above), "For each amount and unit of time."
    )
    """Impact: what each amount counts towards it, for each unit of time."""
