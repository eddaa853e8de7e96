"""Says, beside a process's own settings, what its options and equipment make of them."""

from designer.app.forms.entries import Field, Form, Group, Link, Span
from designer.charts.in_force import InForce
from designer.charts.phrases import amount_unit, span, within
from designer.design.fields import SeriesRange, highest, lowest
from designer.design.schema import Design, in_full

_THEY_MAKE_IT = "Its options or equipment make this {}."


def note_overrides(form: Form, design: Design) -> None:
    if len(form.path) != 2 or form.path[0] != "processes":
        return
    process, force = design.processes[str(form.path[1])], InForce(design, str(form.path[1]))
    for group in (each for each in form.entries if isinstance(each, Group)):
        for entry in group.entries:
            match entry:
                case Field(path=(_, _, "duration") | (_, _, "duration", "fixed")) if any(
                    each != in_full(process.duration) for each in force.lengths()
                ):
                    entry.hint = _THEY_MAKE_IT.format(span(force.durations(), design.units.time))
                case Span(low=Field(path=(_, _, "flow", _))):
                    own = process.flow or SeriesRange()
                    ends = {(end(own.min), end(own.max)) for end in (lowest, highest)}
                    if any((each.min, each.max) not in ends for each in force.flows()):
                        limits = within(force.flows(), amount_unit(design))
                        entry.hint = _THEY_MAKE_IT.format(limits or "unlimited")
                case Link(path=(_, _, "inputs" | "outputs" as side, str(material))):
                    ratios = {each.ratio for each in force.streams(side, material) if each.ratio is not None}
                    if ratios - {getattr(process, side)[material].ratio}:
                        group.hint += (
                            f" They make the ratio of {material} {span(force.ratios(side, material))}."
                        )
