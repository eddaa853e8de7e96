"""What makes one design structurally different from another."""

from designer.design.goal import totals_in_goal
from designer.design.hierarchy import Decision, as_built, bodies, decisions, top_options
from designer.design.parser import parse_equation
from designer.design.schema import Design
from designer.design.syntax import names_in
from designer.result import Result

_LEVEL = 1e-6


def is_unit(design: Design, decision: Decision) -> bool:
    """A process, a type of equipment or a tank, as against an option."""
    return len(decision) == 1 or decision[0] in design.materials


def open_decisions(design: Design) -> list[Decision]:
    """Those that the design leaves to the optimum, rules and pins aside."""
    settled: set[Decision] = {(name,) for name, process in design.processes.items() if process.required}
    settled |= {(name,) for name, each in design.equipment.items() if each.count.min or not each.count.max}
    settled |= {
        (name, "storage")
        for name, each in design.materials.items()
        if each.storage and not each.storage.optional
    }
    return [decision for decision in decisions(design) if decision not in settled]


def idle_units(design: Design, result: Result) -> set[Decision]:
    """What is installed and never carries anything."""
    busy = {batch.equipment for batch in result.batches}
    idle: set[Decision] = {(name,) for name in design.equipment if name not in busy}
    for name, process in result.processes.items():
        streams = [*process.inputs.values(), *process.outputs.values()]
        has_duty = result.heat and any(any(each.heat) for each in result.heat.duties if each.process == name)
        if streams and not has_duty and _is_nothing(process.flow, *streams):
            idle.add((name,))
    for name, material in result.materials.items():
        if _is_nothing(material.level, (material.initial,)):
            idle.add((name, "storage"))
    return idle.intersection(result.decisions)


def structure(design: Design, result: Result) -> frozenset[Decision]:
    """The decisions taken, less the options of idle processes, which make no difference."""
    moot = {
        decision
        for (name, *_) in idle_units(design, result)
        if name in design.processes and not _options_set_variables(design, name)
        for decision, _, _ in bodies(design, name)
        if len(decision) > 1
    }
    return frozenset(result.decisions) - moot


def only_pads(design: Design, larger: Result, smaller: Result) -> bool:
    """Whether one design is the other plus units that stand idle, or that it does as well without."""
    mine, theirs = structure(design, larger), structure(design, smaller)
    extra = {each for each in mine - theirs if is_unit(design, each)}
    if not extra or any(is_unit(design, each) for each in theirs - mine):
        return False
    owners = {each[0] for each in extra}
    options = {decision: option for decision, _, option in top_options(design)}
    bringing = {each[0] for each in mine if each in options and owners.intersection(options[each].processes)}
    moot = owners | {each[0] for each in idle_units(design, larger) | idle_units(design, smaller)}
    for changed in (mine ^ theirs) - extra:
        if changed[0] not in moot and (changed[0] not in bringing or options[changed].equations):
            return False
    if extra <= idle_units(design, larger):
        return True
    return is_level(_before_paying_for(design, larger, extra), smaller.objective or 0.0)


def is_level(one: float, other: float) -> bool:
    return abs(one - other) <= _LEVEL * max(abs(one), abs(other))


def _before_paying_for(design: Design, result: Result, units: set[Decision]) -> float:
    fixed = 0.0
    for name, *_ in units:
        if name in design.processes:
            fixed += sum(cost.fixed for _, cost in as_built(design, name, result.decisions).costs)
        elif name in design.equipment:
            cost = design.equipment[name].cost
            fixed += cost.fixed + cost.per_unit * result.equipment[name].count
        elif tank := design.materials[name].storage:
            fixed += tank.cost.fixed
    sign = {"profit": 1, "cost": -1}.get(design.goal.expression, 0) if totals_in_goal(design) else 0
    return (result.objective or 0.0) + sign * fixed


def _options_set_variables(design: Design, process: str) -> bool:
    texts = [text for decision, _, body in bodies(design, process) if decision[1:] for text in body.equations]
    return any(
        name.parts[0] in design.variables for text in texts for name in names_in(*parse_equation(text))
    )


def _is_nothing(*series: tuple[float, ...]) -> bool:
    return not any(map(any, series))
