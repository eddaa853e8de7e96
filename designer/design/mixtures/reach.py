"""Which materials are mixtures, and which components can reach each."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice

from designer.design import limits
from designer.design.hierarchy import Built, Decision, bodies, options_under
from designer.design.in_use import kept_for_latest
from designer.design.mixtures.recipes import Reach, Recipe, in_order, recipe_of, scaled
from designer.design.problems import Path
from designer.design.schema import Body, Design, ProcessChoice

_Waiting = tuple[tuple[Decision, Path, ProcessChoice], ...]


@dataclass(frozen=True)
class Way:
    """A process with one option of each choice that matters, such as to its streams or its pool."""

    taken: tuple[Decision, ...]
    built: Built

    @property
    def process(self) -> str:
        return self.taken[0][0]


@dataclass(frozen=True)
class Source:
    """What enters a material from outside the plant. `path` is where its composition is, or should be."""

    material: str
    path: Path
    what: str
    shares: Mapping[str, float]

    @property
    def composition(self) -> dict[str, float]:
        return scaled(self.shares)


def sources(design: Design) -> Iterator[Source]:
    for name, material in design.materials.items():
        buy, tank, path = material.buy, material.storage, ("materials", name)
        if buy is not None:
            yield Source(name, (*path, "buy", "composition"), "what is bought", buy.composition)
        for index, delivery in enumerate(material.deliveries):
            place = (*path, "deliveries", index, "composition")
            yield Source(name, place, f"its delivery {index + 1}", delivery.composition)
        if tank is not None and (tank.initial not in (0, "cyclic") or tank.composition):
            yield Source(name, (*path, "storage", "composition"), "its initial stock", tank.composition)


def _bears_on_streams(choice: ProcessChoice) -> bool:
    below = [inner for option in choice.options.values() for _, _, inner in options_under(option, (), ())]
    return any(
        body.inputs or body.outputs or body.yields or body.reactions
        for body in (*choice.options.values(), *below)
    )


def ways_of(
    design: Design, process: str, matters: Callable[[ProcessChoice], bool] = _bears_on_streams
) -> list[Way]:
    """Past the limit on ways, which blocks the design, only the first ones."""

    def grow(way: Way, waiting: _Waiting, decision: Decision, path: Path, body: Body) -> Iterator[Way]:
        way = Way((*way.taken, decision), way.built.with_body(body, path))
        own = (((*decision, name), (*path, "choices", name), each) for name, each in body.choices.items())
        waiting = (*(each for each in own if matters(each[2])), *waiting)
        if not waiting:
            yield way
        for decision, path, choice in waiting[:1]:
            for name, option in choice.options.items():
                yield from grow(way, waiting[1:], (*decision, name), (*path, "options", name), option)

    ways = grow(Way((), Built()), (), (process,), ("processes", process), design.processes[process])
    return list(islice(ways, limits.VARIANTS))


@kept_for_latest
def all_ways(design: Design) -> dict[str, list[Way]]:
    return {name: ways_of(design, name) for name in design.processes}


@kept_for_latest
def mixtures_in(design: Design) -> Reach:
    """The mixtures, in the design's order, each with the components that can reach it.

    An output of a pool is a mixture even while its split leaves it no component.
    """
    if not design.components:
        return {}
    users: dict[str, dict[str, None]] = defaultdict(dict)
    for process in design.processes:
        for material in (name for _, _, body in bodies(design, process) for name in body.inputs):
            users[material][process] = None
    reach: dict[str, tuple[str, ...]] = {}
    arriving = deque(
        (source.material, tuple(source.composition)) for source in sources(design) if source.composition
    )
    while arriving:
        name, components = arriving.popleft()
        if name in reach and set(components) <= set(reach[name]):
            continue
        reach[name] = in_order(design, (*reach.get(name, ()), *components))
        arriving += [(pipe.target, reach[name]) for pipe in design.pipes if pipe.source == name]
        for way in (way for process in users[name] for way in all_ways(design)[process]):
            if recipe := recipe_of(design, way.built, reach):
                arriving += [(output, tuple(outlet.shares)) for output, outlet in recipe.outlets.items()]
    return {name: reach[name] for name in design.materials if name in reach}


@kept_for_latest
def pooling_ways(design: Design) -> list[tuple[Way, Recipe]]:
    reach = mixtures_in(design)
    ways = (way for ways in all_ways(design).values() for way in ways) if reach else ()
    return [(way, recipe) for way in ways if (recipe := recipe_of(design, way.built, reach))]


def mixtures_made(design: Design, built: Built) -> list[str]:
    return [
        name for name, stream in built.outputs.items() if stream.ratio is None and name in mixtures_in(design)
    ]
