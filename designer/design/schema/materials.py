"""Materials, with their trades, orders and tanks, and the pipes between them."""

import math
from typing import Annotated, Any, Literal

from pydantic import StrictBool, ValidationInfo, WrapValidator

from designer.design.declaring import EACH_TIME, FRACTION, NOT_NEGATIVE, OVER_TIME, setting
from designer.design.dimensions import AMOUNT, MONEY, PLAIN, PRICE, TIME
from designer.design.fields import Item, Limit, LimitSeries, Number, Range, Series
from designer.design.schema.money import TankCapital, capital_setting, impacts_setting

_TRADED: dict[str, Any] = {"dimension": AMOUNT, "allowed": NOT_NEGATIVE, "when": EACH_TIME}
_TOTAL: dict[str, Any] = {"dimension": AMOUNT, "hint": "Over all times.", "allowed": NOT_NEGATIVE, "since": 2}


def _stock(written: Any, read: Any, info: ValidationInfo) -> Any:
    if written == "cyclic" and not (info.context and info.context["parameter"]("cyclic") is not None):
        return written
    return written if written == "full" else read(written)


_Stock = Annotated[float | Literal["full", "cyclic"], Number.__metadata__[0], WrapValidator(_stock)]

_SHARES: dict[str, Any] = {
    "names": "components",
    "allowed": NOT_NEGATIVE,
    "blank": "0",
    "since": 2,
}


class Trade(Item):
    price: Series = setting(0.0, "Price", PRICE)
    min: Series
    max: LimitSeries
    total: Range | None


class Buy(Trade):
    min: Series = setting(
        0.0,
        "Amount min",
        **_TRADED,
        column="Buy min",
        least=("{owner} must be bought in amounts of", "{owner}'s least purchase"),
    )
    max: LimitSeries = setting(
        math.inf, "Amount max", **_TRADED, column="Buy max", most=("{owner}'s supply is", "{owner}'s limit")
    )
    total: Range | None = setting(
        None,
        "Total",
        **_TOTAL,
        least=("the total bought of {owner} must be", "{owner}'s least total purchase"),
        most=("the total bought of {owner} is", "{owner}'s total supply"),
    )
    quality: dict[str, Number] = setting({}, "{name}", names="qualities", blank="0")
    """Quality: its value in what is bought, with 0 for those not named."""
    composition: dict[str, Number] = setting({}, "Share of {name}", **_SHARES)
    """Component: its share. Shares are scaled to sum to 1."""
    impacts: dict[str, Number] = impacts_setting(AMOUNT)
    """Impact: what each amount bought counts towards it."""


class Sell(Trade):
    price: Series = setting(0.0, "Price", PRICE, "Negative, for a cost of disposal.")
    min: Series = setting(
        0.0, "Amount min", **_TRADED, column="Sell min", least=("{owner} must sell", "{owner}'s least sale")
    )
    max: LimitSeries = setting(
        math.inf, "Amount max", **_TRADED, column="Sell max", most=("{owner} sells", "{owner}'s sales limit")
    )
    total: Range | None = setting(
        None,
        "Total",
        **_TOTAL,
        least=("the total sold of {owner} must be", "{owner}'s least total sale"),
        most=("the total sold of {owner} is", "{owner}'s limit on total sales"),
    )
    quality_min: dict[str, Number] = setting(
        {},
        "Least {name}",
        names="qualities",
        blank="any",
        since=2,
        least=("the {name} in {owner} must be", "{owner}'s least {name}"),
    )
    """Quality: the lowest value that what is sold may have."""
    quality_max: dict[str, Number] = setting(
        {},
        "Most {name}",
        names="qualities",
        blank="any",
        most=("the {name} in {owner} is", "{owner}'s {name} limit"),
    )
    """Quality: the highest value that what is sold may have."""
    composition: dict[str, Range] = setting(
        {},
        "Share of {name}",
        allowed=FRACTION,
        names="components",
        since=2,
        least=("the share of {name} in {owner} must be", "{owner}'s least share of {name}"),
        most=("the share of {name} in {owner} is", "{owner}'s largest share of {name}"),
    )
    """Component: a range for its share of what is sold."""
    component_prices: dict[str, Series] = setting(
        {}, "Price of {name}", PRICE, names="components", verb="prices", blank="0", since=2
    )
    """Component: a price for each amount of it, on top of `price`."""
    impacts: dict[str, Number] = impacts_setting(AMOUNT)
    """Impact: what each amount sold counts towards it. A credit is negative."""


class Order(Item):
    amount: Number = setting(
        ..., "Amount", AMOUNT, allowed=NOT_NEGATIVE, least=("{owner} must deliver", "{owner}'s order")
    )
    due: Number | None = setting(
        None,
        "Due",
        TIME,
        allowed=NOT_NEGATIVE,
        only=OVER_TIME,
        refusal="An order of {owner} has a due time, but a steady state has no time.",
        most=("{owner}'s order may take", "{owner}'s due time"),
        blank="the end",
        when={"planning": {"label": "Due in period", "dimension": PLAIN}},
    )
    """A time or a period, by default the last."""
    late: Number | None = setting(
        None,
        "Late cost",
        PRICE / TIME,
        "For each amount and unit of time after it is due.",
        allowed=NOT_NEGATIVE,
        only=OVER_TIME,
        blank="never late",
        since=2,
    )
    """With it, any part of the order may leave later, up to the end."""


class Delivery(Item):
    amount: Number = setting(
        ...,
        "Amount",
        AMOUNT,
        allowed=NOT_NEGATIVE,
        least=("{owner} must take in", "{owner}'s delivery"),
    )
    at: Number | None = setting(
        None,
        "Arrives at",
        TIME,
        allowed=NOT_NEGATIVE,
        only=OVER_TIME,
        refusal="A delivery of {owner} has a time, but a steady state has no time.",
        least=("{owner}'s delivery takes", "{owner}'s delivery time"),
        blank="the start",
        when={"planning": {"label": "Arrives in period", "dimension": PLAIN}},
    )
    """A time or a period, by default the first."""
    composition: dict[str, Number] = setting({}, "Share of {name}", **_SHARES)
    """Component: its share."""
    quality: dict[str, Number] = setting({}, "{name}", names="qualities", blank="0")
    """Quality: its value, with 0 for those not named."""


class StorageCost(Item):
    fixed: Number = setting(0.0, "Fixed cost", MONEY)
    per_size: Number = setting(0.0, "Cost per size", PRICE)
    capital: TankCapital | None = capital_setting()

    @property
    def depends_on_size(self) -> bool:
        return bool(self.per_size or (self.capital and self.capital.is_curve))


class Storage(Item):
    size: Range = setting(
        Range.model_construct(),
        "Size",
        AMOUNT,
        allowed=NOT_NEGATIVE,
        one_box=True,
        least=("{owner}'s tank must hold", "the least of {owner}'s tank size"),
        most=("{owner}'s tank holds", "{owner}'s tank size"),
    )
    """The tank is at least as large as its initial stock."""
    optional: StrictBool = setting(False, "May be left out", column=None)
    """A tank that is left out has no size and no initial stock."""
    cost: StorageCost = setting(StorageCost.model_construct(), "Costs")
    """Paid once, or with `economics` each year, but for the capital."""
    initial: _Stock = setting(
        0.0,
        "Initial stock",
        AMOUNT,
        "A number, “full”, or “cyclic” to end as it starts.",
        allowed=NOT_NEGATIVE,
        least=("{owner}'s tank starts with", "{owner}'s initial stock"),
        column="Initial stock",
    )
    """`full` needs a `size` or a `cost.per_size`. With `cyclic`, the solver picks the stock."""
    composition: dict[str, Number] = setting({}, "Initial share of {name}", **_SHARES)
    """Component: its share of the initial stock."""
    quality: dict[str, Number] = setting({}, "Initial {name}", names="qualities", blank="0", since=2)
    """Quality: its value in the initial stock, with 0 for those not named."""
    holding: Number = setting(
        0.0, "Holding cost", PRICE, "For what is held, each time.", column="Holding cost"
    )
    """For what is in stock after each period or time point."""
    final_value: Number = setting(
        0.0, "Final value", PRICE, "Worth of what is left at the end.", column="Final value"
    )
    """What is left at the end is worth this. It may be negative."""
    shortfall: Number = setting(
        0.0, "Shortfall cost", PRICE, "For ending below the initial stock.", column="Shortfall cost"
    )

    @property
    def stated_stock(self) -> float:
        """The initial stock, where that is a number."""
        return 0.0 if isinstance(self.initial, str) else self.initial


class Material(Item):
    unit: str = setting("", "Unit", hint="If it differs from the design's.", blank="e.g. MWh", since=2)
    """Its own unit of amount, in place of `units.amount`."""
    buy: Buy | None = setting(None, "Can be bought", prefix="Buy")
    """Without it, nothing is bought. Its `min` and `max` hold at each time, as do those of `sell`."""
    sell: Sell | None = setting(None, "Can be sold", prefix="Sell")
    """Without it, nothing is sold."""
    storage: Storage | None = setting(None, "Stored in a tank", prefix="Tank")
    """`storage: {}` is an unlimited tank that costs nothing."""
    orders: tuple[Order, ...] = setting(
        (),
        "Orders",
        hint="Amounts that must be delivered. They earn nothing, and come on top of what is sold.",
        prefix="Order {name}",
    )
    deliveries: tuple[Delivery, ...] = setting(
        (), "Deliveries", hint="Amounts that arrive, at no cost.", prefix="Delivery {name}", since=2
    )


class Pipe(Item):
    source: str = setting(..., "From", key="from", names="materials", verb="starts at")
    target: str = setting(..., "To", key="to", names="materials", verb="ends at")
    max: Limit = setting(
        math.inf, "Most it moves", **_TRADED, most=("{owner} carries", "the limit on {owner}")
    )
    cost: Number = setting(0.0, "Cost", PRICE)
