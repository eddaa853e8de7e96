"""What the same duties would cost if utilities served them all."""

import math
from itertools import pairwise

from designer.design.fields import at
from designer.design.heat import Span, approach_of, heat_in, on_one_scale, services
from designer.design.schema import Design
from designer.design.timeline import Timeline
from designer.result import HeatResult


def utility_bill(design: Design, heat: HeatResult) -> float:
    """For heating and cooling, over the modelled time."""
    timeline = Timeline.of(design)
    return timeline.step * math.fsum(
        at(design.utilities[name].price, point) * amount * timeline.worth(point)
        for name, amounts in (*heat.heating.items(), *heat.cooling.items())
        for point, amount in enumerate(amounts)
    )


def bill_without_recovery(design: Design, heat: HeatResult) -> float | None:
    """Each part of a duty goes to the cheapest utility whose supply reaches it, so no real bill is lower.

    None if there is a part that no utility reaches.
    """
    timeline, utilities = Timeline.of(design), list(services(design))
    duties = [(Span(each.gives, each.low, each.high), each.heat) for each in heat.duties if any(each.heat)]
    shifted = on_one_scale(
        [span for span, _ in duties] + [span for _, span in utilities], approach_of(design)
    )
    supplies = [
        (name, span.gives, shifted[span].high if span.gives else shifted[span].low)
        for name, span in utilities
    ]
    bill = 0.0
    for span, amounts in ((shifted[span], amounts) for span, amounts in duties):
        ends = [span.low, *sorted(level for *_, level in supplies if span.low < level < span.high), span.high]
        for low, high in pairwise(ends):
            share = (high - low) / (span.high - span.low) if span.low < span.high else 1.0
            prices = [
                (design.utilities[name].price, heat_in(design, name) or 1.0)
                for name, gives, level in supplies
                if gives != span.gives and (level >= high if gives else level <= low)
            ]
            if not prices:
                return None
            for point, amount in enumerate(amounts):
                cheapest = min(at(price, point) / size for price, size in prices)
                bill += share * amount * cheapest * timeline.worth(point)
    return bill * timeline.step


def saving(design: Design, heat: HeatResult) -> float | None:
    """None if utilities alone could not serve the duties."""
    alone = bill_without_recovery(design, heat)
    return None if alone is None else max(0.0, alone - utility_bill(design, heat))
