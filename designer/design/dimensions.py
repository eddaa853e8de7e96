"""What a number measures, such as money for each amount and unit of time."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Dimension:
    """The product of the base quantities `above`, over that of those `below`."""

    above: tuple[str, ...] = ()
    below: tuple[str, ...] = ()

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return Dimension(self.above + other.below, self.below + other.above)

    def spelled(self, unit_of: Callable[[str], str] = str) -> str:
        """Such as "$/(kW·h)", given the unit of each base; nothing if one of them has none."""
        above, below = Counter(map(unit_of, self.above)), Counter(map(unit_of, self.below))
        if "" in above + below:
            return ""
        top, bottom = ("·".join(side.elements()) for side in (above - below, below - above))
        bottom = re.sub(r"/(.+)·\1$", "", bottom)  # t/h for some hours is t
        if not bottom:
            return top
        return "/".join(f"({side})" if {"/", "·"} & set(side) else side or "1" for side in (top, bottom))


PLAIN, MONEY, TIME = Dimension(), Dimension(("money",)), Dimension(("time",))
AMOUNT = Dimension(("amount",))
"""Of the material or utility that the setting lies in: see `labels.unit_of`."""
FLOW = Dimension(("flow",))
"""What a process handles, and what its equipment holds."""
PRICE = MONEY / AMOUNT
IMPACT = Dimension(("impact",))
"""Of the impact that the setting names."""
MOLAR_MASS, YEARS = Dimension(("molar mass",)), Dimension(("years",))
"""Always in g/mol, and in years."""
HEAT, TEMPERATURE = Dimension(("heat",)), Dimension(("temperature",))
TEMPERATURE_DIFFERENCE = Dimension(("temperature difference",))
"""In the unit of temperature, but converted with no shift of the zero."""
