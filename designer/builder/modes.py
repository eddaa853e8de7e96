"""Options that are taken anew for each period or batch: [ever taken, and paid for] or [never]."""

from collections.abc import Iterator, Sequence
from itertools import product

from designer.builder.capital import add_capital
from designer.builder.plant import Model, Run
from designer.builder.scope import Expr, Key, Scope, total
from designer.builder.variants import OpenChoice, Variant, choices_of
from designer.design.each_time import as_run
from designer.design.hierarchy import Built, Decision
from designer.design.problems import dotted
from designer.design.schema import Design


def modes_of(design: Design, variant: Variant) -> list[Built]:
    """Each way in which one period or batch can run."""
    if not variant.timed:
        return [variant.built]
    return [
        as_run(design, variant.key[0], variant.taken, options) for options in _combinations(variant.timed)
    ]


def mode_label(built: Built) -> tuple[str, ...]:
    return tuple(decision[-1] for decision in built.options)


def _combinations(choices: Sequence[OpenChoice]) -> Iterator[tuple[Decision, ...]]:
    ways = (
        [
            (each[0], *inner)
            for each in choice.options()
            for inner in _combinations(choices_of(each[2], *each[:2]))
        ]
        for choice in choices
    )
    return (sum(picked, ()) for picked in product(*ways))


def add_ever_taken(
    model: Model, scope: Scope, key: Key, choices: Sequence[OpenChoice], runs: list[Run], size: Expr
) -> None:
    for choice in choices:
        taken = []
        for decision, path, body in choice.options():
            named = scope.alternative((dotted(decision),), *key[1:])
            ever, _ = scope.choose("ever", named, path, ["taken", "never"])
            model.take(decision, ever)
            model.pay(body.cost.fixed, ever.on)
            add_capital(
                model, ever, named, (*path, "cost", "capital"), body.cost.capital, size, owns_size=False
            )
            own = [run for run in runs if decision in run.built.options]
            for run in own:
                most = len(run.bank.units) if run.bank else 1
                scope.outside.require("only_if_ever", run.key, path, run.count, "<=", most * ever.on)
            scope.outside.require(
                "ever_means_run", named, path, total(run.count for run in own), ">=", ever.on
            )
            add_ever_taken(model, scope, key, choices_of(body, decision, path), own, size)
            taken.append(ever.on)
        if not choice.choice.each_time:
            scope.outside.require(
                "chosen_once", (dotted(choice.decision),), choice.path, total(taken), "<=", 1
            )
