"""A design beside its named scenarios."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from designer.design.edits import with_scenario
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.result import Result
from designer.solving.settings import Settings
from designer.studies.naming import Naming, namer
from designer.studies.pools.base import Pool
from designer.studies.pools.tasks import Task, failed

BASE = "As drawn"


@dataclass(frozen=True)
class Row:
    """One line of a comparison, with a cell for each run."""

    group: str
    label: str
    cells: tuple[float | bool | None, ...]

    @property
    def differs(self) -> bool:
        return len({f"{cell:.5g}" if isinstance(cell, float) else cell for cell in self.cells}) > 1


def run_scenarios(
    design: Design, names: Sequence[str] | None, settings: Settings, pool: Pool
) -> dict[str, Result]:
    """The design as drawn comes first. Reports the runs so far after each."""
    names = list(design.scenarios if names is None else names)
    if not names:
        raise DesignError("The design has no scenarios to compare.")
    base = BASE
    while base in names:
        base += "'"
    tasks, results = {base: Task(design, settings)}, dict[str, Result]()
    for name in names:
        try:
            tasks[name] = Task(with_scenario(design, name), settings)
        except DesignError as error:
            if name not in design.scenarios:
                raise
            results[name] = failed(error)

    def so_far() -> dict[str, Result]:
        return {name: results[name] for name in (base, *names) if name in results}

    for index, result in pool.each(list(tasks.values())):
        results[list(tasks)[index]] = result
        pool.watch.report(so_far())
    return so_far()


def side_by_side(design: Design, results: Sequence[Result]) -> list[Row]:
    """Decisions, sizes, totals and variables. A run with no design has empty cells."""
    name = namer(design)
    facts = [_facts(result, name) if result.has_design else None for result in results]
    keys = dict.fromkeys(key for each in facts for key in each or ())
    own = {each: material.unit for each, material in design.materials.items() if material.unit}
    units = own | {name((each, "storage")): unit for each, unit in own.items()}
    groups = ["Taken", "Size", "Units", "Bought", "Throughput", "Sold", "Variable"]
    absent: dict[str, float | bool | None] = {"Taken": False, "Size": None}
    return [
        Row(
            group,
            f"{label} ({units[label]})" if label in units and group in ("Size", "Bought", "Sold") else label,
            tuple(
                None if each is None else each.get((group, label), absent.get(group, 0.0)) for each in facts
            ),
        )
        for group, label in sorted(keys, key=lambda key: groups.index(key[0]))
    ]


def _facts(result: Result, named: Naming) -> Mapping[tuple[str, str], float | bool]:
    facts: dict[tuple[str, str], float | None] = {}
    for name, material in result.materials.items():
        facts["Size", named((name, "storage"))] = material.size
        facts["Bought", name], facts["Sold", name] = sum(material.bought), sum(material.sold)
    for name, units in result.equipment.items():
        facts["Size", name], facts["Units", name] = units.size, float(units.count)
    for name, process in result.processes.items():
        facts["Size", name] = max(process.capacity, default=None)
        facts["Throughput", name] = sum(process.flow)
    taken = {("Taken", named(decision)): True for decision in result.decisions}
    variables = {("Variable", name): value for name, value in result.variables.items()}
    return taken | {key: value for key, value in facts.items() if value} | variables
