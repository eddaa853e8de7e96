"""Components and variables that equations name, where the drawing does not give them a value."""

from collections.abc import Iterator

from designer.design.checks.expressions import parsed, subject_of, texts
from designer.design.checks.parts import blocker, warning
from designer.design.in_use import kept_for_latest
from designer.design.messages import item_name, quoted
from designer.design.mixtures.reach import mixtures_in
from designer.design.own_names import own_names
from designer.design.problems import Problem
from designer.design.schema import Design
from designer.design.syntax import names_in, spell


def errors(design: Design) -> Iterator[Problem]:
    for process in design.processes:
        for path in own_names(design, process).get("flow", ()):
            yield Problem(
                f"A variable of {item_name(path)} cannot be called 'flow', which is its flow.", path
            )


@kept_for_latest
def problems(design: Design) -> list[Problem]:
    found, mixtures = [], mixtures_in(design)
    for kind, path, text in texts(design) if design.components else ():
        for name in () if kind in ("rule", "pin") else names_in(*parsed(kind, text)):
            if (material := _material_of(design, name.parts)) is None:
                continue
            says = f"{subject_of(kind, path, text)} names {quoted(spell(name.parts))}"
            if material not in mixtures:
                advice = "Give a feed a composition, and lead it there."
                found.append(blocker(f"{says}, but {material} is not a mixture. {advice}", path))
            elif name.parts[-1] not in mixtures[material]:
                found.append(
                    warning(f"{says}, which is always 0: no {name.parts[-1]} reaches {material}.", path)
                )
    return found


def _material_of(design: Design, parts: tuple[str, ...]) -> str | None:
    """The material of which a name is one component."""
    match parts:
        case ("in" | "out", material, _) | (_, "in" | "out", material, _) if material in design.materials:
            return material
        case (material, "bought" | "sold" | "level" | "share", _) if material in design.materials:
            return material
    return None
