"""What a solve came to, in words for someone who knows no solver."""

import math
from dataclasses import dataclass

from designer.charts.formatting import goal_label, percentage, status_label
from designer.charts.money import goal_amount, in_digits
from designer.design.schema import Design
from designer.result import Progress, Result


@dataclass(frozen=True)
class Status:
    """`figures` are (name, value with its unit), the objective first. `digits` has the first in full."""

    code: str
    label: str
    sentence: str
    figures: tuple[tuple[str, str], ...]
    notes: tuple[str, ...]
    digits: tuple[str, ...] = ()


def status_of(design: Design, result: Result) -> Status:
    is_relaxation = result.relaxed and result.objective is not None
    return Status(
        "relaxation" if is_relaxation else result.status,
        status_label(result),
        "Options may be partly taken here." if is_relaxation else _sentence(result),
        figures(design, result),
        (*result.notes, *_why_idle(design, result), *_how(result)),
        tuple(
            in_digits(value, goal_label(design)[1])
            for value in (result.objective, result.bound)
            if value is not None and math.isfinite(value)
        ),
    )


def figures(design: Design, state: Result | Progress) -> tuple[tuple[str, str], ...]:
    goal, _ = goal_label(design)
    if design.time and design.time.discount and goal in ("Profit", "Cost"):
        goal = f"Discounted {goal.lower()}"
    if design.economics and goal in ("Profit", "Cost"):
        goal = f"Yearly {goal.lower()}"
    amounts = ((goal, state.objective), ("Bound", state.bound))
    return (
        *(
            (name, goal_amount(design, value))
            for name, value in amounts
            if value is not None and math.isfinite(value)
        ),
        *([("Gap", percentage(state.gap))] if state.gap is not None and math.isfinite(state.gap) else []),
        ("Time", f"{state.seconds:.{2 if state.seconds < 1 else 1}f} s"),
    )


def _why_idle(design: Design, result: Result) -> list[str]:
    """An empty flowsheet looks like a fault, unless it is explained."""
    is_idle = result.status == "optimal" and result.has_design and design.processes and not result.processes
    advice = "Nothing is installed, as no process would improve the goal. Look at prices, costs and limits."
    return [advice] if is_idle else []


def _how(result: Result) -> list[str]:
    return [f"Solved by {result.solved_by}."] if result.solved_by and result.objective is not None else []


def _sentence(result: Result) -> str:
    gap = percentage(result.gap or 0.0)
    if result.status == "optimal":
        return "No design is better." if gap == "0%" else f"No design is better by more than {gap}."
    if result.status == "feasible":
        return "It works, but is not proved the best."
    return {
        "infeasible": "No design can meet all the settings together.",
        "unbounded": "The goal can be improved without end, so a limit is missing.",
        "no_solution": "The search ended before it found a design. There may still be one.",
    }[result.status]
