"""What stops a design with mixtures from being solved."""

from collections.abc import Iterator

from designer.design.checks.parts import all_bodies, blocker
from designer.design.measures import is_molar
from designer.design.messages import item_name, listed, setting_name
from designer.design.mixtures.grades import grades_in
from designer.design.mixtures.reach import Way, all_ways, mixtures_in, sources
from designer.design.mixtures.recipes import Recipe, left_over, recipe_of, shares_of
from designer.design.problems import Path, Problem, dotted
from designer.design.schema import Design

_FEED = "Give a feed a composition"


def blockers(design: Design) -> Iterator[Problem]:
    found = list(_splits_out_of_place(design))
    has_splits = any(each.split for _, body in all_bodies(design) for each in body.outputs.values())
    if design.components or has_splits:
        found += _materials(design)
        for way in (way for ways in all_ways(design).values() for way in ways):
            found += _way(design, way, recipe_of(design, way.built, mixtures_in(design)))
    # The same fault comes up in each way of building a process.
    yield from {(problem.path, problem.message): problem for problem in found}.values()
    if design.kind == "schedule" and design.components and not found:
        yield from _open_compositions(design)


def _splits_out_of_place(design: Design) -> Iterator[Problem]:
    for path, body in all_bodies(design):
        for name in (name for name, stream in body.inputs.items() if stream.split):
            message = f"{item_name(path)} has a split on its input {name}, but only outputs have one."
            yield blocker(message, (*path, "inputs", name, "split"))
        for name in (
            name for name, stream in body.outputs.items() if stream.split and stream.ratio is not None
        ):
            message = f"{item_name(path)}'s output {name} has both a ratio and a split. Clear one of them."
            yield blocker(message, (*path, "outputs", name, "split"))
        if body.yields and not any(body.yields.values()):
            yield blocker(f"The yields of {item_name(path)} are all 0.", (*path, "yields"))


def _materials(design: Design) -> Iterator[Problem]:
    mixtures = mixtures_in(design)
    supplied = {source.material for source in sources(design)} | {pipe.target for pipe in design.pipes}
    supplied |= {name for _, body in all_bodies(design) for name in body.outputs}
    for source in (each for each in sources(design) if not each.composition):
        name = source.material
        if source.shares:
            yield blocker(f"The shares in {setting_name(source.path)} are all 0.", source.path)
        elif name in mixtures:
            message = f"{name} is a mixture, so {source.what} needs a composition."
            yield blocker(f"{message} Fill in {dotted(source.path[2:])}.", source.path)
    for index, pipe in enumerate(design.pipes):
        if pipe.target in mixtures and pipe.source not in mixtures:
            message = (
                f"{pipe.target} is a mixture, but a pipe brings it {pipe.source}, which has no composition."
            )
            yield blocker(f"{message} Give {pipe.source} one.", ("pipes", index))
    for name, material in design.materials.items():
        if name in mixtures and material.unit not in ("", design.units.amount):
            message = (
                f"{name} is a mixture, so it is measured in the design's unit of amount. Clear its unit."
            )
            yield blocker(message, ("materials", name, "unit"))
        for key in ("composition", "component_prices") if name in supplied and name not in mixtures else ():
            if getattr(material.sell, key, None):
                message = f"{name} has sell.{key}, but no component reaches it. {_FEED}, or clear this."
                yield blocker(message, ("materials", name, "sell", key))


def _way(design: Design, way: Way, recipe: Recipe | None) -> Iterator[Problem]:
    built, mixtures = way.built, mixtures_in(design)
    for name, stream in built.outputs.items():
        path = built.origins["outputs", name]
        if stream.ratio and name in mixtures and not stream.split:
            message = (
                f"{name} is a mixture, but {item_name(path)} makes it by a ratio, which gives no composition."
            )
            yield blocker(f"{message} Clear the ratio, or make another material.", path)
        elif stream.ratio is None and recipe is None and (stream.split or name in mixtures):
            what = f"to split to {name}" if stream.split else f"to make the mixture {name} of"
            yield _takes_no_mixture(way, what, path)
    if recipe is not None:
        yield from _molar_masses(design, way, recipe)
        yield from _outlets(way, recipe)
        return
    for name in built.reactions:
        yield _takes_no_mixture(way, f"for its reaction {name}", built.origins["reactions", name])
    if built.yields:
        yield _takes_no_mixture(way, "for its yields", built.origins["yields",])


def _as_built(way: Way) -> str:
    options = [decision[-1] for decision in way.taken[1:]]
    return f"{way.process} with {listed(options)}" if options else way.process


def _takes_no_mixture(way: Way, what: str, path: Path) -> Problem:
    return blocker(f"{_as_built(way)} takes no mixture {what}. {_FEED}, and lead it there.", path)


def _molar_masses(design: Design, way: Way, recipe: Recipe) -> Iterator[Problem]:
    if is_molar(design.units.amount):
        needed = [*recipe.masses, *recipe.yields]
        why = f"{way.process}'s yields are by mass, and amounts are moles"
    else:
        needed = [name for step in recipe.steps for name in step.made]
        why = f"it reacts in {way.process}, and amounts are masses"
    for name in needed:
        if not (design.components[name].formula or design.components[name].molar_mass):
            other = (
                "" if is_molar(design.units.amount) else " Or count moles: set the unit of amount to kmol."
            )
            yield blocker(f"{name} needs a formula or a molar mass, as {why}.{other}", ("components", name))


def _outlets(way: Way, recipe: Recipe) -> Iterator[Problem]:
    outputs, origins = way.built.outputs, way.built.origins
    rests = [name for name, outlet in recipe.outlets.items() if outlet.is_rest]
    splits = {name: split for name in recipe.outlets if (split := outputs[name].split)}
    if not recipe.outlets:
        yield blocker(
            f"{_as_built(way)} takes the mixture {recipe.inputs[0]}, and nothing is lost, so it needs an "
            "output with no ratio. Clear an output's ratio, or add one that is sold at a price of 0.",
            origins["inputs", recipe.inputs[0]],
        )
        return
    if len(rests) > 1:
        message = f"{_as_built(way)}'s outputs {listed(rests)} have no split, and only one can take the rest."
        yield blocker(f"{message} Give the others a split.", origins["outputs", rests[0]])
    named = (name for split in splits.values() for name in split.by_component)
    for component in dict.fromkeys([*recipe.leaving, *named]) if splits else ():
        shares = [shares_of(split, component) for split in splits.values()]
        path = (*max((origins["outputs", name] for name in reversed(splits)), key=len), "split")
        subject = f"The splits of {item_name(path)}"
        whose = f" of its {component}" if any(each.by_component for each in splits.values()) else ""
        if (left := left_over(each.least for each in shares)) < 0:
            yield blocker(f"{subject} add up to {1 - left:.12g}{whose}, which is more than 1.", path)
        elif (
            not rests
            and component in recipe.leaving
            and (left := left_over(each.most for each in shares)) > 0
        ):
            message = f"{subject} add up to only {1 - left:.12g}{whose}, and nothing is lost."
            yield blocker(f"{message} Make them 1, or leave one output with no split to take the rest.", path)


def _open_compositions(design: Design) -> Iterator[Problem]:
    """Only the first is named, as those that it feeds follow from it."""
    for name in grades_in(design).free[:1]:
        yield blocker(
            f"In a schedule, a composition must follow from the choices alone, and that of {name} depends on "
            "the flows. Fix the ratios, conversions and splits that make it, and let no unlike supplies "
            "meet in it.",
            ("materials", name),
        )
