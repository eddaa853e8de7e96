"""The lowest price at which some design that sells a material pays.

Each design breaks even at a price of its own. The plant is chosen anew just below the lowest such price
so far, until no design pays there. This is Dinkelbach's method for a ratio, and it takes few solves.
"""

import math
import time
from dataclasses import dataclass, fields, replace
from typing import Any

from designer.design.edits import set_values
from designer.design.goal import totals_in_goal
from designer.design.messages import did_you_mean, quoted
from designer.design.problems import DesignError, Path, Problem
from designer.design.schema import Design
from designer.result import Result
from designer.solving.criteria import Sold
from designer.solving.jobs import STOPPED, Watch
from designer.solving.settings import Settings
from designer.solving.verify import appraise
from designer.studies.pools.base import Pool
from designer.studies.pools.tasks import Failed, Task

_MOST_STEPS = 40
_FINEST_STEP = 2e-6
_SOME = 1e-4
"""Of the most that can be sold: the least that counts as a sale, where the plant pays without any."""


@dataclass(frozen=True)
class BreakEven(Result):
    """The result of the design with the `edits`: the `price`, and the goal of npv or profit, which is 0."""

    price: float | None = None
    material: str = ""
    edits: tuple[tuple[Path, Any], ...] = ()

    def to_data(self) -> dict[str, Any]:
        """What `designer break-even --json` prints."""
        data = Result(**{each.name: getattr(self, each.name) for each in fields(Result)}).to_data()
        return {"price": self.price, "material": self.material} | data


@dataclass(frozen=True)
class _Selling:
    """The design that gains most and loses nothing; with `any_sale`, one that sells much."""

    material: str
    least: float = 0.0
    most: float = math.inf
    any_sale: bool = False

    def __call__(self, design: Design, settings: Settings, watch: Watch) -> Result:
        from designer.solving.steering import Steering

        steering = Steering(
            design, Sold(self.material), replace(settings, gap=0.5) if self.any_sale else settings, watch
        )
        least = (-math.inf, self.least or -math.inf)
        if not self.any_sale:
            found = steering.solve((1, 0), (0.0, self.most), least)
        elif (found := steering.solve((0, -1))).status == "unbounded":
            found = steering.solve((0, 1), least=(-math.inf, 1.0))
        return (
            found.spot.result
            if found.spot
            else Result(found.status, growing=found.growing, notes=found.notes)
        )


def sold_materials(design: Design) -> list[str]:
    return [name for name, material in design.materials.items() if material.sell is not None]


def find_break_even(design: Design, material: str, settings: Settings, pool: Pool) -> BreakEven:
    """Reports the lowest price so far after each solve."""
    if material not in design.materials:
        raise DesignError(
            f"There is no material {quoted(material)}.{did_you_mean(material, design.materials)}"
        )
    if design.materials[material].sell is None:
        message = f"{material} is not sold, so it has no price to break even at. Let it be sold first."
        raise DesignError(Problem(message, ("materials", material)))
    return _Search(design, material, settings, pool).run()


class _Search:
    def __init__(self, design: Design, material: str, settings: Settings, pool: Pool) -> None:
        self.design, self.material, self.settings, self.pool = design, material, settings, pool
        self.goal = "npv" if design.economics else "profit"
        self.step = max(settings.gap / 10, _FINEST_STEP)
        self.started = time.monotonic()
        if not totals_in_goal(self._at(0.0)):
            raise DesignError(
                f"The design has its own {quoted(self.goal)}, which hides the plant's. Rename it."
            )

    def run(self) -> BreakEven:
        first = self._solve(0.0, _Selling(self.material, any_sale=True))
        if first.status == "infeasible":
            first = self.pool.solve(Task(self.design, self.settings, explain=True))
            return self._none(Result("infeasible", conflict=first.conflict, notes=first.notes))
        if not first.has_design:
            return self._none(first)
        if not self._sold(first):
            cause = f"No design can sell any {self.material}, at any price."
            return self._none(
                Result("infeasible", notes=(cause,))
                if first.status == "optimal"
                else Result("no_solution", notes=first.notes)
            )
        return self._descend(self._breaking_even(first))

    def _descend(self, best: BreakEven) -> BreakEven:
        asked, reach, was_held = _Selling(self.material), self._sold(best), False
        for _ in range(_MOST_STEPS):
            self.pool.watch.report(best)
            price = best.price or 0.0
            found = self._solve(price - self.step * abs(price), asked)
            lower = self._breaking_even(found) if found.has_design and self._sold(found) else None
            if lower is not None and (lower.price or 0.0) < price - self.step / 2 * abs(price):
                best = lower
            elif found.status == "unbounded" and not was_held:
                # If costs are in proportion, the price is the same at any scale.
                asked, was_held = replace(asked, most=reach), True
            elif found.status == "unbounded":
                cause = "The larger the plant, the lower the price, so there is no lowest."
                return self._none(replace(found, notes=(cause, *found.notes)))
            elif found.status not in ("optimal", "infeasible"):
                return replace(best, notes=(*found.notes, "A design may break even at a lower price."))
            elif lower is None and _pays(found) and not asked.least:
                asked = replace(asked, least=_SOME * self._sold(best))
            elif asked.most < math.inf:
                asked = replace(asked, most=math.inf)
            elif asked.least and self._sold(best) <= 1.001 * asked.least:
                cause = (
                    f"The plant pays without selling any {self.material}, and could sell a trace at "
                    "any price. Give the sale a min to find the price for that amount."
                )
                return self._none(Result("unbounded", notes=(cause,)))
            else:
                return replace(best, status="optimal", gap=self.step, seconds=time.monotonic() - self.started)
        return replace(best, notes=("The price was still falling when the search ended.",))

    def _edits(self, price: float) -> dict[Path, Any]:
        return {("materials", self.material, "sell", "price"): price, ("goal",): {"maximize": self.goal}}

    def _at(self, price: float) -> Design:
        return set_values(self.design, self._edits(price))

    def _solve(self, price: float, asked: _Selling) -> Result:
        if self.pool.is_stopped():
            return Result("no_solution", notes=(STOPPED,))
        found = self.pool.solve(Task(self._at(price), self.settings, work=asked, solves=2))
        if isinstance(found, Failed) and found.is_refused:
            raise DesignError(found.notes[0])
        return found

    def _sold(self, result: Result) -> float:
        return Sold(self.material).value(self.design, result)

    def _breaking_even(self, result: Result) -> BreakEven:
        """What one design gains is a straight line in the price."""
        free = appraise(self._at(0.0), result)
        probe = max((abs(share.amount) for share in free.breakdown), default=1.0) / self._sold(result)
        rise = (appraise(self._at(probe), result).objective or 0.0) - (free.objective or 0.0)
        if rise <= 0:
            raise DesignError(
                f"The price of {self.material} makes no difference, as tax takes all that it earns."
            )
        price = float(f"{-probe * (free.objective or 0.0) / rise:.12g}") + 0.0
        found = replace(
            appraise(self._at(price), result), status="feasible", objective=0.0, bound=None, gap=None
        )
        found = replace(found, seconds=time.monotonic() - self.started)
        return BreakEven(
            **vars(found), price=price, material=self.material, edits=tuple(self._edits(price).items())
        )

    def _none(self, result: Result) -> BreakEven:
        told = {key: getattr(result, key) for key in ("notes", "conflict", "growing")}
        return BreakEven(
            result.status, seconds=time.monotonic() - self.started, material=self.material, **told
        )


def _pays(result: Result) -> bool:
    return (result.objective or 0.0) > 1e-6 * max(
        (abs(share.amount) for share in result.breakdown), default=0.0
    )
