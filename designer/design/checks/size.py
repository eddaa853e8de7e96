"""An estimate of the model's size, so that one past the limit is refused before it is built."""

import math
from collections.abc import Iterator

from designer.design import limits
from designer.design.checks.parts import blocker, bodies_by_process, time_points
from designer.design.equipment_units import equipment_of
from designer.design.fields import highest
from designer.design.heat import duties
from designer.design.hierarchy import only_adds, top_options
from designer.design.problems import Problem
from designer.design.schema import Body, Design, in_full
from designer.design.stated_times import grid_step

# An equation adds about one variable or term for this many characters.
_CHARACTERS_A_VARIABLE = 20
# The heat cascade has few variables, but names most duties in a row for each of them.
_TERMS_A_VARIABLE = 10


def blockers(design: Design) -> Iterator[Problem]:
    return blockers_of_copies(design, 1)


def blockers_of_copies(design: Design, copies: int) -> Iterator[Problem]:
    """A hedge has a copy of the model for each scenario."""
    points = time_points(design) or 1
    mixing = 1 + len(design.qualities)
    units = {
        name: each.count.max if each.count.max < math.inf else 1 for name, each in design.equipment.items()
    }
    equations = [
        *design.equations,
        *(text for _, _, option in top_options(design) for text in option.equations),
    ]
    each_time: float = (3 * len(design.materials) + len(design.pipes)) * mixing
    each_time += sum(_weight(text) for text in equations if "." in text)
    each_time += sum(order.late is not None for each in design.materials.values() for order in each.orders)
    each_time += len(duties(design)) ** 2 / _TERMS_A_VARIABLE
    each_time += sum(_sequencing(design, name) * count for name, count in units.items())
    sizes = {"": points * each_time + len(design.variables) + 2 * sum(units.values())}
    for name, process in design.processes.items():
        variants = _variants(process, design.kind)
        if variants > limits.VARIANTS:
            message = f"The choices of {name} combine in more than the limit of {limits.VARIANTS:,} ways."
            yield blocker(f"{message} Split it into several processes.", ("processes", name, "choices"))
        else:
            parts = [body for _, body in bodies_by_process(design)[name]]
            starts = _starts(design, name, parts, points)
            sizes[name] = variants * (starts * _run_size(parts, units) * mixing + len(parts) / variants)
    if (total := copies * sum(sizes.values())) > limits.MODEL_VARIABLES:
        largest = max(sizes, key=lambda name: sizes[name])
        about = f"about {float(f'{total:.2g}'):,.0f}" if total < 1e15 else "far too many"
        yield blocker(
            f"The model would have {about} variables, and the limit is {limits.MODEL_VARIABLES:,}. "
            f"Use fewer {'scenarios, ' * (copies > 1)}time points, units or options.",
            ("time",) if points > 100 else ("processes", largest) if largest else (),
        )


def _variants(body: Body, kind: str) -> int:
    return math.prod(
        sum(_variants(option, kind) for option in choice.options.values())
        for choice in body.choices.values()
        if choice.options and not (len(body.choices) > 1 and only_adds(choice, kind))
    )


def _sequencing(design: Design, name: str) -> int:
    """The pairs of processes on a unit, where it matters which follows which."""
    equipment = design.equipment[name]
    if not (equipment.neighbours_only or any(each.cost for each in equipment.changeovers)):
        return 0
    return (1 + sum(name in equipment_of(design, process) for process in design.processes)) ** 2


def _starts(design: Design, process: str, parts: list[Body], points: int) -> float:
    """A batch may start at each point, for each number of steps that it can take and each pin."""
    if design.time is None or design.kind != "schedule":
        return points
    step = grid_step(design) or 0.0
    flow = max((highest(body.flow.max) for body in parts if body.flow), default=math.inf)
    lengths = 1.0
    for name, use in (each for body in parts for each in body.equipment.items()):
        slope = max(in_full(each).per_flow for each in (use.duration, *(body.duration for body in parts)))
        largest = min(highest(use.flow.max) if use.flow else flow, design.equipment[name].size.max)
        if slope and step > 0:
            lengths = max(lengths, min(points / 2, 1 + slope * largest / step))
    pinned = sum(points if pin.start is None else 1 for pin in design.batches if pin.process == process)
    return lengths * (points + pinned) + 2 * points * any(body.wait for body in parts)


def _run_size(parts: list[Body], units: dict[str, float]) -> float:
    """The variables of one way to build a process, at one time."""
    algebra = max(sum(map(_weight, body.equations)) + (body.cost.formula is not None) for body in parts)
    count = max(sum(units.get(name, 1) for name in body.equipment) for body in parts) or 1
    # Batches with equations are written one by one, for each number that may start together.
    runs = count * (count + 1) / 2 if algebra else count
    return 1 + count + runs * (1 + algebra) + 3 * any(body.expansion for body in parts)


def _weight(text: str) -> float:
    return 1 + len(text) / _CHARACTERS_A_VARIABLE
