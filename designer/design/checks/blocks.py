"""A block in an option that is not there, and ports in other units."""

from collections.abc import Iterator

from designer.design.checks.parts import warning
from designer.design.hierarchy import top_options
from designer.design.messages import did_you_mean, quoted
from designer.design.parser import ExpressionError, parse_path
from designer.design.problems import Problem
from designer.design.schema import Design
from designer.design.syntax import spell
from designer.design.written import value_at


def errors(design: Design) -> Iterator[Problem]:
    options = [spell(decision) for decision, _, _ in top_options(design)] if design.instances else []
    for name, instance in design.instances.items():
        if instance.option is not None and _tidied(instance.option) not in options:
            message = (
                f"{name} lies in {quoted(instance.option)}, which is not an option of a top-level choice."
            )
            yield Problem(message + did_you_mean(instance.option, options), ("instances", name, "option"))


def warnings(design: Design) -> Iterator[Problem]:
    for name, instance in design.instances.items():
        for port, material in instance.ports.items():
            meant = value_at(design.blocks[instance.block], ("materials", port, "unit"))
            if meant and meant != (unit := design.materials[material].unit or design.units.amount):
                message = f"{name} counts {port} in {meant}, but {material} is in {unit or 'no unit'}."
                yield warning(f"{message} The block's plain numbers are not converted.", ("instances", name))


def _tidied(text: str) -> str:
    try:
        return spell(parse_path(text))
    except ExpressionError:
        return text
