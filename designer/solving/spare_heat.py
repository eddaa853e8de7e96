"""Heat that only passes from a hot utility to a cold one, as a solver may let it where that costs nothing."""

from collections.abc import Sequence
from dataclasses import replace

from designer.design.cascade import cascade
from designer.design.heat import heat_in
from designer.design.schema import Design
from designer.result import Result
from designer.solving.verify.audit import Audit, slack
from designer.solving.verify.heat import Moment, moments

Pair = tuple[str, str]
"""A hot utility and a cold one."""


def pairs_with_spare_heat(design: Design, result: Result) -> list[Pair]:
    if result.heat is None or design.heat is None:
        return []
    pairs = [(hot, cold) for hot in result.heat.heating for cold in result.heat.cooling]
    at_times = list(moments(Audit(design, result)))
    return [pair for pair in pairs if any(_spare(moment, pair) for moment in at_times)]


def without_spare_heat(design: Design, result: Result, pairs: Sequence[Pair]) -> Result:
    assert result.heat is not None
    heating, cooling = (
        {name: list(amounts) for name, amounts in side.items()}
        for side in (result.heat.heating, result.heat.cooling)
    )
    for point, moment in enumerate(moments(Audit(design, result))):
        for hot, cold in pairs:
            spare = _spare(moment, (hot, cold))
            for name, gives, drawn in ((hot, True, heating), (cold, False, cooling)) if spare else ():
                span, heat = moment.utilities[name, gives]
                moment.utilities[name, gives] = (
                    span,
                    (left := heat - spare if heat - spare > 1e-12 * heat else 0.0),
                )
                drawn[name][point] = left / (heat_in(design, name) or 1.0)
    kept = ({name: tuple(amounts) for name, amounts in side.items()} for side in (heating, cooling))
    return replace(result, heat=replace(result.heat, heating=next(kept), cooling=next(kept)))


def _spare(moment: Moment, pair: Pair) -> float:
    """By how much both can be cut before the cascade runs dry somewhere."""
    keys = ((pair[0], True), (pair[1], False))
    most = min(moment.utilities[key][1] for key in keys)
    if not most:
        return 0.0
    # Half the cut keeps every temperature in the table, so that its levels line up with the present ones.
    cut = {key: (span, heat - most / 2 * (key in keys)) for key, (span, heat) in moment.utilities.items()}
    now, spare = moment.levels, most
    for before, after in zip(now, cascade([*moment.duties, *cut.values()]), strict=True):
        if (fall := before.surplus - after.surplus) > 1e-9 * most:
            spare = min(spare, before.surplus / fall * most / 2)
    return spare if spare > slack(now[-1].given) else 0.0
