"""What the commands for studies share."""

import sys
import time
from collections.abc import Callable, Iterable, Sequence
from inspect import Parameter, Signature, signature
from typing import Annotated, Any

import typer

from designer.cli.options import Gap
from designer.result import Result
from designer.solving.settings import Settings
from designer.studies.pools.tasks import status_of
from designer.studies.round_numbers import shown

Cell = str | float | bool | None
Workers = Annotated[
    int | None, typer.Option(metavar="N", min=1, help="Local processes. Default: one for each core.")
]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")]
TimeLimitEach = Annotated[float | None, typer.Option(metavar="S", help="The most seconds for each solve.")]


def with_solving(command: Callable[..., None]) -> Callable[..., None]:
    """Offers the options that say how a study is solved, and hands them to the command as `**solving`."""

    def option(name: str, annotation: Any, default: float | None = None) -> Parameter:
        return Parameter(name, Parameter.POSITIONAL_OR_KEYWORD, default=default, annotation=annotation)

    *own, _ = signature(command).parameters.values()
    # The help lists the limits before --set.
    at = [each.name for each in own].index("assignments")
    limits = [option("time_limit", TimeLimitEach), option("gap", Gap, Settings.gap)]
    places = [option("workers", Workers), option("scheduler", Scheduler)]
    command.__signature__ = Signature([*own[:at], *limits, *own[at:], *places])  # type: ignore[attr-defined]
    return command


class Counter:
    """Prints how far a study is to standard error, about once a second."""

    def __init__(self, noun: str) -> None:
        self._noun, self._last = noun, time.monotonic()

    def __call__(self, done: int, total: int | None = None) -> None:
        if time.monotonic() - self._last >= 1:
            self._last = time.monotonic()
            print(f"{self._noun}: {done}" + (f" of {total}" if total else ""), file=sys.stderr)


def objective_cell(result: Result) -> str:
    return status_of(result).replace("_", " ") if result.objective is None else shown(result.objective)


def print_table(heads: Sequence[str], rows: Iterable[Sequence[Cell]], blank: str = "") -> None:
    lines = [[blank if cell is None else _text(cell) for cell in row] for row in (heads, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        print("  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)).rstrip())


def _text(cell: str | float | bool) -> str:
    if isinstance(cell, str):
        # A file's text, such as a student's, must not steer the terminal.
        return " ".join("".join(letter if letter.isprintable() else " " for letter in cell).split())
    return ("yes" if cell else "no") if isinstance(cell, bool) else shown(cell)
