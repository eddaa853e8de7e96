"""What a drawing says of a unit's reactions, splits, duties and own variables."""

from collections.abc import Iterator, Sequence

from designer.charts.formatting import measured, rounded
from designer.charts.heat.tables import total_unit
from designer.charts.mixtures import performance
from designer.charts.mixtures.contents import percent, shares_in_words
from designer.charts.phrases import span
from designer.design.fields import Range
from designer.design.hierarchy import bodies
from designer.design.mixtures.recipes import scaled
from designer.design.schema import Design, Material, Split, Stream
from designer.design.timeline import Timeline
from designer.result import Result


def _percents(ranges: Sequence[Range | Split]) -> str:
    text = span(100 * end for each in ranges for end in (each.min, each.max))
    return text and f"{text}%"


def _as_printed(equation: str) -> str:
    return equation.replace("->", "→").replace("`", "")


_NO_SHARE = Range.model_construct(min=0.0, max=0.0)


def feed_contents(material: Material) -> list[str]:
    return shares_in_words(scaled(material.buy.composition)) if material.buy else []


def even_split(streams: Sequence[Stream]) -> str:
    """The share of an output that takes the same of every component, in every option."""
    splits = [each.split for each in streams if each.split]
    is_even = len(splits) == len(streams) and not any(each.free or each.by_component for each in splits)
    return _percents(splits) if is_even else ""


def split_by_component(streams: Sequence[Stream]) -> Iterator[str]:
    splits = [each.split for each in streams if each.split and each.split.by_component]
    for name in dict.fromkeys(name for each in splits for name in each.by_component):
        yield f"Takes {_percents([each.by_component.get(name, _NO_SHARE) for each in splits])} of the {name}"


def drawn_work(design: Design, name: str) -> tuple[str, list[str]]:
    """A phrase for a process of one reaction, and a line for each, over all its options."""
    limits: dict[str, list[Range]] = {}
    for *_, body in bodies(design, name):
        for each in body.reactions.values():
            limits.setdefault(each.equation, []).append(each.conversion)
    lines = [f"{_as_printed(text)}: converts {_percents(each)}" for text, each in limits.items()]
    return f"converts {_percents(*limits.values())}" if len(limits) == 1 else "", lines


def solved_work(design: Design, result: Result, name: str) -> tuple[str, list[str]]:
    """A phrase for its one reaction or its purge, and a line for each reaction, outlet, duty and variable."""
    reactions = performance.conversions(design, result, name) if result.processes[name].extents else []
    shares = [(each, percent(each.share)) for each in reactions if each.share is not None]
    lines = [f"{_as_printed(each.equation)}: converts {share} of {each.of}" for each, share in shares]
    recoveries = performance.recoveries(result, name)
    even: dict[str, float] = {}
    for outlet in result.processes[name].components:
        taken = [f"{percent(each[outlet])} of {part}" for part, each in recoveries.items() if outlet in each]
        parts = [each.get(outlet, 0.0) for each in recoveries.values()]
        if len(taken) > 1 and len(set(map(percent, parts))) == 1:
            even[outlet], taken = parts[0], [percent(parts[0])]
        lines += [f"To {outlet}: {', '.join(taken)}"] * bool(taken)
    for duty in result.heat.duties if result.heat else ():
        if duty.process == name:
            heat = measured(Timeline.of(design).step * sum(duty.heat), total_unit(design))
            at = span([duty.low, duty.high], design.units.temperature)
            lines.append(f"{duty.name} {'gives' if duty.gives else 'takes'} {heat} at {at}")
    for variable, values in performance.own_variables(result, name).items():
        lines.append(f"{variable} = {' to '.join(dict.fromkeys(map(rounded, (min(values), max(values)))))}")
    if not shares and len(even) == 2:
        lesser = min(even, key=even.__getitem__)
        return f"{percent(even[lesser])}\nto {lesser}", lines
    return f"converts {shares[0][1]}" if len(shares) == 1 else "", lines
