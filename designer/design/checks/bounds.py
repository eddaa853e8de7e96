"""Amounts that nothing limits.

An unlimited purchase spreads downstream and an unlimited sale upstream, until each meets a limit. Where they
overlap, no bound can be derived. Equations and recycles get the benefit of the doubt.
"""

import math
from collections.abc import Iterator

from designer.design.checks.expressions import names_in_equations
from designer.design.checks.parts import all_bodies, bodies_by_process, most, warning
from designer.design.fields import highest
from designer.design.grouping import grouped
from designer.design.heat import services
from designer.design.problems import Problem
from designer.design.schema import Body, Design


def warnings(design: Design) -> Iterator[Problem]:
    in_equations = names_in_equations(design)
    always = {parts[0] for path, parts in in_equations if path[0] == "equations"}
    in_choices = {parts[0] for path, parts in in_equations if path[0] != "equations"}
    for name, variable in design.variables.items():
        for key in ("min", "max"):
            if name in in_choices and name not in always and math.isinf(getattr(variable, key)):
                message = f"Nothing limits {name} whichever option is taken. Fill in its {key}."
                yield warning(message, ("variables", name, key))

    held = {parts[0] for _, parts in in_equations if len(parts) > 1}
    open_processes = [
        name for name in design.processes if name not in held and _is_open(design, design.processes[name])
    ]
    if not open_processes:
        return
    materials = {name: material for name, material in design.materials.items() if name not in held}
    supplies = {name for name, material in materials.items() if most(material.buy) == math.inf}
    outlets = {
        name
        for name, material in materials.items()
        if most(material.sell) == math.inf or (material.storage and material.storage.size.max == math.inf)
    }
    fed = _spread(design, open_processes, supplies, "inputs", "outputs")
    drained = _spread(design, list(fed), outlets, "outputs", "inputs")
    connected = {path[1] for path, body in all_bodies(design) if body.inputs or body.outputs}
    for name in open_processes:
        if name in drained and name in connected:
            message = f"Nothing limits the flow of {name}. Fill in its flow.max, or a max to buy or sell."
            yield warning(message, ("processes", name, "flow", "max"))


def _spread(design: Design, processes: list[str], unlimited: set[str], near: str, far: str) -> set[str]:
    """The processes that can have all their streams on the `near` side unlimited."""
    waiting = grouped(
        (material, process)
        for process in processes
        for _, body in bodies_by_process(design)[process]
        for material in getattr(body, near)
    )
    pipes = [(pipe.source, pipe.target) for pipe in design.pipes if pipe.max == math.inf]
    piped = grouped(pipes if near == "inputs" else [(target, source) for source, target in pipes])
    found: set[str] = set()
    queue = [*unlimited, *processes]
    for name in queue:  # the list grows with what each step opens up
        fresh = []
        if name in design.materials:
            queue += waiting[name]
            fresh = piped[name]
        elif name not in found and _is_open(design, design.processes[name], near, unlimited):
            found.add(name)
            fresh = [
                material for _, body in bodies_by_process(design)[name] for material in getattr(body, far)
            ]
        queue += set(fresh) - unlimited
        unlimited.update(fresh)
    return found


def _is_open(design: Design, body: Body, side: str = "", unlimited: set[str] | None = None) -> bool:
    """Whether some combination of options sets no limit, and has only unlimited materials on one side."""
    if body.equations or (body.flow and highest(body.flow.max) < math.inf):
        return False
    if (body.size and body.size.max < math.inf) or (body.cost.capital and body.cost.capital.is_curve):
        return False
    if body.expansion and body.expansion.capital and body.expansion.capital.points:
        return False
    if body.expansion and body.expansion.max < math.inf:
        return False
    if any(stream.max < math.inf for stream in (*body.inputs.values(), *body.outputs.values())):
        return False
    if body.equipment and all(
        design.equipment[name].size.max < math.inf or (use.flow and highest(use.flow.max) < math.inf)
        for name, use in body.equipment.items()
    ):
        return False
    if any(use.per_flow and design.utilities[name].limit != math.inf for name, use in body.uses.items()):
        return False
    if body.heat and any(design.utilities[name].limit != math.inf for name, _ in services(design)):
        return False
    if unlimited is not None and not unlimited.issuperset(getattr(body, side)):
        return False
    return all(
        any(_is_open(design, option, side, unlimited) for option in choice.options.values())
        for choice in body.choices.values()
    )
