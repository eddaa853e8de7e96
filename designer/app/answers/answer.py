"""A result, with the design that it answers."""

from dataclasses import dataclass

from designer.design.schema import Design
from designer.result import Result


@dataclass(frozen=True, eq=False)
class Answer:
    """`drawing` is what the canvas held when it was asked for. A study's `design` may differ from that."""

    design: Design
    result: Result
    drawing: Design
    label: str = ""
