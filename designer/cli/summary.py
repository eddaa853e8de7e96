"""A solve's progress and result, as text for a terminal."""

import sys
from collections.abc import Iterator

from designer.charts.accounts import impact_figures, money_figures, sized_processes
from designer.charts.facts import total_flow
from designer.charts.phrases import work_done
from designer.design.problems import dotted
from designer.design.schema import Design
from designer.result import Progress, Result
from designer.studies.naming import design_names

_SECONDS_BETWEEN_LINES = 1.0


def _figures(state: Progress | Result) -> str:
    named = {"objective": state.objective, "bound": state.bound}
    parts = [f"{name} {value:.8g}" for name, value in named.items() if value is not None]
    return ", ".join(
        [*parts, *([] if state.gap is None else [f"gap {state.gap:.2%}"]), f"{state.seconds:.1f} s"]
    )


class ProgressLines:
    """Prints each better design, and the bound about once a second, to standard error."""

    def __init__(self) -> None:
        self._last = 0.0
        self._objective = ""

    def __call__(self, progress: Progress) -> None:
        objective = "" if progress.objective is None else f"{progress.objective:.8g}"
        if objective != self._objective or progress.seconds - self._last >= _SECONDS_BETWEEN_LINES:
            self._last, self._objective = progress.seconds, objective
            print(_figures(progress), file=sys.stderr)


def summary(design: Design, result: Result) -> Iterator[str]:
    yield f"{result.status.replace('_', ' ').capitalize()}: {_figures(result)}"
    if result.has_design and result.taken:
        yield f"Design: {design_names(design, [result])[0]}"
    for name, value in result.variables.items():
        yield f"  {name} = {value:.6g}"
    amount = f" {design.units.amount}".rstrip()
    for name, units in result.equipment.items():
        if units.count:
            yield f"  {name}: {units.count}" + ("" if units.size is None else f" of {units.size:.6g}{amount}")
    for name, flows in result.materials.items():
        if flows.size is not None:
            yield f"  {name}: a tank of {flows.size:.6g}{amount}"
    sized = sized_processes(design, result)
    for name in result.processes:
        batches = [batch for batch in result.batches if batch.process == name]
        size = f"size {result.sizes[name]:.6g}{amount}, " if name in sized else ""
        yield f"  {name}: {size}flow {total_flow(design, result, name):.6g}{amount}" + (
            f" in {work_done(design, batches)}" if batches else ""
        )
    if heat := result.heat:
        yield f"  {heat.hot:.6g} of heating, {heat.cold:.6g} of cooling, {heat.recovered:.6g} recovered"
    for each in (*money_figures(design, result), *impact_figures(design, result)):
        yield f"{each.name}: {each.text}" + f" ({each.note})" * bool(each.note)
    if result.conflict:
        yield f"These settings clash: {', '.join(map(dotted, result.conflict))}"
    if result.solved_by and result.objective is not None:
        yield f"Solved by {result.solved_by}."
    yield from result.notes
