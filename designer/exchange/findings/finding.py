"""The parts of a finding."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from designer.charts.colours import Theme
from designer.charts.formatting import goal_label, measured, with_unit
from designer.charts.money import money
from designer.charts.table import Table
from designer.design.problems import Path
from designer.design.schema import Design
from designer.result import Result


@dataclass(frozen=True)
class Shown:
    """A result that can be put on show: that of the design with the `edits`."""

    label: str
    result: Result
    edits: Mapping[Path, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Figure:
    name: str
    value: str
    hint: str = ""


@dataclass(frozen=True)
class Listing:
    """`runs` has, for each row, the key of the run that it shows."""

    table: Table
    runs: Sequence[str | None] = ()


@dataclass(frozen=True)
class Key:
    """A design, by the colour and letter that it has in the chart."""

    name: str
    words: str
    run: str


@dataclass(frozen=True)
class Finding:
    """`draw` can be pickled, and gives a figure that fills its container. `notes` say what is amiss."""

    title: str
    progress: str
    runs: Mapping[str, Shown] = field(default_factory=dict)
    figures: Sequence[Figure] = ()
    sentences: Sequence[str] = ()
    notes: Sequence[str] = ()
    listings: Sequence[Listing] = ()
    keys: Sequence[Key] = ()
    draw: Callable[[Theme], Any] | None = None
    caption: str = ""


@dataclass(frozen=True)
class Drawing:
    """Calls a function of `designer.charts.studies`, which is imported only then."""

    module: str
    function: str
    arguments: tuple[Any, ...]

    def __call__(self, theme: Theme) -> Any:
        import importlib

        return getattr(importlib.import_module(f"designer.charts.studies.{self.module}"), self.function)(
            *self.arguments, theme
        )


@dataclass(frozen=True)
class Quantity:
    name: str
    unit: str
    is_money: bool

    @classmethod
    def of_goal(cls, design: Design) -> "Quantity":
        name, unit = goal_label(design)
        return cls(name, unit, name.lower() in ("profit", "cost", "npv", "capital"))

    @property
    def heading(self) -> str:
        return with_unit(self.name, self.unit)

    def brief(self, value: float) -> str:
        return money(value, self.unit) if self.is_money else measured(value, self.unit, 6)

    def exact(self, value: float) -> str:
        return measured(value, self.unit, 7)
