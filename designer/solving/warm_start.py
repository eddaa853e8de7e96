"""The answer from before an edit, as a first design for the next solve."""

import time
from collections import Counter, defaultdict

from designer.builder.scope import total
from designer.methods import auto
from designer.program.model import Program, Row
from designer.program.outcome import Control
from designer.program.propagation import propagate
from designer.result import Result
from designer.solving.incumbent import Incumbent

_SECONDS = 1.0
_WORTHWHILE_COLUMNS = 600
"""A smaller model is solved afresh in about the time that this would take."""


def try_earlier_answer(program: Program, earlier: Result, incumbent: Incumbent, control: Control) -> None:
    """Solves the new design with no process, option or batch that the earlier answer did without."""
    if len(program.names) < _WORTHWHILE_COLUMNS or not incumbent.prepared.model.timeline.is_grid:
        return
    model, reader = incumbent.prepared.model, incumbent.prepared.reader
    taken, processes = set(earlier.decisions), model.design.processes
    limits = [
        (model.is_taken(each), 0) for each in model.indicators if each[0] in processes and each not in taken
    ]
    started = Counter((batch.process, batch.equipment, batch.start) for batch in earlier.batches)
    starting = defaultdict(list)
    for run in model.runs:
        if run.bank is not None and run.pin is None:
            starting[run.process, run.bank.equipment, model.timeline.times[run.point]].append(run.count)
    limits += [(total(counts), started[place]) for place, counts in starting.items()]

    rows = [Row(reader.linear(amount), upper=most) for amount, most in limits]
    if (narrowed := propagate(program.copy(rows=program.rows + rows))) is not None:
        deadline = min(control.deadline, time.monotonic() + _SECONDS)
        outcome = auto.solve(narrowed, Control(deadline, 1e-3, stop_requested=control.stop_requested))
        if outcome.values is not None:
            incumbent.offer(outcome.values[: len(program.names)])
