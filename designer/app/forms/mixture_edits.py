"""What is typed for a reaction, a composition or a grid of splits, as an edit."""

import re
from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace
from typing import Any

from designer.app.forms.mixtures import leaving, outlets_of
from designer.app.forms.settings import Settings
from designer.design.document import revise
from designer.design.edits import remove
from designer.design.edits.chemistry import add_to_composition, set_reaction
from designer.design.mixtures.recipes import left_over, shares_of
from designer.design.problems import DesignError, Path
from designer.design.schema import Design, Reaction, Split
from designer.design.shape import design_shape, setting_at
from designer.design.written import opened, put, value_at

_BETWEEN_ENDS = re.compile(r"\s+to\s+|\.\.|–")


def is_chemistry(path: Path) -> bool:
    """A reaction's equation, or the box that adds a component to a composition."""
    if design_shape().at(path).kind == "named":
        return setting_at(path).names == "components"
    return setting_at(path).names == "reaction"


def enter_mixture(design: Design, path: Path, text: str, read: Callable[[str], Any]) -> Design | None:
    """None if the path is none of these. `read` makes a number or an expression of a text."""
    whole = Settings(design, design._editable())
    if is_chemistry(path) and not text and not whole.has(*path):
        return design
    if is_chemistry(path) and path[-1] == "equation":
        return set_reaction(design, path[:-1], text) if text else remove(design, path[:-1])
    if is_chemistry(path):
        return add_to_composition(design, path, text) if text else design
    if design_shape().at(path[:-1]).model is Reaction and not whole.has(*path[:-1]):
        raise DesignError("Type the reaction first.")
    if (
        design_shape().at(path[:-1]).model is Reaction
        and _BETWEEN_ENDS.search(text)
        and path[-1] == "conversion"
    ):
        put(whole.data, path, _number_or_range(text, read))
    elif setting_at(path).names == "materials" and path[-1] == "outputs":
        _write_rest(replace(whole, path=path[:-1]), text)
    elif _is_share(path):
        length = len(path) - (3 if design_shape().at(path).model is Split else 4)
        _write_share(replace(whole, path=path[:length]), path[length:], _number_or_range(text, read))
    else:
        return None
    return revise(design, whole.data)


def _number_or_range(text: str, read: Callable[[str], Any]) -> Any:
    ends = [read(end.strip()) for end in _BETWEEN_ENDS.split(text, 1)] if text else [None]
    return dict(zip(("min", "max"), ends, strict=True)) if len(ends) > 1 else ends[0]


def _is_share(path: Path) -> bool:
    """A whole split, or one component's. Only an output has one."""
    holder = design_shape().at(path[:-1])
    if holder.model is Split and holder.is_name(path[-1]):
        return path[-4] == "outputs"
    return design_shape().at(path).model is Split and path[-3] == "outputs"


def _write_share(body: Settings, keys: Path, value: Any) -> None:
    """`keys` lead from the body to the share. The first one typed by component starts from the even share."""
    stream, component = _own_stream(body, str(keys[1])), keys[3:]
    if not component:
        stream["split"] = 0 if value is None else value
        return
    split = outlets_of(body.built()).get(str(keys[1]))
    if not (split and split.by_component):
        even = {} if split and split.free else stream.get("split", 0)
        stream["split"] = {name: deepcopy(even) for name in leaving(body) if even != 0}
    stream["split"][component[0]] = value
    stream["split"] = {name: share for name, share in stream["split"].items() if share is not None} or 0


def _write_rest(body: Settings, taker: str) -> None:
    """Makes another output, or none, take the rest. The one that did is given what it had."""
    outlets = outlets_of(body.built())
    if taker and taker not in outlets:
        raise DesignError(f"{taker} is not a mixture that it makes.")
    splits = [split for split in outlets.values() if split]

    def left(component: str) -> Any:
        shares = [shares_of(split, component) for split in splits]
        ends = (left_over(each.most for each in shares), left_over(each.least for each in shares))
        least, most = (float(f"{max(0.0, end):.12g}") for end in ends)
        return least if least == most else {"min": least, "max": most}

    for name in (name for name, split in outlets.items() if split is None and name != taker):
        if any(split.free for split in splits):
            had: Any = "free"
        elif any(split.by_component for split in splits):
            had = {component: share for component in leaving(body) if (share := left(component))} or 0
        else:
            had = left("")
        _own_stream(body, name)["split"] = had
    if taker:
        _own_stream(body, taker).pop("split", None)


def _own_stream(body: Settings, outlet: str) -> dict[str, Any]:
    """An option's stream replaces the whole of its parent's, so it starts as a copy."""
    path = (*body.path, "outputs", outlet)
    if not body.has("outputs", outlet):
        source = body.built().origins.get(("outputs", outlet), path)
        opened(body.data, path[:-1])[outlet] = deepcopy(value_at(body.data, source))
    return opened(body.data, path)
