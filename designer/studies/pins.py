"""What it costs to insist on a decision."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from designer.design.edits import set_values
from designer.design.hierarchy import Decision, decisions
from designer.design.messages import did_you_mean, quoted
from designer.design.parser import ExpressionError, parse_path
from designer.design.problems import DesignError, dotted
from designer.design.schema import Design
from designer.design.syntax import spell
from designer.design.variations import varied
from designer.result import Result
from designer.solving.settings import Settings
from designer.studies.naming import namer
from designer.studies.pools.base import Pool
from designer.studies.pools.tasks import Task, outline


@dataclass(frozen=True)
class PinCosts:
    """`optimum` has no pins, and `pinned` has them all. If there are several, `alone` has each in turn."""

    optimum: Result
    pinned: Result
    alone: Mapping[str, Result]
    maximize: bool

    @property
    def cost(self) -> float | None:
        """How much worse the objective is with the pins. None if either has no design."""
        return self.cost_of(self.pinned)

    def cost_of(self, result: Result) -> float | None:
        if result.objective is None or self.optimum.objective is None:
            return None
        return (result.objective - self.optimum.objective) * (-1 if self.maximize else 1) + 0.0

    def to_data(self) -> dict[str, Any]:
        alone = {name: outline(each) | {"cost": self.cost_of(each)} for name, each in self.alone.items()}
        return {"cost": self.cost, "optimum": outline(self.optimum), "alone": alone}


def with_pins(design: Design, pins: Mapping[str, bool | None]) -> Design:
    """Names are as `taken` lists them, or as a rule spells them. None takes a pin out."""
    keys = {spell(_decision(design, key)): key for key in design.pins}
    spelled = {spell(_decision(design, name)): on for name, on in pins.items()}
    changed = set_values(design, {("pins", keys.get(name, name)): on for name, on in spelled.items()})
    return changed if changed.pins else set_values(changed, {("pins",): None})


def pins_of(design: Design) -> dict[Decision, bool]:
    return {_decision(design, key): on for key, on in design.pins.items()}


def pin_names(design: Design) -> dict[str, str]:
    """Such as "Reactor: tubular off", by the pin's key."""
    name = namer(design)
    return {key: f"{name(_decision(design, key))} {'on' if on else 'off'}" for key, on in design.pins.items()}


def price_pins(design: Design, settings: Settings, pool: Pool, pinned: Result | None = None) -> PinCosts:
    """`pinned` is the design's own result, if that is known."""
    if not design.pins:
        raise DesignError("Nothing is pinned. Pin a process, tank or option on or off first.")
    singles = [{name: on} for name, on in design.pins.items()] if len(design.pins) > 1 else []
    sets = [{}, *singles] if pinned else [{}, *singles, design.pins]
    solved = dict(pool.each([Task(varied(design, {("pins",): pins}), settings) for pins in sets]))
    results = [solved.get(index, Result("no_solution")) for index in range(len(sets))]
    alone = dict(zip(design.pins, results[1 : len(singles) + 1], strict=False))
    return PinCosts(results[0], pinned or results[-1], alone, bool(design.goal.maximize))


def _decision(design: Design, name: str) -> Decision:
    known = decisions(design)
    for decision in known:
        if name in (spell(decision), dotted(decision)):
            return decision
    with suppress(ExpressionError):
        if (decision := parse_path(name)) in known:
            return decision
    hint = did_you_mean(name, map(dotted, known))
    raise DesignError(f"{quoted(name)} is no process, equipment, tank or option that can be pinned.{hint}")
