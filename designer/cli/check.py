"""designer check FILE"""

import sys

import typer

from designer.cli import options
from designer.design.checks import check


def command(file: options.File, assignments: options.Set = None) -> None:
    """Validate a design. Exit status 2 if it cannot be solved as it stands; warnings alone give 0."""
    problems = check(options.open_design(file, assignments))
    for problem in problems:
        print(f"Warning: {problem}" if problem.severity == "warning" else problem, file=sys.stderr)
    if any(problem.severity != "warning" for problem in problems):
        raise typer.Exit(2)
    print(f"{file} is ready to solve.")
