"""What an answer marks on the canvas."""

from collections.abc import Iterator

from designer.charts.accounts import sized_processes
from designer.charts.captions import captions
from designer.charts.facts import NOTHING
from designer.charts.formatting import measured
from designer.charts.phrases import amount_unit
from designer.design.fields import Range
from designer.design.hierarchy import decisions
from designer.design.problems import Path
from designer.design.schema import Design
from designer.result import Result


def marks(design: Design, result: Result) -> Iterator[tuple[Path, str, str]]:
    """(path, kind, text). A size is shown where the solver chose it."""
    taken, said = set(result.decisions), captions(design, result)
    for decision, path in decisions(design).items():
        name = decision[0]
        if path[0] == "materials":
            storage, size = design.materials[name].storage, result.materials[name].size
            if decision not in taken:
                yield path[:2], "size", "no tank"
            elif storage and size is not None and (storage.optional or _is_open(storage.size)):
                yield path[:2], "size", measured(size, amount_unit(design, name), 3)
        elif decision not in taken:
            yield path, "unused", ""
        elif len(decision) > 1:
            yield path, "taken", ""
        elif (equipment := design.equipment.get(name)) and (
            _is_open(equipment.count) or _is_open(equipment.size)
        ):
            yield path, "size", said[name].phrases[0]
    for name in sized_processes(design, result):
        yield ("processes", name), "size", measured(result.sizes[name], amount_unit(design), 3)
    for name in design.materials:
        if not said[name].is_used:
            yield ("materials", name), "unused", ""
    for index, amounts in enumerate(result.pipes):
        if sum(amounts) <= NOTHING:
            yield ("pipes", index), "unused", ""


def _is_open(choice: Range) -> bool:
    return choice.min < choice.max
