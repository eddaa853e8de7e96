"""What is written on a block that is folded to one symbol."""

from collections.abc import Mapping
from dataclasses import replace

from designer.charts.captions import Caption, LinkCaption
from designer.charts.formatting import counted, rounded
from designer.design.blocks.expanding import is_as_made
from designer.design.blocks.gating import LEFT_OUT
from designer.design.blocks.paths import is_inside, local, owner_of
from designer.design.grouping import grouped
from designer.design.schema import Design
from designer.result import Result


def block_captions(design: Design, result: Result | None, parts: Mapping[str, Caption]) -> dict[str, Caption]:
    """`parts` are the captions of an answer's items."""
    return {
        name: _solved(design, result, name, parts) if result else _as_set(design, name)
        for name in design.instances
    }


def folded(design: Design, result: Result | None, said: Mapping[str, Caption]) -> dict[str, Caption]:
    """The captions of the top level, where a block has the links of its parts that leave it."""
    whole = {**said, **block_captions(design, result, said)}
    every = (link for caption in said.values() for link in caption.links)
    links = grouped(((stand_in(design, each.source), stand_in(design, each.target)), each) for each in every)
    found = {
        name: replace(caption, links=()) for name, caption in whole.items() if stand_in(design, name) == name
    }
    for (source, target), alike in links.items():
        used = [each for each in alike if each.is_used] or alike[:1]
        link = (
            used[0]
            if len(used) == 1
            else LinkCaption("", "", share=min(1.0, sum(each.share for each in used)))
        )
        if source != target:
            found[source] = replace(
                found[source], links=(*found[source].links, replace(link, source=source, target=target))
            )
    return found


def stand_in(design: Design, name: str) -> str:
    while owner := owner_of(name, design.instances):
        name = owner
    return name


def _as_set(design: Design, name: str) -> Caption:
    values = [
        f"{local(parameter, name)} {'varies' if isinstance(value, tuple) else rounded(value, 4)}"
        for parameter, value in design.parameters.items()
        if is_inside(parameter, name)
        and not is_as_made(design._written, ("parameters", parameter), design._from_blocks)
    ]
    kind = design.instances[name].block
    is_plain = name.rpartition("/")[2].rstrip("0123456789 ") == kind
    held = counted(sum(is_inside(each, name) for each in design.processes), "process", "processes")
    return Caption(
        True, (*[kind] * (not is_plain), *(values or [held])), (f"The block {kind}, with {held}", *values)
    )


def _solved(design: Design, result: Result, name: str, parts: Mapping[str, Caption]) -> Caption:
    used = [each for each in design.processes if is_inside(each, name) and parts[each].is_used]
    if not used:
        return Caption(False, ("not used",), ("Nothing in it is used",))
    details = [
        f"{local(each, name)}: {', '.join([*parts[each].choices, *parts[each].phrases])}".replace(
            "\n", " "
        ).rstrip(": ")
        for each in used
    ]
    chosen = [
        each[-1]
        for each in result.decisions
        if len(each) > 2 and is_inside(each[0], name) and each[-1] != LEFT_OUT
    ]
    alone = parts[used[0]].phrases if len(used) == 1 else ()
    return Caption(True, (*chosen, *alone) or tuple(local(each, name) for each in used), tuple(details))
