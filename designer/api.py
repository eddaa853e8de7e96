"""The public functions that join several layers. `designer/__init__.py` lists the whole API."""

import warnings
from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from designer.design.schema import Design
from designer.exchange.opening import open_any
from designer.result import Progress, Result
from designer.solving import solve as solving
from designer.solving.settings import Settings
from designer.studies.conflicts.explained import EXPLAINED_SOLVE

if TYPE_CHECKING:
    from designer.charts.notebook import Chart
    from designer.studies.sweeps import Sweep


def load(path: str | PathLike[str]) -> Design:
    """Opens a design, or a P-graph file. What the latter cannot carry over is given as warnings."""
    design, notes = open_any(Path(path))
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return design


def build_model(design: Design) -> Any:
    """The nested Pyomo.GDP model, with derived bounds, ready for Pyomo's transformations."""
    from designer.program.outcome import Control
    from designer.solving.pipeline import prepare_explicit

    return prepare_explicit(design, Control()).pyomo_model()


def solve(
    design: Design,
    *,
    method: str = Settings.method,
    form: str = Settings.form,
    relax: bool = False,
    gap: float = Settings.gap,
    time_limit: float | None = None,
    big_m: float | None = None,
    basic_steps: Sequence[Sequence[str]] = (),
    seed: int = Settings.seed,
    start: Result | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    parts: int | None = None,
    solver: str | None = None,
) -> Result:
    """Solves in a process of its own, and waits. An interrupt (Ctrl-C) returns the best design so far.

    `start` is the answer to a similar design. `on_progress` is called on a background thread.
    """
    if not isinstance(design, Design):
        raise TypeError("solve takes a Design. Open a file with designer.load first.")
    steps = tuple((step,) if isinstance(step, str) else tuple(step) for step in basic_steps)
    settings = Settings(
        method=method,
        form=form,
        relax=relax,
        gap=gap,
        time_limit=time_limit,
        big_m=big_m,
        basic_steps=steps,
        seed=seed,
        parts=parts,
        solver=solver,
    )
    return solving.solve(design, settings, on_progress=on_progress, start=start, function=EXPLAINED_SOLVE)


def sweep_chart(design: Design, sweep: "Sweep", *, dark: bool = False) -> "Chart":
    """A sweep's objective, with the map of which design wins where."""
    from designer.charts.notebook import Chart
    from designer.charts.sweep import sweep_figure

    figure = sweep_figure(design, sweep.to_data(), dark)
    figure.update(sizing_mode="stretch_width", height=440)
    return Chart("Sweep", figure)
