"""[installed: one option of each choice, and so on inwards, down to how it runs] or [absent]."""

from collections.abc import Iterable

from designer.builder.batches import add_batches
from designer.builder.capital import add_capital
from designer.builder.modes import add_ever_taken, modes_of
from designer.builder.planning import add_periods
from designer.builder.plant import Model, Run
from designer.builder.runs import add_algebra, add_run
from designer.builder.scope import Expr, Key, Scope
from designer.builder.sizes import add_size, hold_to_size
from designer.builder.variants import OpenChoice, Variant, choices_of
from designer.design.hierarchy import runs_by_period
from designer.design.problems import dotted


def add_process(model: Model, name: str, variant: Variant) -> None:
    path = ("processes", name)
    installed, _ = model.top.choose("install", (name,), path, ["installed", "absent"])
    if model.design.processes[name].required:
        model.top.require("required", (name,), (*path, "required"), installed.on, ">=", 1)
    _add_variant(model, installed, variant)


def _add_variant(model: Model, scope: Scope, variant: Variant) -> None:
    model.take(variant.taken[-1], scope, variant.taken[0])
    if variant.choice is not None:
        key: Key = (*variant.key, variant.choice.decision[-1])
        options = scope.choose(
            "choice", key, variant.choice.path, [each.key[-1] for each in variant.branches]
        )
        for option, branch in zip(options, variant.branches, strict=True):
            _add_variant(model, option, branch)
        return
    for _, cost in variant.built.costs:
        model.pay(cost.fixed, scope.on)
    size, first_run = add_size(model, scope, variant), len(model.runs)
    run, key = None, scope.alternative(variant.key[:1], *variant.key[1:])
    built, modes = variant.built, modes_of(model.design, variant)
    if model.design.kind == "steady":
        run = add_run(model, scope, built, key, 0)
    elif runs_by_period(model.design, built):
        add_periods(model, scope, built, modes, key)
    else:
        add_batches(model, scope, built, modes, key)
    add_ever_taken(model, scope, key, variant.timed, model.runs[first_run:], size)
    hold_to_size(model, variant, size, model.runs[first_run:])
    _add_add_ons(model, scope, key, variant.add_ons, run, size)


def _add_add_ons(
    model: Model, scope: Scope, key: Key, add_ons: Iterable[OpenChoice], run: Run | None, size: Expr
) -> None:
    for add_on in add_ons:
        choice_key = (*key, add_on.decision[-1])
        options = scope.choose("choice", choice_key, add_on.path, list(add_on.choice.options))
        for option, (decision, path, body) in zip(options, add_on.options(), strict=True):
            model.take(decision, option)
            model.pay(body.cost.fixed, option.on)
            priced, source = option.alternative((dotted(decision),), *key[1:]), (*path, "cost", "capital")
            add_capital(model, option, priced, source, body.cost.capital, size, owns_size=False)
            if run is not None:
                model.pay(body.cost.per_run, option.on, run.point)
                costs = [
                    ("formula", body.cost.formula),
                    ("per_flow", body.cost.per_flow and f"{body.cost.per_flow!r} * flow"),
                ]
                formulas = [((*path, "cost", field), text) for field, text in costs if text]
                equations = [((*path, "equations", index), text) for index, text in enumerate(body.equations)]
                add_algebra(model, option, run, equations, formulas)
            _add_add_ons(
                model, option, (*choice_key, decision[-1]), choices_of(body, decision, path), run, size
            )
