"""Duties that make no sense, are not filled in, or that nothing is hot or cold enough to serve."""

from collections.abc import Iterator

from designer.design.checks.parts import blocker, warning
from designer.design.heat import (
    Span,
    amount_of,
    approach_of,
    duties,
    heat_in,
    heat_unit,
    on_one_scale,
    services,
    span_of,
)
from designer.design.measures import factor
from designer.design.messages import item_name
from designer.design.problems import Path, Problem
from designer.design.schema import Design, Duty


def errors(design: Design) -> Iterator[Problem]:
    for path, duty in duties(design):
        if message := _contradiction(duty):
            yield Problem(f"{_named(path)} {message}", path)
    for name, utility in design.utilities.items():
        for side, ends in (("hot", utility.hot), ("cold", utility.cold)):
            if ends and (change := _wrong_way(side == "hot", ends.source, ends.target)):
                message = f"{name} is a {side} utility, so it cannot {change}. Swap the two temperatures."
                yield Problem(message, ("utilities", name, side))


def blockers(design: Design) -> Iterator[Problem]:
    for path, duty in duties(design):
        if duty.gives is None and duty.takes is None:
            yield blocker(f"{_named(path)} neither gives nor takes heat. Say which, and how much.", path)
        elif span_of(duty) is None:
            yield blocker(
                f"{_named(path)} needs its temperatures: from and to, or one that it stays at.", path
            )
    for name in dict(services(design)):
        if heat_in(design, name) is None:
            yield blocker(
                f"{name} is measured in {design.utilities[name].unit}, which does not convert to the "
                f"{heat_unit(design)} of the duties. Give its price and limit in a unit of heat.",
                ("utilities", name, "unit"),
            )


def warnings(design: Design) -> Iterator[Problem]:
    spans = {path: span for path, duty in duties(design) if (span := span_of(duty))}
    for path, duty in duties(design):
        if path in spans and not (amount_of(duty).fixed or amount_of(duty).per_flow):
            yield warning(f"{_named(path)} has no size yet. Say how much heat it stands for.", path)
            del spans[path]
    yield from _out_of_reach(design, spans)
    if spans and design.kind == "schedule" and factor(unit := heat_unit(design), "J") is not None:
        message = (
            f"A duty is a rate that holds for as long as its batch runs, but {unit} is an amount of energy. "
            "Use a unit such as kW."
        )
        yield warning(message, ("units", "heat"))


def _named(path: Path) -> str:
    return f"{path[-1]} of {item_name(path)}"


def _wrong_way(gives: bool, source: float, target: float) -> str:
    is_wrong = source < target if gives else source > target
    return f"{'warm' if gives else 'cool'} from {source:g} to {target:g}" if is_wrong else ""


def _contradiction(duty: Duty) -> str:
    if duty.gives is not None and duty.takes is not None:
        return "both gives and takes heat. Make two duties of it."
    if duty.at is not None and (duty.source, duty.target) != (None, None):
        return "has both 'at' and a range of temperatures. Keep one."
    if duty.source is None or duty.target is None or duty.gives is duty.takes:
        return ""
    does, other = ("gives", "take") if duty.gives else ("takes", "give")
    change = _wrong_way(duty.gives is not None, duty.source, duty.target)
    return change and f"{does} heat, so it cannot {change}. Swap the temperatures, or let it {other} heat."


def _out_of_reach(design: Design, spans: dict[Path, Span]) -> Iterator[Problem]:
    utilities, approach = [span for _, span in services(design)], approach_of(design)
    shifted = on_one_scale([*spans.values(), *utilities], approach)
    for path, span in spans.items():
        streams = [
            other for at, other in spans.items() if _can_coexist(path, at) and _serves(other, span, shifted)
        ]
        if any(_serves(other, span, shifted) for other in utilities) or (streams and design.heat):
            continue
        side, end, wanted, beyond = (
            ("cold", span.low, span.low - approach, "below")
            if span.gives
            else ("hot", span.high, span.high + approach, "above")
        )
        yield warning(
            f"{_named(path)} {'gives' if span.gives else 'takes'} heat at {_degrees(design, end)}, and no "
            f"utility{' or stream' * bool(design.heat)} is {side} enough. Add a {side} utility at "
            f"{_degrees(design, wanted)} or {beyond}{', or turn on heat recovery' * bool(streams)}.",
            path,
        )


def _serves(other: Span, span: Span, shifted: dict[Span, Span]) -> bool:
    """Whether some of the other's heat can reach the far end of a span. A range has none at its very end."""
    giver, taker = (shifted[each] for each in ((span, other) if span.gives else (other, span)))
    margin = giver.low - taker.low if span.gives else giver.high - taker.high
    is_enough = margin > 0 or (margin == 0 and (other.low == other.high or span.low < span.high))
    return other.gives != span.gives and is_enough


def _can_coexist(one: Path, other: Path) -> bool:
    """Not if they lie in different options of one choice, or one replaces the other."""
    shared = next((at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), 0)
    return one[1] != other[1] or (one[-1] != other[-1] and one[shared - 1] != "options")


def _degrees(design: Design, temperature: float) -> str:
    return f"{temperature:g} {design.units.temperature}".rstrip()
