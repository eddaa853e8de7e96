"""A setting that rules designs out."""

import math
from dataclasses import dataclass
from typing import Any

from designer.design.problems import Path
from designer.design.variations import REMOVED


@dataclass(frozen=True)
class Restriction:
    """`path` is the setting as the file has it, which a list's entries or a range's ends may share.

    `claim` is a clause and `noun` a phrase. A restriction with a `value` is a limit, which moves towards
    `loosest` in multiples of `grain`; for an equation, the value is written after `prefix`. An `extent` is
    part of the frame, such as the horizon: it can be changed but not done away with. A `twin` moves with it.
    One that `is_fixed` is an end of a range that the file gives as one number, and a mend keeps it so.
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
    is_fixed: bool = False
    twin: Path | None = None

    @property
    def is_demand(self) -> bool:
        return self.value is not None and self.loosest < self.value

    def written(self, value: float) -> tuple[Path, float | str]:
        """The edit that moves the limit."""
        place = self.path if self.is_fixed else self.target
        return place, f"{self.prefix}{value:.12g}" if self.prefix else value

    def moved(self, value: float) -> dict[Path, Any]:
        place, written = self.written(value)
        if self.is_fixed:
            return {(*place, end): value for end in ("min", "max")}
        return dict.fromkeys(filter(None, (place, self.twin)), written)
