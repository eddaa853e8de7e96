"""That the answers of several scenarios are answers of one plant."""

from collections.abc import Iterator, Sequence

from designer.design.each_time import lasting_decisions
from designer.design.problems import Problem, dotted
from designer.design.schema import Design
from designer.result import Result
from designer.solving.verify.audit import slack


def differences(design: Design, results: Sequence[Result]) -> list[Problem]:
    first: dict[str, float] = {}
    return [
        Problem(f"The scenarios differ in {what}: {first[what]:g} against {value:g}.", ("scenarios",))
        for result in results
        for what, value in _plant(design, result)
        if abs(first.setdefault(what, value) - value) > slack(first[what], value)
    ]


def _plant(design: Design, result: Result) -> Iterator[tuple[str, float]]:
    taken = set(result.decisions)
    yield from ((f"taking {dotted(each)}", each in taken) for each in lasting_decisions(design))
    yield from result.variables.items()
    yield from ((f"the size of {name}", size) for name, size in result.sizes.items())
    for name, units in result.equipment.items():
        yield f"the number of {name}", units.count
        yield f"the size of {name}", units.size or 0.0
    for name, flows in result.materials.items():
        yield f"the size of {name}", flows.size or 0.0
    for name, process in result.processes.items():
        for period, added in enumerate(process.added, 1):
            yield f"what {name} adds in period {period}", added
