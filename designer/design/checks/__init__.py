"""What stops a design from being solved, and what deserves a second look."""

from designer.design.problems import DesignError, Problem
from designer.design.schema import Design


def check(design: Design) -> tuple[Problem, ...]:
    """Blockers, then warnings."""
    return tuple(
        Problem(f"Choice {name} has no options.", ("choices", name), "blocker")
        for name, choice in design.choices.items()
        if not choice.options
    )


def require_solvable(design: Design) -> None:
    if blockers := [problem for problem in check(design) if problem.severity == "blocker"]:
        raise DesignError(blockers)
