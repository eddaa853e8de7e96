"""Unknowns of the user's own."""

import math

from pydantic import StrictBool

from designer.design.declaring import setting
from designer.design.fields import Limit, Range


class Variable(Range):
    min: Limit = setting(
        0.0,
        "Value min",
        hint="Write -inf for no lower limit.",
        least=("{owner} must be", "{owner}'s lower bound"),
    )
    """Write `-.inf` for a free sign."""
    max: Limit = setting(math.inf, "Value max", most=("{owner} is", "{owner}'s upper bound"))
    integer: StrictBool = setting(
        False, "Whole numbers only", demand=("{owner} must be whole", "the need for a whole {owner}")
    )
