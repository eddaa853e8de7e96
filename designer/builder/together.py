"""A model for each scenario, side by side, with what is built held equal across them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from pyomo.core import ConcreteModel

from designer.builder.algebra import Writer
from designer.builder.model import build
from designer.builder.plant import Ceiling, Model
from designer.builder.scope import Expr, Key, Scope, is_constant, total
from designer.design.each_time import lasting_decisions
from designer.design.grouping import grouped
from designer.design.problems import DesignError, Problem
from designer.design.schema import Design

_SOURCE = ("scenarios",)


def build_together(
    designs: Sequence[Design], probabilities: Sequence[float], alpha: float, weight: float
) -> tuple[Model, list[Model]]:
    """The whole, which has only its rows, goal and ceilings, and the scenarios' own models within it."""
    parts = [build(design, tighten=True, every_option=True) for design in designs]
    whole = Model(designs[0], True, Scope(ConcreteModel(name="hedge")), parts[0].timeline, Writer)
    whole.variables = parts[0].variables
    for number, part in enumerate(parts):
        part.pyomo.goal.deactivate()
        whole.pyomo.add_component(f"scenario_{number}", part.pyomo)
        whole.top.labels.update(part.top.labels)
        whole.stages += part.stages
    _share(whole, parts)
    whole.ceilings = list(_ceilings(whole, parts))
    _aim(whole, [part.pyomo.goal.expr for part in parts], probabilities, alpha, weight)
    return whole, parts


def _commitments(model: Model) -> Iterator[tuple[Key, list[Expr]]]:
    """All that is settled before the scenario is known. Each is the sum of a term for each way to build."""
    for decision in lasting_decisions(model.design):
        yield ("taken", *decision), model.indicators.get(decision, [])
    for name, variable in model.variables.items():
        yield ("variable", name), [variable]
    for name, units in model.equipment.items():
        yield from ((("count", name, count), [on]) for count, on in units.counts.items())
        yield ("size", name), list(units.sizes.values())
    for name in model.design.processes:
        yield ("size", name), _variables(model.sizes.get(name, []))
    for name, flows in model.materials.items():
        yield ("size", name), _variables([flows.size])
    for (name, point), runs in model.runs_at.items() if model.design.kind == "planning" else ():
        yield ("added", name, point), [run.added for run in runs]
        yield ("expands", name, point), [run.expands for run in runs]


def _variables(terms: Sequence[Expr]) -> list[Expr]:
    return [each for each in terms if each is not None and not is_constant(each) and each.is_variable_type()]


def _share(whole: Model, parts: Sequence[Model]) -> None:
    first: dict[Key, list[Expr]] = {}
    for number, part in enumerate(parts):
        for key, terms in _commitments(part):
            if (theirs := first.setdefault(key, terms)) is terms:
                continue
            if _names(whole, terms) == _names(whole, theirs):
                pairs = list(zip(terms, theirs, strict=True))
            elif key[0] != "size":
                pairs = [(total(terms), total(theirs))]
            else:
                message = (
                    f"The size of {key[1]} has a cost in some scenarios and none in others, so they cannot "
                    "share it. Give it a cost in all, however small."
                )
                raise DesignError(Problem(message, _SOURCE))
            for mine, other in pairs:
                whole.top.require("shared", (number, *key), _SOURCE, mine, "=", other)


def _names(whole: Model, terms: Sequence[Expr]) -> list[Any]:
    return [whole.top.labels[id(each)][0] if id(each) in whole.top.labels else None for each in terms]


def _ceilings(whole: Model, parts: Sequence[Model]) -> Iterator[Ceiling]:
    """A shared size may have to hold what any scenario puts in it."""
    alike = grouped(
        (whole.top.labels[id(each.variable)][0], each) for part in parts for each in part.ceilings
    )
    for ceilings in alike.values():
        if len(ceilings) == len(parts) and len({each.grain for each in ceilings}) == 1:
            yield replace(
                ceilings[0],
                least=max(each.least for each in ceilings),
                holds=[held for each in ceilings for held in each.holds],
                shares=[share for each in ceilings for share in each.shares],
            )


def _aim(
    whole: Model, goals: list[Expr], probabilities: Sequence[float], alpha: float, weight: float
) -> None:
    """The tail's mean is written as Rockafellar and Uryasev do: a threshold, and the mean excess over it."""
    top, maximize = whole.top, bool(whole.design.goal.maximize)
    aim = total(p * goal for p, goal in zip(probabilities, goals, strict=True))
    if weight:
        worse = -1 if maximize else 1
        threshold = top.variable("threshold", (), ("goal",), lower=-math.inf)
        excesses = []
        for number, (p, goal) in enumerate(zip(probabilities, goals, strict=True)):
            excess = top.variable("excess", (number,), ("goal",))
            top.require("beyond_threshold", (number,), ("goal",), excess, ">=", worse * (goal - threshold))
            excesses.append(p / (1 - alpha) * excess)
        aim = aim + weight * (threshold + worse * total(excesses))
    top.aim(aim, maximize)
