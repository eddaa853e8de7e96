"""What the batches of a schedule need, and the times that do not fit its grid."""

import math
from collections.abc import Iterator

from designer.design.checks import timing
from designer.design.checks.parts import all_bodies, blocker, time_points, warning
from designer.design.messages import item_name, listed, setting_name
from designer.design.problems import Path, Problem
from designer.design.rounding import grid_times
from designer.design.schema import Body, Design
from designer.design.timeline import Timeline

State = tuple[bool, bool | None]
"""Whether a duration is set; and whether all the equipment brings its own, or None for no equipment."""


def blockers(design: Design) -> Iterator[Problem]:
    if design.kind != "schedule":
        return
    yield from timing.blockers(design)
    for name, equipment in design.equipment.items():
        if equipment.count.max == math.inf:
            yield blocker(
                f"{name} needs a largest number of units: fill in count.max.",
                ("equipment", name, "count", "max"),
            )
        for index, down in enumerate(equipment.downtime):
            if (down.unit or 0) > equipment.count.max:
                message = (
                    f"{name} has downtime on unit {down.unit}, but only {equipment.count.max:g} at most."
                )
                yield blocker(message, ("equipment", name, "downtime", index, "unit"))
    for name, process in design.processes.items():
        ways = {} if process.continuous else _ways(process, ("processes", name))
        lacking = {
            "equipment": [ways[state] for state in ways if state[1] is None],
            "duration": [ways[state] for state in ways if not state[0] and not state[1]],
        }
        for key, examples in lacking.items():
            if examples:
                some = len(examples) < len(ways) and examples[0]
                when = f" when {listed(map(item_name, examples[0]))} is taken" if some else ""
                advice = "Connect it to equipment." if key == "equipment" else "Say how long a batch takes."
                yield blocker(f"{name} has no {key}{when}. {advice}", ("processes", name, key))


def _ways(body: Body, path: Path) -> dict[State, tuple[Path, ...]]:
    """The states that a process can end in, each with options that lead there.

    There are six states at most, so sibling choices need not be multiplied out.
    """
    timed = all(use.duration is not None for use in body.equipment.values()) if body.equipment else None
    ways: dict[State, tuple[Path, ...]] = {(body.duration is not None, timed): ()}
    for name, choice in body.choices.items():
        outcomes: dict[State, tuple[Path, ...]] = {}
        for option_name, option in choice.options.items():
            at = (*path, "choices", name, "options", option_name)
            for state, taken in _ways(option, at).items():
                outcomes.setdefault(state, taken or (at,))
        ways = {
            _over(state, outcome): taken + (more if len(outcomes) > 1 else ())
            for state, taken in ways.items()
            for outcome, more in outcomes.items()
        } or ways
    return ways


def _over(outer: State, inner: State) -> State:
    return outer[0] or inner[0], outer[1] if inner[1] is None else inner[1]


def warnings(design: Design) -> Iterator[Problem]:
    if design.time is None or not (time_points(design) or (design.is_continuous and design.time.horizon)):
        return
    timeline = Timeline.of(design)
    end = timeline.times[-1]
    for name, material in design.materials.items():
        for index, order in enumerate(material.orders):
            if order.due is not None and order.due > (design.time.horizon or end):
                message = (
                    f"An order of {name} is due at {order.due:g}, after the end, so it is due at {end:g}."
                )
                yield warning(message, ("materials", name, "orders", index, "due"))
    if design.kind != "schedule":
        return
    for path, time, up in grid_times(design):
        rounded = timeline.step * (timeline.steps_up(time) if up else timeline.steps_down(time))
        if path[0] == "processes" and path[-1] in ("duration", "delay") and rounded > end + 1e-9:
            message = f"The {setting_name(path)} is {time:g}, longer than the horizon of {end:g}"
            yield warning(f"{message}, so such a batch can never run.", path)
        elif not math.isclose(rounded, time, rel_tol=1e-9):
            message = f"The {setting_name(path)} is {time:g}, off the grid of {timeline.step:g}"
            yield warning(f"{message}, so it is rounded {'up' if up else 'down'} to {rounded:g}.", path)
    used = {name for _, body in all_bodies(design) for name in body.equipment}
    for name in design.equipment:
        if name not in used:
            yield warning(f"No process runs on {name}.", ("equipment", name))
