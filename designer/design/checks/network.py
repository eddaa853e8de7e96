"""Warnings about what can flow where."""

from collections.abc import Iterator

from designer.design.checks.expressions import names_in_equations
from designer.design.checks.parts import all_bodies, most, warning
from designer.design.grouping import grouped
from designer.design.messages import item_name
from designer.design.mixtures.grades import reached_from
from designer.design.mixtures.reach import mixtures_in
from designer.design.problems import Problem
from designer.design.schema import Design, Material


def warnings(design: Design) -> Iterator[Problem]:
    # Materials and processes share one namespace, so their names can be the nodes of one graph.
    links = [(pipe.source, pipe.target) for pipe in design.pipes]
    for path, body in all_bodies(design):
        links += [(material, str(path[1])) for material in body.inputs]
        links += [(str(path[1]), material) for material in body.outputs]
    onward, back = grouped(links), grouped((target, source) for source, target in links)

    feeds = [name for name, material in design.materials.items() if _is_fed(material)]
    feeds += [name for name in design.processes if not back[name]]
    seen = reached_from(feeds, onward)

    for name, material in design.materials.items():
        if message := _about_material(name, material, back[name], onward[name], name in seen):
            yield warning(message, ("materials", name))
    for name, process in design.processes.items():
        if name not in seen:
            yield warning(f"No feed reaches {name}, so it cannot run.", ("processes", name))
        elif (
            not back[name] and not onward[name] and not (process.equations or process.choices or process.heat)
        ):
            yield warning(f"{name} has no inputs or outputs yet.", ("processes", name))
    yield from _unset_streams(design)


def _is_fed(material: Material) -> bool:
    has_stock = material.storage and material.storage.initial not in (0, "cyclic")
    return most(material.buy) > 0 or bool(has_stock or material.deliveries)


def _about_material(name: str, material: Material, makers: list[str], users: list[str], reached: bool) -> str:
    is_wanted = bool(
        material.sell or material.orders or (material.storage and material.storage.final_value > 0)
    )
    if is_wanted and not reached:
        return f"Nothing can make {name}: " + (
            "no feed reaches it." if makers else "no process has it as an output."
        )
    if users and not makers and not reached:
        return f"{users[0]} needs {name}, but nothing supplies it. Let it be bought, or made by a process."
    if makers and not (users or is_wanted or material.storage):
        return (
            f"{name} has nowhere to go, so {makers[0]} cannot deliver it. "
            "Let it be sold (a price of 0 will do), stored or used."
        )
    if not (makers or users or (reached and is_wanted)):
        return f"{name} is not connected to anything."
    return ""


def _unset_streams(design: Design) -> Iterator[Problem]:
    """An output with no ratio, which no equation names, would come from nothing."""
    mixtures = mixtures_in(design)
    free = [
        (path, material)
        for path, body in all_bodies(design)
        for material, stream in body.outputs.items()
        if stream.ratio is None and stream.min < stream.max and (body.inputs or len(path) > 2)
        if material not in mixtures
    ]
    named = {
        (path[1], *parts) if path[0] == "processes" and len(parts) == 2 else parts
        for path, parts in (names_in_equations(design) if free else ())
    }
    for path, material in free:
        if (path[1], "out", material) not in named:
            message = (
                f"Nothing sets how much {material} {item_name(path)} makes. Give it a ratio or an equation."
            )
            yield warning(message, (*path, "outputs", material))
