"""Continuous processes draw and deliver evenly through a step, as may the trades and pipes that serve them.

The balances run from the end of one step to the end of the next. These rows give the level at its start.
"""

from collections import defaultdict

from designer.builder.clock import Ledger
from designer.builder.materials import key_at
from designer.builder.plant import Model
from designer.builder.scope import Expr, is_constant, total


def add_even_flows(model: Model) -> None:
    top, timeline = model.top, model.timeline
    steps = timeline.between(0, timeline.last - 1) if model.moved_evenly else ()
    entering: dict[str, Ledger] = defaultdict(timeline.ledger)
    leaving: dict[str, Ledger] = defaultdict(timeline.ledger)
    for run in (each for each in model.runs if each.built.continuous):
        for ledgers, rates in ((leaving, run.inputs), (entering, run.outputs)):
            for material, amount in rates.items():
                ledgers[material].add(run.span * amount, run.point)

    def even_part(kind: str, whole: Expr, point: int, *names: str) -> Expr:
        if is_constant(whole):
            return 0
        key, source = key_at(model, point, *names), ("materials", names[0])
        part = top.variable(f"{kind}_evenly", key, source)
        top.require("part_of_whole", key, source, part, "<=", whole)
        return part

    for index, (pipe, amounts) in enumerate(zip(model.design.pipes, model.pipes, strict=True)):
        for point in steps if pipe.source in model.moved_evenly else ():
            part = even_part("piped", amounts[point], point, pipe.source, pipe.target)
            model.piped_evenly.setdefault(index, {})[point] = part
            leaving[pipe.source].add(part, point)
            entering[pipe.target].add(part, point)
    for name in (each for each in model.materials if each in model.moved_evenly):
        flows, source = model.materials[name], ("materials", name)
        for point in steps:
            key, gone, come = (
                key_at(model, point, name),
                total(leaving[name][point]),
                total(entering[name][point]),
            )
            bought = even_part("bought", flows.bought[point], point, name)
            sold = even_part("sold", flows.sold[point], point, name)
            for trade, served in ((bought, gone), (sold, come)):
                if not is_constant(trade):
                    top.require("serves", key, source, trade, "<=", served)
            moved = total([flows.level[point], bought, come, -sold, -gone])
            top.require("through_step", key, source, moved - flows.carried[point], "=", 0)
        top.require("ends", (name,), source, flows.carried[-1] - flows.level[-1], "=", 0)
