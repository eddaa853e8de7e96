"""What is wrong with blocks, found before any is written out."""

from collections.abc import Iterator
from typing import Any

from designer.design import limits
from designer.design.blocks.paths import OWNED, is_inside, local
from designer.design.messages import did_you_mean, quoted, setting_name
from designer.design.problems import DesignError, Path, Problem
from designer.design.shape import Shape, document_shape
from designer.design.written import Data, leaves

_MOST_LEVELS = 20


def ports_of(block: Data) -> list[str]:
    ports = block.get("ports", [])
    return [ports] if isinstance(ports, str) else ports


def refuse_broken(data: Data, placed: list[str]) -> None:
    """`placed` are the instances that lie in no other."""
    for check in (_references, _nesting):
        if problems := list(check(data, placed)):
            raise DesignError(problems[: limits.PROBLEMS])


def refuse_misshapen(data: Data) -> None:
    shape = document_shape()
    sections = [key for key in shape.child("blocks").child("").fields if key in data]
    problems = [
        problem
        for key in (*sections, *({"blocks"} & data.keys()))
        for problem in _misshapen(data[key], shape.child(key), (key,))
    ]
    if problems:
        raise DesignError(problems[: limits.PROBLEMS])


def _misshapen(written: Any, shape: Shape, path: Path) -> Iterator[Problem]:
    """Names cannot be followed through what has the wrong form. Values are judged later."""
    if shape.kind == "record" and not isinstance(written, dict) and shape.takes_number:
        return
    whole = shape.long_form(written) if not isinstance(written, list) or shape.kind != "named" else None
    if shape.lists_equipment and not isinstance(written, dict):
        is_fit = all(isinstance(each, str) for each in (written if isinstance(written, list) else [written]))
        needed = "" if is_fit else "a name or a list of names is"
    elif shape.kind in ("record", "named") and isinstance(whole, dict):
        for key in (key for key in shape.required if key not in whole):
            yield Problem(f"{quoted(key)} is missing from {setting_name(path)}.", path)
        for key, part in whole.items():
            yield from _misshapen(part, shape.child(key), (*path, key))
        return
    elif shape.kind == "list" and (isinstance(written, list) or shape.child(0).kind == "text"):
        for index, part in enumerate(shape.long_form(written)):
            yield from _misshapen(part, shape.child(0), (*path, index))
        return
    else:
        is_text = isinstance(written, str)
        needs = {
            "record": "keys are",
            "named": "names are",
            "list": "a list is",
            "text": "text is" * (not is_text),
        }
        needed = needs.get(shape.kind, "")
    if needed:
        yield Problem(f"In {setting_name(path)}, {needed} needed.", path)


def _references(data: Data, _placed: list[str]) -> Iterator[Problem]:
    blocks = data.get("blocks", {})
    for name, block in blocks.items():
        for port in ports_of(block):
            if port not in (materials := block.get("materials", {})):
                message = f"The block {name} has the port {quoted(port)}, which is not one of its materials."
                yield Problem(message + did_you_mean(port, materials), ("blocks", name, "ports"))
    for at, holder in (((), data), *((("blocks", name), block) for name, block in blocks.items())):
        for name, instance in holder.get("instances", {}).items():
            yield from _of_instance(blocks, name, instance, (*at, "instances", name))


def _of_instance(blocks: Data, name: str, instance: Data, path: Path) -> Iterator[Problem]:
    if (kind := instance["block"]) not in blocks:
        hint = did_you_mean(kind, blocks) or " Add it under 'blocks'."
        yield Problem(f"{name} places {quoted(kind)}, which is not a block.{hint}", (*path, "block"))
        return
    ports, joined = ports_of(blocks[kind]), dict[str, str]()
    for port, material in instance.get("ports", {}).items():
        if port not in ports:
            message = (
                f"{name} joins {quoted(port)}, which is not a port of {kind}.{did_you_mean(port, ports)}"
            )
            yield Problem(message, (*path, "ports", port))
        elif is_inside(material, name):
            yield Problem(f"The port {port} of {name} is joined to a part of {name}.", (*path, "ports", port))
        elif joined.setdefault(material, port) != port:
            message = f"The ports {joined[material]} and {port} of {name} are both joined to {material}."
            yield Problem(
                f"{message} Give each its own material, with a pipe between.", (*path, "ports", port)
            )
    for parameter in instance.get("parameters", ()):
        if not _has_parameter(blocks, kind, parameter):
            hint = did_you_mean(parameter, blocks[kind].get("parameters", ()))
            message = f"{name} sets {quoted(parameter)}, which is not a parameter of {kind}.{hint}"
            yield Problem(message, (*path, "parameters", parameter))


def _has_parameter(blocks: Data, kind: str, name: str, depth: int = 0) -> bool:
    block = blocks.get(kind, {})
    return name in block.get("parameters", ()) or any(
        depth < _MOST_LEVELS and _has_parameter(blocks, instance["block"], local(name, inner), depth + 1)
        for inner, instance in block.get("instances", {}).items()
        if is_inside(name, inner)
    )


def _nesting(data: Data, placed: list[str]) -> Iterator[Problem]:
    blocks = data.get("blocks", {})
    sizes: dict[str, tuple[int, int, int]] = {}

    def size(name: str, around: tuple[str, ...] = ()) -> tuple[int, int, int]:
        """Items, values and levels."""
        if name in around:
            chain = " › ".join([*around[around.index(name) :], name])
            raise DesignError(Problem(f"The block {name} cannot contain itself: {chain}.", ("blocks", name)))
        if name not in sizes and len(around) < _MOST_LEVELS:
            block = blocks[name]
            inner = [size(each["block"], (*around, name)) for each in block.get("instances", {}).values()]
            items = sum(len(block.get(section, ())) for section in OWNED) - len(set(ports_of(block)))
            sizes[name] = (
                items + sum(each[0] for each in inner),
                sum(1 for _ in leaves(block)) + sum(each[1] for each in inner),
                1 + max((each[2] for each in inner), default=0),
            )
        if name not in sizes or sizes[name][2] > _MOST_LEVELS:
            message = f"The block {(*around, name)[0]} nests deeper than the limit of {_MOST_LEVELS} levels."
            raise DesignError(Problem(message, ("blocks", (*around, name)[0])))
        return sizes[name]

    for name in blocks:
        size(name)
    counts = {name: size(data["instances"][name]["block"]) for name in placed}
    for at, (noun, most) in enumerate((("named items", limits.ITEMS), ("values", limits.VALUES))):
        if (total := sum(each[at] for each in counts.values())) > most:
            largest = max(counts, key=lambda name: counts[name][at])
            message = f"Written out, the blocks would have {total:,} {noun}, and the limit is {most:,}."
            yield Problem(f"{message} {largest} has {counts[largest][at]:,}.", ("instances", largest))
