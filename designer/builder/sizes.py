"""The size of a process: flow <= size * availability at every time, and the capital that it costs."""

import math

from designer.builder.capital import add_capital
from designer.builder.plant import Ceiling, Model, Run
from designer.builder.scope import Expr, Scope, is_constant
from designer.builder.variants import Variant
from designer.design.hierarchy import Built, options_under
from designer.design.messages import item_name
from designer.design.problems import Path
from designer.design.schema import Capital


def add_size(model: Model, scope: Scope, variant: Variant) -> Expr:
    """A size that nothing charges for or names may as well be the largest, and needs no variable."""
    name, built, limits = variant.key[0], variant.built, variant.built.size
    size: Expr = limits.max
    if limits.min < limits.max and (_curves(variant) or _is_named(model, name)):
        key, source = scope.alternative((name,), *variant.key[1:]), _source(built, name)
        size = scope.variable("size", key, (*source, "max"))
        scope.require_within("size", key, source, size, limits.min, limits.max)
        model.sizes[name].append(size)
    elif limits.min == limits.max:
        model.sizes[name].append(size * scope.on)
    for path, cost in built.costs:
        key = scope.alternative((item_name(path),), *variant.key[1:])
        add_capital(model, scope, key, (*path, "capital"), cost.capital, size)
    return size


def hold_to_size(model: Model, variant: Variant, size: Expr, runs: list[Run]) -> None:
    name, built = variant.key[0], variant.built
    source = _source(built, name)
    if is_constant(size) and size == math.inf:
        _stop_when_unavailable(model, built, runs)
        return
    available = availability(model, built)
    shares = [1.0 if run.began else available[run.point] for run in runs]
    for run, share in zip(runs, shares, strict=True):
        if is_constant(size):
            most = share * size * run.together
            run.scope.require("within_size", run.key, (*source, "max"), run.flow, "<=", most)
        else:
            # It holds for an idle process too. Starts that are counted are of one batch at most.
            most = share * size * (1 if run.scope is model.top else run.together)
            run.scope.outside.require("within_size", run.key, source, run.flow, "<=", most)
    curves = _curves(variant)
    if (
        not is_constant(size)
        and model.wants_low_cost
        and all(curve.never_falls for curve in curves)
        and not _is_named(model, name)
    ):
        least = max([built.size.min, *(curve.span[0] for curve in curves)])
        model.ceilings.append(Ceiling(size, least, [run.flow for run in runs], shares))


def availability(model: Model, built: Built) -> list[Expr]:
    return model.given("availability", built.origins.get(("availability",), ()), built.availability)


def _stop_when_unavailable(model: Model, built: Built, runs: list[Run]) -> None:
    """With no limit on the size, any availability will do but none."""
    shares = built.availability
    stops = tuple(float(share == 0) for share in shares) if isinstance(shares, tuple) else float(shares == 0)
    if stops == 0 or (isinstance(stops, tuple) and not any(stops)):
        return
    source = built.origins["availability",]
    stopped = model.given("stopped", source, stops)
    for run in runs:
        if stopped[run.point] and not run.began:
            run.scope.outside.require("available", run.key, source, stopped[run.point] * run.flow, "<=", 0)


def _source(built: Built, name: str) -> Path:
    return built.origins.get(("size",), ("processes", name, "size"))


def _is_named(model: Model, process: str) -> bool:
    return (process, "size") in model.named_sizes


def _curves(variant: Variant) -> list[Capital]:
    """Those of the options taken so far, and of any that may be added."""
    added = [body for add_on in (*variant.add_ons, *variant.timed) for _, _, body in add_on.options()]
    added += [inner for body in added for _, _, inner in options_under(body, (), ())]
    costs = [*(cost for _, cost in variant.built.costs), *(body.cost for body in added)]
    return [cost.capital for cost in costs if cost.capital and cost.capital.is_curve]
