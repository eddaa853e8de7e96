"""What gives and takes heat in a design, at which temperatures, and in which unit."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from designer.design import measures
from designer.design.hierarchy import Built, bodies
from designer.design.in_use import kept_for_latest
from designer.design.problems import Path
from designer.design.schema import Design, Duty, DutyAmount

_ROUNDING = 1e-12


@dataclass(frozen=True)
class Span:
    """Heat is given, or else taken, evenly between two temperatures, which may be the same."""

    gives: bool
    low: float
    high: float

    def shifted(self, approach: float) -> "Span":
        """On the scale where heat passes to any temperature that is not higher."""
        shift = -approach / 2 if self.gives else approach / 2
        return Span(self.gives, self.low + shift, self.high + shift)


def span_of(duty: Duty) -> Span | None:
    """None while the duty is not filled in."""
    ends = (duty.source, duty.target) if duty.at is None else (duty.at, duty.at)
    if ends[0] is None or ends[1] is None or (duty.gives is None) == (duty.takes is None):
        return None
    return Span(duty.gives is not None, min(ends[0], ends[1]), max(ends[0], ends[1]))


def amount_of(duty: Duty) -> DutyAmount:
    return duty.gives or duty.takes or DutyAmount()


def approach_of(design: Design) -> float:
    return design.heat.approach if design.heat else 0.0


@kept_for_latest
def duties(design: Design) -> list[tuple[Path, Duty]]:
    """Those of every process and option."""
    return [
        ((*path, "heat", name), duty)
        for process in design.processes
        for _, path, body in bodies(design, process)
        for name, duty in body.heat.items()
    ]


def only_exchanges_heat(design: Design, process: str, built: Built) -> bool:
    """With no streams to set it, the flow of such a process is whatever its limits allow."""
    return not (built.inputs or built.outputs) and any(path[1] == process for path, _ in duties(design))


def services(design: Design) -> Iterator[tuple[str, Span]]:
    """The utilities that give or take heat. One may do both."""
    for name, utility in design.utilities.items():
        for gives, ends in ((True, utility.hot), (False, utility.cold)):
            if ends is not None:
                yield name, Span(gives, *sorted((ends.source, ends.target)))


def heat_unit(design: Design) -> str:
    """`units.heat`, or else that of the first hot or cold utility to have a unit."""
    own = (design.utilities[name].unit for name, _ in services(design))
    return design.units.heat or next(filter(None, own), "")


def heat_in(design: Design, utility: str) -> float | None:
    """The heat that one unit of a utility stands for; None if its unit does not convert."""
    unit = design.utilities[utility].unit
    factor = measures.factor(unit, heat_unit(design)) if unit else 1
    return None if factor is None else float(factor)


def on_one_scale(spans: Iterable[Span], approach: float) -> dict[Span, Span]:
    """Each span shifted. Temperatures that differ only by rounding become one, so 64.1 - 4.1 reaches 60."""
    shifted = {span: span.shifted(approach) for span in spans}
    ends = sorted({end for span in shifted.values() for end in (span.low, span.high)})
    rounding = _ROUNDING * max([approach, *map(abs, ends)])
    level: dict[float, float] = {}
    for below, end in zip([None, *ends], ends, strict=False):
        level[end] = level[below] if below is not None and end - below <= rounding else end
    return {span: Span(span.gives, level[each.low], level[each.high]) for span, each in shifted.items()}
