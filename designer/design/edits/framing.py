"""Processes and choices into and out of option frames."""

from collections.abc import Sequence

from designer.design.blocks.paths import inside, local, owner_of
from designer.design.document import revise
from designer.design.edits.adding import add_entry
from designer.design.edits.naming import follow, item_path
from designer.design.hierarchy import top_options
from designer.design.mentions import decision_of
from designer.design.messages import item_name
from designer.design.parser import parse_path
from designer.design.problems import DesignError, Path
from designer.design.schema import Design, Option
from designer.design.shape import design_shape
from designer.design.syntax import spell
from designer.design.written import Data, drop, opened, put, value_at


def move_into(design: Design, paths: Sequence[Path], option: Path = ()) -> Design:
    """Moves processes, or whole choices, into an option's frame, or out of all frames for no option."""
    option = item_path(design, option) if option else ()
    if option and design_shape().at(option).model is not Option:
        raise DesignError(f"{item_name(option)} is not an option frame, so it cannot hold processes.")
    data = design._editable()
    for path in _movable(design, paths):
        _move(design, data, path, option)
    return revise(design, data)


def make_alternatives(design: Design, paths: Sequence[Path], name: str | None = None) -> tuple[Design, Path]:
    """Wraps processes, or whole choices, in a new choice with an option for each. Returns its path too."""
    members = _movable(design, paths)
    if len(members) < 2:
        raise DesignError("Select at least two processes to make them alternatives.")
    frames = [frame_of(design, path) for path in members]
    owner = frames[0]
    while any(frame[: len(owner)] != owner for frame in frames):
        owner = owner[:-4]
    data = design._editable()
    scope = "" if owner else owner_of(members[0][1], design.instances)
    choice = add_entry(data, (*owner, "choices"), inside(scope, name or "Choice"), {})
    for path in members:
        option = local(path[-1], owner_of(path[-1], design.instances))
        _move(design, data, path, add_entry(data, (*choice, "options"), option, {}))
    return revise(design, data), choice


def frame_of(design: Design, path: Path) -> Path:
    """The first option that holds a process or a choice; () if none does."""
    if path[0] == "choices":
        return path[:-2]
    if path[0] == "instances":
        option = design.instances[str(path[1])].option
        return next(
            (at for decision, at, _ in top_options(design) if option and decision == parse_path(option)), ()
        )
    return next((at for _, at, option in top_options(design) if path[1] in option.processes), ())


def framed(design: Design, path: Path) -> list[Path]:
    """The processes and blocks in the frames of a choice or an option."""
    if path[0] != "choices":
        return []
    options = (option for _, at, option in top_options(design) if at[: len(path)] == path)
    blocks = [("instances", name) for name in design.instances]
    blocks = [
        each
        for each in blocks
        if frame_of(design, each)[: len(path)] == path
        and owner_of(each[1], design.instances) == owner_of(path[1], design.instances)
    ]
    return [*(("processes", name) for option in options for name in option.processes), *blocks]


def _movable(design: Design, paths: Sequence[Path]) -> list[Path]:
    """Frames hold no materials or equipment, so those are passed over. A frame takes its contents along."""
    found = dict.fromkeys(item_path(design, path) for path in paths)
    choices = [path for path in found if path[0] == "choices" and len(path) % 4 == 2]
    movable = [
        path
        for path in found
        if path in choices or (path[0] in ("processes", "instances") and len(path) == 2)
    ]
    return [
        path
        for path in movable
        if not any(frame_of(design, path)[: len(choice)] == choice for choice in choices)
    ]


def _move(design: Design, data: Data, path: Path, option: Path) -> None:
    if path[0] == "choices":
        _move_choice(data, path, option)
        return
    if path[0] == "instances":
        put(data, (*path, "option"), spell(decision_of(option))) if option else drop(data, (*path, "option"))
        return
    for _, frame, _ in top_options(design):
        held = value_at(data, (*frame, "processes")) or []
        held = [held] if isinstance(held, str) else held
        if frame != option and path[1] in held:
            drop(data, (*frame, "processes", held.index(path[1])))
    if option and path[1] not in (listed := opened(data, (*option, "processes"))):
        listed.append(path[1])
        drop(data, (*path, "required"))  # the option now decides


def _move_choice(data: Data, choice: Path, option: Path) -> None:
    if option[: len(choice)] == choice:
        raise DesignError(f"{item_name(choice)} cannot be moved into one of its own options.")
    if choice[:-2] != option:
        scope = owner_of(choice[1], data.get("instances", ()))
        name = local(choice[-1], scope) if option else inside(scope, choice[-1])
        moved = add_entry(data, (*option, "choices"), name, value_at(data, choice))
        drop(data, choice)
        follow(data, choice, moved)
