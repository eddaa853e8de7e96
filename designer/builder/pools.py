"""A run's pool: its mixture inputs together, then its yields, its reactions and its splits."""

from designer.builder.plant import Model, Run
from designer.builder.portions import (
    Portion,
    choose_grade,
    joined,
    portion_of,
    require_fraction,
    require_grade,
)
from designer.builder.scope import Expr, Key, is_constant, total
from designer.design.mixtures.recipes import Recipe, Shares, Step
from designer.design.problems import Path

Pool = dict[str, Expr]


def add_pool(model: Model, run: Run, recipe: Recipe) -> None:
    for name in recipe.inputs:
        source = (*run.built.origins["inputs", name], "max")
        run.taken[name] = portion_of(
            model.grades, name, run.scope, "input_part", (*run.key, name), source, run.inputs[name]
        )
    pool = dict(joined(list(run.taken.values())).parts)
    if recipe.yields:
        mass = total(recipe.masses[name] * amount for name, amount in pool.items())
        pool = {name: share * mass for name, share in recipe.yields.items()}
    for step in recipe.steps:
        pool |= _react(run, step, pool)
    _split(run, recipe, pool)
    _keep_even(model, run, recipe, pool)


def _react(run: Run, step: Step, pool: Pool) -> Pool:
    scope, key, source = run.scope, (*run.key, step.name), run.built.origins["reactions", step.name]
    extent = run.extents[step.name] = scope.variable("extent", key, _flow_limit(run))
    used, present = -step.made[step.of] * extent, pool.get(step.of, 0)
    run.converted[step.name] = used, present
    _require_share(run, "conversion", key, (*source, "conversion"), used, step.conversion, present)
    after = {}
    for name, made in step.made.items():
        if made > 0:
            after[name] = pool.get(name, 0) + made * extent
        elif name == step.of and step.conversion.is_fixed:
            after[name] = (1 - step.conversion.most) * present if step.conversion.most < 1 else 0
        else:
            after[name] = scope.variable("unreacted", (*key, name), _flow_limit(run))
            scope.require("reacts", (*key, name), source, after[name], "=", pool.get(name, 0) + made * extent)
    return after


def _split(run: Run, recipe: Recipe, pool: Pool) -> None:
    scope, present = run.scope, [name for name in recipe.leaving if not is_constant(pool.get(name, 0))]
    for material, outlet in recipe.outlets.items():
        key, source, parts = (*run.key, material), run.built.origins["outputs", material], {}
        for name in filter(outlet.shares.__contains__, present):
            share = outlet.shares[name]
            if share.is_fixed:
                parts[name] = scope.define("output_part", (*key, name), share.most * pool[name])
            else:
                parts[name] = scope.variable("output_part", (*key, name), (*source, "max"))
                if not outlet.is_rest:
                    _require_share(
                        run, "split", (*key, name), (*source, "split"), parts[name], share, pool[name]
                    )
        scope.require("parts_add_up", key, source, run.outputs[material], "=", total(parts.values()))
        run.made[material] = Portion(run.outputs[material], parts)
    for name in present:
        shares = [outlet.shares[name] for outlet in recipe.outlets.values() if name in outlet.shares]
        if not all(share.is_fixed for share in shares):
            open_outlets = [
                each
                for each, outlet in recipe.outlets.items()
                if not outlet.shares.get(name, Shares(0, 0)).is_fixed
            ]
            left = 1 - sum(share.most for share in shares if share.is_fixed)
            shared_out = total(run.made[each][name] for each in open_outlets)
            source = ("processes", run.process, "outputs")
            scope.require("nothing_lost", (*run.key, name), source, shared_out, "=", left * pool[name])


def _keep_even(model: Model, run: Run, recipe: Recipe, pool: Pool) -> None:
    """An output whose one share is left to the solver has the composition of the pool."""
    outlets = {
        material: share
        for material, outlet in recipe.outlets.items()
        if outlet.is_even and not outlet.is_rest and len(run.made[material].parts) > 1
        for share in set(outlet.shares.values())
        if not share.is_fixed
    }
    if not outlets:
        return
    sources = {material: (*run.built.origins["outputs", material], "split") for material in outlets}
    known = model.grades.after_reactions(run.built, recipe)
    if known is None:
        # These rows hold for an idle process too, as 0 = 0, so they stay outside the disjunctions.
        whole, outside = Portion(total(each.amount for each in run.made.values()), pool), run.scope.outside
        for material, share in outlets.items():
            key = (*run.key, material)
            fraction = outside.variable("fraction", key, sources[material], *share)
            require_fraction(outside, key, sources[material], run.made[material], fraction, whole)
        return
    terms = choose_grade(run.scope, run.key, ("processes", run.process, "outputs"), known)
    for term, grade in zip(terms, known, strict=False):
        for material in outlets:
            require_grade(term, (*run.key, material), sources[material], run.made[material], grade)


def _require_share(
    run: Run, kind: str, key: Key, source: Path, part: Expr, share: Shares, whole: Expr
) -> None:
    if share.is_fixed:
        run.scope.require(kind, key, source, part, "=", share.most * whole)
        return
    if share.least:
        run.scope.require(f"{kind}_min", key, (*source, "min"), part, ">=", share.least * whole)
    if share.most < 1:
        run.scope.require(f"{kind}_max", key, (*source, "max"), part, "<=", share.most * whole)


def _flow_limit(run: Run) -> Path:
    return (*run.built.origins.get(("flow",), ("processes", run.process, "flow")), "max")
