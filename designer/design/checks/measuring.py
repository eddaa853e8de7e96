"""Amounts that would be added up though their units differ."""

from collections.abc import Iterator

from designer.design.checks.parts import blocker
from designer.design.labels import material_unit
from designer.design.measures import factor
from designer.design.mixtures.reach import mixtures_in
from designer.design.problems import Problem
from designer.design.schema import Design


def blockers(design: Design) -> Iterator[Problem]:
    units = {name: material_unit(design, name) for name in design.materials}
    own = [name for name, unit in units.items() if factor(unit, design.units.amount) != 1]
    if not own:
        return
    for index, pipe in enumerate(design.pipes):
        source, target = (units.get(end, "") for end in (pipe.source, pipe.target))
        if factor(source, target) != 1:
            yield blocker(
                f"{pipe.source} is in {source or 'no unit'} and {pipe.target} in {target or 'no unit'}, "
                "so no pipe can join them. Give them one unit, or join them by a process with a ratio.",
                ("pipes", index),
            )
    for name in own:
        if name in mixtures_in(design):
            yield blocker(
                f"{name} is a mixture, so it is measured in the design's unit of amount. Clear its own unit.",
                ("materials", name, "unit"),
            )
