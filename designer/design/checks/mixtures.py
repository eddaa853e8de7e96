"""What stops a design with mixtures from being solved."""

from collections.abc import Iterator

from designer.design.checks.parts import all_bodies, blocker
from designer.design.in_use import settings_in_force
from designer.design.messages import setting_name
from designer.design.problems import Problem
from designer.design.schema import Design


def blockers(design: Design) -> Iterator[Problem]:
    paths = [used.path for used in settings_in_force(design) if used.setting.names == "components"]
    paths += [
        (*path, key)
        for path, body in all_bodies(design)
        for key in ("reactions", "variables")
        if getattr(body, key)
    ]
    paths += [used.path for used in settings_in_force(design) if used.path[2:] == ("storage", "quality")]
    for path in paths[:1]:
        yield blocker(f"The {setting_name(path)} cannot be solved yet.", path)
