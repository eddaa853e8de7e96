"""Arguments and options that several commands share."""

import json
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from designer.design.arithmetic import number
from designer.design.checks import check
from designer.design.edits import with_parameters, with_scenario
from designer.design.parser import ExpressionError
from designer.design.problems import DesignError
from designer.design.quantities import read_quantity
from designer.design.schema import Design
from designer.exchange.opening import open_any
from designer.methods.catalogue import FORMS, METHODS

_MOST_WARNINGS = 5

File = Annotated[
    Path, typer.Argument(metavar="FILE", help="A design (.yaml, .json) or a P-graph file (.pgsx).")
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Set = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Change a parameter. Repeatable.")
]
Scenario = Annotated[str | None, typer.Option(metavar="NAME", help="Apply one of the file's scenarios.")]
TimeLimit = Annotated[float | None, typer.Option(metavar="S", help="Stop after this many seconds.")]
Gap = Annotated[float, typer.Option(metavar="G", help="The relative gap within which a design is optimal.")]
Method = Annotated[str, typer.Option(metavar="M", help=f"One of {', '.join(METHODS)}.")]
Form = Annotated[str, typer.Option(metavar="F", help=f"One of {', '.join(FORMS)}.")]
BigM = Annotated[float | None, typer.Option(metavar="VALUE", help="The M of the big-m method.")]
BasicStep = Annotated[
    list[str] | None,
    typer.Option(metavar="A,B", help="Choices and equations to intersect, or 'auto'. Repeatable."),
]


def open_design(path: Path, assignments: list[str] | None = None, scenario: str | None = None) -> Design:
    """What a P-graph file could not carry over is told on standard error."""
    design, notes = open_any(path)
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)
    return changed(design, assignments, scenario)


def print_warnings(design: Design) -> None:
    """They often explain an answer that surprises, such as a plant that makes nothing."""
    problems = check(design)
    if all(problem.severity == "warning" for problem in problems):
        for problem in problems[:_MOST_WARNINGS]:
            print(f"Warning: {problem}", file=sys.stderr)
        if problems[_MOST_WARNINGS:]:
            print(f"`designer check` lists all {len(problems)} warnings.", file=sys.stderr)


def changed(design: Design, assignments: list[str] | None, scenario: str | None) -> Design:
    if scenario is not None:
        design = with_scenario(design, scenario)
    return with_parameters(design, dict(map(_assignment, assignments))) if assignments else design


def _assignment(text: str) -> tuple[str, float | str]:
    name, _, value = text.rpartition("=")
    if not name.strip():
        raise DesignError(f"--set takes NAME=VALUE, not '{text}'.")
    if read_quantity(value):
        return name.strip(), value.strip()
    try:
        return name.strip(), number(value, lambda _: None)
    except ExpressionError as error:
        raise DesignError(f"--set {name.strip()}: '{value}' is not a number ({error}).") from None


def basic_steps(written: list[str] | None) -> tuple[tuple[str, ...], ...]:
    return tuple(tuple(name.strip() for name in step.split(",")) for step in written or ())


def print_json(data: Any) -> None:
    print(json.dumps(data, allow_nan=False))
