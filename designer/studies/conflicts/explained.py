"""A solve that says why, when there is no design."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from designer.design.schema import Design
from designer.result import Result
from designer.solving.jobs import Watch
from designer.solving.settings import Settings

if TYPE_CHECKING:
    from designer.studies.conflicts.finding import Conflict

EXPLAINED_SOLVE = "designer.studies.conflicts.explained:solve_explained"
_SEARCH_SECONDS = 60.0


@dataclass(frozen=True)
class Explained(Result):
    """An infeasible result, with the words for its conflict and the ways to mend it."""

    explanation: "Conflict | None" = None

    def to_data(self) -> dict[str, Any]:
        data = super().to_data()
        del data["explanation"]
        return data | (self.explanation.to_data() if self.explanation else {})


def solve_explained(
    design: Design, settings: Settings, start: Result | None = None, *, watch: Watch
) -> Result:
    """Solves in this process, and spends what is left of the time limit on the conflict, if there is one."""
    from designer.solving.pipeline import solve_here

    result = solve_here(design, settings, start, watch=watch)
    if result.status != "infeasible":
        return result
    from designer.studies.conflicts.finding import find_conflict

    seconds = _SEARCH_SECONDS if settings.time_limit is None else settings.time_limit - result.seconds
    conflict = find_conflict(design, seconds=seconds, patience=max(10.0, 5 * result.seconds), watch=watch)
    if conflict is None:
        return replace(result, notes=(*result.notes, _why_none(settings)))
    told = replace(result, conflict=conflict.paths, notes=(*conflict.notes, *result.notes))
    return Explained(**vars(told), explanation=conflict)


def _why_none(settings: Settings) -> str:
    cause = (
        "big M may be too small" if settings.big_m is not None else "the goal may have no value at any design"
    )
    return f"No clash of settings was proved: the search ended early, or {cause}."
