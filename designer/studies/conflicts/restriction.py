"""A setting that rules designs out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from designer.design.fields import Range
from designer.design.problems import Path
from designer.design.schema import Design
from designer.design.timeline import Timeline
from designer.studies.round_numbers import shown
from designer.studies.variations import REMOVED


@dataclass(frozen=True)
class Restriction:
    """`path` is the setting as the file has it, which a list's entries or a range's ends may share.

    `claim` is a clause and `noun` a phrase. A restriction with a `value` is a limit, which moves towards
    `loosest` in multiples of `grain`; for an equation, the value is written after `prefix`. An `extent` is
    part of the frame, such as the horizon: it can be changed but not done away with. A `twin` moves with it.
    """

    path: Path
    target: Path
    claim: str
    noun: str
    lifted: Any = REMOVED
    value: float | None = None
    loosest: float = math.inf
    grain: float = 0.0
    prefix: str = ""
    extent: bool = False
    is_fixed_size: bool = False
    twin: Path | None = None

    @property
    def is_demand(self) -> bool:
        return self.value is not None and self.loosest < self.value

    def written(self, value: float) -> tuple[Path, float | str]:
        """The edit that moves the limit."""
        place = self.path if self.is_fixed_size else self.target
        return place, f"{self.prefix}{value:.12g}" if self.prefix else value

    def moved(self, value: float) -> dict[Path, Any]:
        place, written = self.written(value)
        if self.is_fixed_size:
            return {place: Range.model_construct(min=value, max=value)}
        return dict.fromkeys(filter(None, (place, self.twin)), written)


class Limits:
    """Makes restrictions of numbers: none for a limit that is absent, and one for each entry of a list."""

    def __init__(self, design: Design) -> None:
        self.design = design
        self.data = design.to_data()
        self.timeline = Timeline.of(design)

    def size(self, path: Path, size: Range, subject: str, noun: str) -> Iterator[Restriction]:
        if size.min < size.max:
            yield from self.least((*path, "min"), size.min, f"{subject} must hold", f"the least of {noun}")
        for each in self.most((*path, "max"), size.max, f"{subject} holds", noun):
            yield replace(each, path=path, is_fixed_size=True) if size.min == size.max else each

    def least(
        self, path: Path, limit: Any, verb: str, noun: str, unit: str | None = None, floor: float = 0.0
    ) -> Iterator[Restriction]:
        return self._limits(path, limit, floor, f"{verb} at least", noun, unit)

    def most(
        self, path: Path, limit: Any, verb: str, noun: str, unit: str | None = None
    ) -> Iterator[Restriction]:
        return self._limits(path, limit, math.inf, f"{verb} at most", noun, unit)

    def _limits(
        self, path: Path, limit: Any, loosest: float, claim: str, noun: str, unit: str | None
    ) -> Iterator[Restriction]:
        entries = [(path, limit, "")]
        if isinstance(limit, tuple):
            word = "at time" if self.design.kind == "schedule" else "in period"
            times = zip(self.timeline.times, limit, strict=False)
            entries = [
                ((*path, point), value, f" {word} {shown(time)}") for point, (time, value) in enumerate(times)
            ]
        for target, value, when in entries:
            if value != loosest:
                amount = with_unit(value, self.design.units.amount if unit is None else unit) + when
                words = f"{claim} {amount}", f"{noun} of {amount}"
                yield Restriction(self.as_written(path), target, *words, loosest, value, loosest)

    def as_written(self, path: Path) -> Path:
        """As much of a path as the file has: `size: 5` has no `size.max`."""
        written: Any = self.data
        for depth, key in enumerate(path):
            if not (isinstance(written, list) or (isinstance(written, dict) and key in written)):
                return path[:depth]
            written = written[key]  # type: ignore[index]
        return path


def as_extent(limit: Restriction, loosest: float, grain: float = 0.0) -> Restriction:
    return replace(limit, lifted=loosest, loosest=loosest, grain=grain, extent=True)


def with_unit(value: float, unit: str) -> str:
    return f"{shown(value)} {unit}".strip()
