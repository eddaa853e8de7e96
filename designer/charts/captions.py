"""What a flowsheet says of each item: whether it is used, the lines on it, and its tooltip."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from designer.charts.facts import NOTHING, Link, mean_quality, options_taken
from designer.charts.formatting import counted, measured, rounded
from designer.charts.scene.shapes import Hint
from designer.design.schema import Design
from designer.result import Result


@dataclass(frozen=True)
class Caption:
    is_used: bool = True
    lines: tuple[str, ...] = ()
    details: Hint = ()


def captions(design: Design, result: Result | None, links: Sequence[Link]) -> dict[str, Caption]:
    if result is None:
        return dict.fromkeys([*design.materials, *design.processes, *design.equipment], Caption())
    touching = defaultdict(list)
    for link in links:
        for end in (link.source, link.target):
            touching[end].append(link)
    return {
        **{name: _material(design, result, name, touching[name]) for name in design.materials},
        **{name: _process(design, result, name) for name in design.processes},
        **{name: _equipment(design, result, name) for name in design.equipment},
    }


def link_hint(design: Design, link: Link, is_solved: bool) -> Hint:
    title = f"{link.source} → {link.target}"
    if not is_solved:
        return (title,)
    amount = _total(design, link.total) if link.total else "Not used"
    return (title, amount, *_qualities(link.quality))


def _total(design: Design, amount: float) -> str:
    return measured(amount, design.units.amount, 6) + ("" if design.kind == "steady" else " in all")


def _qualities(quality: Mapping[str, float]) -> list[str]:
    return [f"{name} {rounded(value, 3)}" for name, value in quality.items()]


def _material(design: Design, result: Result, name: str, touching: Sequence[Link]) -> Caption:
    flows, unit = result.materials[name], design.units.amount
    totals = {"buy": sum(flows.bought), "sell": sum(flows.sold), "deliver": sum(flows.ordered)}
    traded = {verb: amount for verb, amount in totals.items() if amount > NOTHING}
    lines = [f"{verb} {measured(amount, unit)}" for verb, amount in traded.items()]
    details = [f"{verb.capitalize()} {_total(design, amount)}" for verb, amount in traded.items()]
    if (name, "storage") in result.decisions:
        if flows.size is not None:
            lines.append(f"tank {measured(flows.size, unit)}")
            details.append(f"A tank of {measured(flows.size, unit, 6)}")
        if not traded and flows.level[-1] - flows.initial > NOTHING:
            lines.append(f"stock {measured(flows.level[-1], unit)}")
        details.append(
            f"Level {rounded(flows.initial)} at first, {measured(flows.level[-1], unit)} at the end"
        )
    elif design.materials[name].storage is not None:
        details.append("The tank is left out")
    leaving = [flows.sold, flows.ordered, *(link.amounts for link in touching if link.source == name)]
    quality = _qualities(
        mean_quality(flows.quality, [sum(each) for each in zip(*filter(None, leaving), strict=True)])
    )
    lines += [" · ".join(quality)] if quality else []
    is_used = bool(traded or flows.initial or any(link.total for link in touching))
    return Caption(
        is_used, tuple(lines) if is_used else (), (*details, *quality) if is_used else ("Not used",)
    )


def _process(design: Design, result: Result, name: str) -> Caption:
    if name not in result.processes:
        return Caption(False, details=("Not installed",))
    process, options = result.processes[name], options_taken(result, name)
    details = [f"{choice}: {option}" for choice, option in options]
    details.append(f"Flow {_total(design, sum(process.flow))}")
    lines = [" · ".join(option for _, option in options)] if options else []
    if design.kind == "schedule":
        batches = [batch for batch in result.batches if batch.process == name]
        lines.append(counted(len(batches), "batch", "batches"))
        on = ", ".join(dict.fromkeys(batch.equipment for batch in batches))
        details.append(f"{lines[-1]} on {on}" if batches else "No batches")
    elif process.capacity:
        lines.append(f"capacity {measured(process.capacity[-1], design.units.amount, 3)}")
        details.append(f"Final {lines[-1]}")
    if design.kind == "planning":
        details.append(f"Runs in {counted(sum(process.running), 'period', 'periods')}")
    return Caption(True, tuple(lines), tuple(details))


def _equipment(design: Design, result: Result, name: str) -> Caption:
    units = result.equipment[name]
    if not units.count:
        return Caption(False, details=("Not installed",))
    line = counted(units.count, "unit", "units")
    if units.size is not None:
        line = f"{units.count} × {measured(units.size, design.units.amount)}"
    batches = sum(batch.equipment == name for batch in result.batches)
    return Caption(True, (line,), (line, counted(batches, "batch", "batches")))
