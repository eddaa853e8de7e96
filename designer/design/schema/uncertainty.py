"""Other numbers that a design may meet: named scenarios, and spreads to draw scenarios from."""

import math

from pydantic import StrictBool

from designer.design.declaring import FRACTION, POSITIVE, setting
from designer.design.fields import Item, Limit, Number


class Scenario(Item):
    """`set` is keyed by a parameter's name, or by a setting's path as `syntax.spell` writes it."""

    set: dict[str, Number] = setting({}, "{name}", names="setting")
    pins: dict[str, StrictBool] = setting({}, "Pin on {name}", names="decision")
    probability: Number | None = setting(None, "Probability", allowed=FRACTION, since=2)


class Spread(Item):
    min: Limit = setting(-math.inf, "Lowest")
    max: Limit = setting(math.inf, "Highest")
    """With `min` alone, every value between them is equally likely. They cut off a bell curve."""
    likely: Number | None = setting(None, "Most likely")
    """The peak of a triangular distribution from `min` to `max`."""
    mean: Number | None = setting(None, "Mean")
    deviation: Number | None = setting(None, "Standard deviation", allowed=POSITIVE)
    """With `mean`, a normal distribution."""
    lognormal: StrictBool = setting(False, "Lognormal")
    """The same mean and deviation, but skewed, and never below 0."""
