"""What each source adds to each impact, and the caps."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping

from designer.design.economics import economics_of
from designer.result import Share
from designer.solving.verify.audit import Audit, slack


def check(audit: Audit) -> None:
    for name, impact in audit.design.impacts.items():
        amount, largest = total_of(audit, name)
        if not amount <= impact.max + slack(amount, largest):
            audit.fail(("impacts", name, "max"), f"{name} is {amount:g}, above {impact.max:g}")
        if name in audit.result.impacts:
            audit.equal(("impacts", name), name, audit.result.impacts[name], amount, largest)


def total_of(audit: Audit, impact: str) -> tuple[float, float]:
    """The total, and its largest part, to which rounding errors are proportional."""
    amounts = [share.amount for share in audit.once(sources)[impact]]
    return math.fsum(amounts), max(map(abs, amounts), default=0.0)


def sources(audit: Audit) -> dict[str, tuple[Share, ...]]:
    """By impact, for a year."""
    found: dict[str, dict[tuple[str, str], float]] = {
        each: defaultdict(float) for each in audit.design.impacts
    }
    for impact, item, kind, amount, _ in emissions(audit):
        found[impact][item, kind] += economics_of(audit.design).per_year * amount
    return {
        impact: tuple(Share(*source, amount) for source, amount in amounts.items() if amount)
        for impact, amounts in found.items()
    }


def emissions(audit: Audit) -> Iterator[tuple[str, str, str, float, int]]:
    """Impact, item, kind, amount and point."""
    for item, kind, factors, amount, point in _activities(audit) if audit.design.impacts else ():
        for impact, factor in factors.items():
            yield impact, item, kind, factor * amount, point


def _activities(audit: Audit) -> Iterator[tuple[str, str, Mapping[str, float], float, int]]:
    for name, material in audit.design.materials.items():
        flows = audit.result.materials[name]
        for kind, trade, amounts in (
            ("purchases", material.buy, flows.bought),
            ("sales", material.sell, flows.sold),
        ):
            if trade is not None:
                yield from ((name, kind, trade.impacts, each, point) for point, each in enumerate(amounts))
    for run in audit.runs:
        yield run.process, "operation", run.built.impacts, run.weight * run.flow, run.point
    for name, amounts in audit.utility_use.items():
        for point, (amount, span) in enumerate(zip(amounts, audit.timeline.spans, strict=True)):
            yield name, "utility", audit.design.utilities[name].impacts, amount * span, point
