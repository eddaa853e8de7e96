"""What Check says of an attempt, as plain data."""

from dataclasses import asdict, dataclass
from typing import Any, Literal

from designer.design.problems import Problem, dotted

Status = Literal["solved", "suboptimal", "infeasible", "differs", "unfinished", "altered", "unchecked"]

HEADLINES: dict[Status, str] = {
    "solved": "Solved.",
    "suboptimal": "This works, but a better design exists.",
    "infeasible": "No design meets all of this.",
    "differs": "This is not yet the plant that the task describes.",
    "unfinished": "Not finished yet.",
    "altered": "Locked data has been changed.",
    "unchecked": "This could not be checked.",
}


@dataclass(frozen=True)
class Verdict:
    """`feasible` is None when that is not known. `shortfall` is how much worse it is than the optimum.

    `findings` stand in the way of `solved`; `notes` do not.
    """

    status: Status
    optimum: float
    feasible: bool | None = None
    objective: float | None = None
    shortfall: float | None = None
    findings: tuple[Problem, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def gap(self) -> float | None:
        """The shortfall as a fraction of the optimum."""
        if self.shortfall is None or (self.shortfall and not self.optimum):
            return None
        return self.shortfall / abs(self.optimum or 1)

    def to_data(self) -> dict[str, Any]:
        findings = [{"message": found.message, "path": dotted(found.path)} for found in self.findings]
        return asdict(self) | {"gap": self.gap, "findings": findings, "notes": list(self.notes)}
