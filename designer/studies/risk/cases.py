"""The scenarios of a hedge: the file's own or drawn ones, their mean, and the ranges that suit them all."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from designer.design.checks import require_solvable, size, uncertainty
from designer.design.edits import set_values, setting_path
from designer.design.fields import Range, at
from designer.design.in_use import settings_in
from designer.design.labels import label_of
from designer.design.messages import listed
from designer.design.problems import DesignError, Path, Problem
from designer.design.schema import Design
from designer.design.shape import design_shape
from designer.design.variations import varied
from designer.studies.numbers import is_whole, typed_at
from designer.studies.risk.drawing import drawn

MOST_DRAWS = 2_000
USUAL_DRAWS = 50


@dataclass(frozen=True)
class Case:
    """`design` is the drawn one with the `edits`."""

    name: str
    probability: float
    edits: Mapping[Path, Any]
    design: Design


def cases_of(design: Design, draws: int | None, seed: int) -> tuple[list[Case], list[str]]:
    """With notes on what was assumed. Scenarios are drawn if that is asked, or if the file has none."""
    if draws is None and not design.scenarios and not design.uncertain:
        raise DesignError(
            "There is nothing to hedge against. Add scenarios, or give a number a range or a distribution."
        )
    if draws is None and design.scenarios:
        return _named(design)
    return _drawn(design, USUAL_DRAWS if draws is None else draws, seed), []


def _named(design: Design) -> tuple[list[Case], list[str]]:
    if wrong := [Problem(each.message, each.path) for each in uncertainty.warnings(design)]:
        raise DesignError(wrong)
    weights = {
        name: each.probability for name, each in design.scenarios.items() if each.probability is not None
    }
    notes = []
    if not weights:
        weights = dict.fromkeys(design.scenarios, 1.0)
        notes.append("No scenario has a probability, so all count as equally likely.")
    elif others := [name for name in design.scenarios if name not in weights]:
        notes.append(f"Left out, for want of a probability: {listed(others)}.")
    base, total, cases = _bare(design, len(weights)), math.fsum(weights.values()), []
    for name, weight in weights.items():
        scenario = design.scenarios[name]
        edits: dict[Path, Any] = {setting_path(design, key): value for key, value in scenario.set.items()}
        edits |= {("pins", key): on for key, on in scenario.pins.items()}
        cases.append(Case(name, weight / total, edits, _changed(base, edits, f"In scenario {name}: {{}}")))
    return cases, notes


def _drawn(design: Design, count: int, seed: int) -> list[Case]:
    if not design.uncertain:
        raise DesignError("There is nothing to draw. Give a number a range or a distribution first.")
    if not 2 <= count <= MOST_DRAWS:
        raise DesignError(f"The number of draws must be from 2 to {MOST_DRAWS:,}.")
    columns = {}
    for place, (key, spread) in enumerate(design.uncertain.items()):
        path, values = setting_path(design, key), drawn(spread, count, f"{seed} {place}")
        columns[path] = [round(each) if is_whole(design, path) else float(f"{each:.9g}") for each in values]
    base, cases = _bare(design, count), []
    for index in range(count):
        edits, name = {path: values[index] for path, values in columns.items()}, f"Draw {index + 1}"
        fault = f"In {name.lower()}: {{}} Give the spread a min or a max that rules this out."
        cases.append(Case(name, 1 / count, edits, _changed(base, edits, fault)))
    return cases


def _bare(design: Design, copies: int) -> Design:
    """Without all that a solve does not read, as each scenario's copy is checked and sent to a worker."""
    if too_large := list(size.blockers_of_copies(design, copies)):
        raise DesignError(too_large)
    return set_values(design, dict.fromkeys([("scenarios",), ("uncertain",), ("sliders",), ("layout",)]))


def _changed(base: Design, edits: Mapping[Path, Any], fault: str) -> Design:
    try:
        design = set_values(base, edits)
        require_solvable(design)
    except DesignError as error:
        before, _, after = fault.rpartition("{}")
        raise DesignError(
            [Problem(before + each.message + after, each.path) for each in error.problems]
        ) from None
    return design


def mean_case(cases: Sequence[Case]) -> Case:
    """Each number at its expected value, with every scenario's pins. Raises DesignError if there is none."""
    edits: dict[Path, Any] = {}
    for path, value in {path: value for case in cases for path, value in case.edits.items()}.items():
        if path[0] == "pins":
            edits[path] = value
        else:
            edits |= {each: _mean(cases, each) for each in _written_out(path)}
    return Case("The mean", 1.0, edits, set_values(cases[0].design, edits))


def _written_out(path: Path) -> list[Path]:
    shape = design_shape().at(path)
    return [(*path, key) for key in shape.model.expand(1)] if shape.kind == "record" else [path]


def _mean(cases: Sequence[Case], path: Path) -> float | list[float]:
    values = [typed_at(case.design, path) for case in cases]
    if not all(isinstance(each, int | float | tuple) for each in values):
        raise DesignError(f"The {label_of(path)} is not a number in every scenario.")

    def at_point(point: int) -> float:
        weighted = ((case.probability, at(each, point)) for case, each in zip(cases, values, strict=True))
        return float(f"{sum(p * each for p, each in weighted if p):.14g}")

    if lengths := [len(each) for each in values if isinstance(each, tuple)]:
        return [at_point(point) for point in range(min(lengths))]
    return round(at_point(0)) if is_whole(cases[0].design, path) else at_point(0)


def sharing(cases: Sequence[Case], *others: Design) -> list[Design]:
    """The cases' designs and then the others, with only the sizes, counts and variables that suit all."""
    spans: dict[Path, list[tuple[Range, str]]] = defaultdict(list)
    for case in cases:
        for path, span in _shared_ranges(case.design):
            spans[path].append((span, case.name))
    changes: dict[Path, Any] = {}
    for path, stated in spans.items():
        least, first = max(stated, key=lambda each: each[0].min)
        most, second = min(stated, key=lambda each: each[0].max)
        if least.min > most.max:
            what = path[1] if path[0] == "variables" else f"the {label_of(path)}"
            message = (
                f"All scenarios share {what}, but it is at least {least.min:g} in {first} and at most "
                f"{most.max:g} in {second}. Let their ranges overlap."
            )
            raise DesignError(Problem(message, path))
        if len(stated) < len(cases) or len({(span.min, span.max) for span, _ in stated}) > 1:
            changes[path] = least.model_copy(update={"max": most.max})
    designs = [*(case.design for case in cases), *others]
    return [varied(design, changes) for design in designs] if changes else designs


def _shared_ranges(design: Design) -> Iterator[tuple[Path, Range]]:
    for used in settings_in(design):
        if isinstance(used.value, Range) and (
            used.path[0] == "variables" or used.path[-1] in ("size", "count")
        ):
            yield used.path, used.value
