"""A process while it runs: its streams, limits, costs and equations."""

from collections.abc import Iterable

from designer.builder.own_variables import add_own_variables
from designer.builder.plant import Bank, Model, Run
from designer.builder.pools import add_pool
from designer.builder.scope import Expr, Key, Scope, is_constant, total
from designer.design.heat import only_exchanges_heat
from designer.design.hierarchy import Built
from designer.design.mixtures.recipes import recipe_of
from designer.design.problems import Path


def add_run(
    model: Model,
    scope: Scope,
    built: Built,
    key: Key,
    point: int,
    count: Expr = 1,
    bank: Bank | None = None,
    steps: Expr = 1,
    began: float = 0.0,
) -> Run:
    """`count` is the number of runs while the scope holds, or an integer variable that the scope owns."""
    process = str(key[0])
    flow_source = built.origins.get(("flow",), ("processes", process, "flow"))
    flow = scope.variable("flow", key, (*flow_source, "max"))
    least = model.given_at("least_flow", flow_source, built.flow.min, point, *_within(flow_source))
    most = model.given_at("most_flow", flow_source, built.flow.max, point, *_within(flow_source))
    scope.require_within("flow", key, flow_source, flow, least, most, count)

    run = Run(
        process,
        built,
        key,
        scope,
        point,
        count * scope.on if is_constant(count) else count,
        flow,
        {},
        {},
        bank,
        steps,
        count,
        began=began,
        span=model.timeline.step if built.continuous else 1,
    )
    for side, material, stream in built.streams():
        source, stream_key = built.origins[side, material], (*key, material)
        kind = side.removesuffix("s")
        ratio = None
        if stream.ratio is None:
            amount = scope.variable(kind, stream_key, (*source, "max"))
        else:
            ratio = model.given_at(f"{kind}_ratio", source, stream.ratio, point, *_within(source), material)
            amount = scope.define(kind, stream_key, ratio * flow)
        if side == "inputs":
            run.ratios[material] = ratio
        scope.require_within(kind, stream_key, source, amount, stream.min, stream.max, count)
        getattr(run, side)[material] = amount
        model.pay(run.weight * stream.cost, amount, point)
    has_ratio = any(stream.ratio is not None for _, _, stream in built.streams())
    if recipe := recipe_of(model.design, built, model.grades.reach):
        if loose := [run.inputs[name] for name, stream in built.inputs.items() if stream.ratio is None]:
            scope.require("flow_is_inputs", key, ("processes", process), flow, "=", total(loose))
        add_pool(model, run, recipe)
    elif not has_ratio and not only_exchanges_heat(model.design, process, built):
        scope.require("flow_is_inputs", key, ("processes", process), flow, "=", total(run.inputs.values()))
    add_own_variables(run)

    for _, cost in built.costs:
        model.pay(run.weight * cost.per_flow, flow, point)
        model.pay(run.weight * cost.per_run, run.count, point)
    formulas = [((*path, "formula"), cost.formula) for path, cost in built.costs if cost.formula]
    add_algebra(model, scope, run, built.equations, formulas)
    model.runs.append(run)
    if not began:
        model.runs_at[process, point].append(run)
    return run


def _within(source: Path) -> list[str]:
    """The options and the equipment that a setting of a process lies in."""
    within = zip(source[2:-1], source[3:], strict=False)
    return [str(name) for section, name in within if section in ("options", "equipment")]


def add_algebra(
    model: Model,
    scope: Scope,
    run: Run,
    equations: Iterable[tuple[Path, str]],
    formulas: Iterable[tuple[Path, str]],
) -> None:
    def write() -> None:
        for source, text in equations:
            model.writer(model, scope, run.key, source, run.point, run).equation(text)
        for source, text in formulas if run.weight else ():
            cost = model.writer(model, scope, run.key, source, run.point, run).cost(text)
            model.pay(run.weight, cost, run.point)

    if equations or formulas:
        model.deferred.append(write)


def has_algebra(built: Built) -> bool:
    return bool(built.equations or built.variables) or any(cost.formula for _, cost in built.costs)
