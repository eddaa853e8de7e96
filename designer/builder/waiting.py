"""In each step: [a finished batch stays in its unit, with all that it has made] or [none does].

Outputs are credited when their batch ends. What stays is taken back, and is returned a step later.
Between events, every batch is carried on in this way, and `events.py` says for how long.
"""

import math
from collections.abc import Sequence

from designer.builder.equipment import downtimes
from designer.builder.lengths import largest_batch
from designer.builder.plant import Bank, Model, Run, Stage, Wait
from designer.builder.portions import Portion
from designer.builder.scope import Expr, Key, Scope, total
from designer.design.hierarchy import Built

_Load = dict[tuple[str, ...], Expr]
"""Amounts by material, and by material and component. Where ratios fix them all, just the size, under ()."""


def add_waiting(model: Model, scope: Scope, built: Built, key: Key, bank: Bank, runs: Sequence[Run]) -> None:
    """The bank is one unit, so one batch waits at most."""
    timeline = model.timeline
    longest = min(timeline.steps_down(built.wait), timeline.last) if timeline.is_grid else timeline.last
    if not longest or not runs:
        return
    source = built.origins.get(("wait",)) or built.origins["duration",]
    largest = largest_batch(model, built, bank.equipment)
    at_hand, lately = timeline.ledger(), timeline.ledger()
    loads = {name: timeline.ledger() for run in runs for name in _load_of(model, run)}
    for run in runs:
        at_hand.add(run.count, run.point + run.steps)
        if longest < timeline.last:
            lately.add(run.count, run.point + run.steps, longest)
        for name, amount in _load_of(model, run).items():
            loads[name].add(amount, run.point + run.steps)

    steps = []
    for point in timeline.between(0, timeline.last - 1, without=downtimes(model, bank)):
        at_time = (*key, timeline.times[point])
        stays, leaves = scope.choose("wait", at_time, source, ["stays", "leaves"])
        model.stages += [(term.on, Stage.DETAILS) for term in (stays, leaves)]
        held = {name: stays.variable("staying", (*at_time, *name), source) for name in loads}
        passed = {name: leaves.variable("passed_on", (*at_time, *name), source) for name in loads}
        at_hand.add(stays.on, point + 1)
        for name, amount in held.items():
            loads[name].add(amount, point + 1)
        model.waits[bank].append(
            Wait(str(key[0]), built, held.get((), 0), point, stays.on, _portions(built, held))
        )
        steps.append((point, at_time, stays, held, passed))

    top = scope.outside
    for point, at_time, stays, held, passed in steps:
        top.require("waits_if_finished", at_time, source, stays.on, "<=", total(at_hand[point]))
        if longest < timeline.last:
            top.require("longest_wait", at_time, source, stays.on, "<=", total(lately[point]))
        for name, there in loads.items():
            top.require(
                "whole_batch", (*at_time, *name), source, held[name] + passed[name], "=", total(there[point])
            )
            if model.tighten and not name and largest < math.inf:
                stays.require("held_fits", at_time, (), held[name], "<=", largest)
                going = total(at_hand[point]) - stays.on
                top.require("passed_fits", at_time, (), passed[name], "<=", largest * going)


def _waiting_outputs(built: Built) -> list[str]:
    """An output with a delay keeps to it."""
    return [name for name, stream in built.outputs.items() if stream.delay is None]


def _load_of(model: Model, run: Run) -> _Load:
    load: _Load = {} if model.timeline.is_grid else {(): run.flow}
    for name in _waiting_outputs(run.built):
        if isinstance(run.built.outputs[name].ratio, float):
            load[()] = run.flow
            continue
        load[name,] = run.outputs[name]
        load |= {(name, each): part for each, part in run.made.get(name, Portion()).parts.items()}
    return load


def _portions(built: Built, held: _Load) -> dict[str, Portion]:
    portions = {}
    for name in _waiting_outputs(built):
        ratio = built.outputs[name].ratio
        parts = {each[1]: part for each, part in held.items() if len(each) == 2 and each[0] == name}
        portions[name] = Portion(ratio * held[()] if isinstance(ratio, float) else held[name,], parts)
    return portions
