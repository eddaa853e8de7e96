"""Big-M with cuts, each of which separates its relaxed optimum from the nearest point of the hull.

Nonlinear rows take part through their linear envelopes, so the cuts are valid whether or not they are convex.
"""

import math
import time

from designer.engines.dispatch import run
from designer.engines.highs import RepeatedLP
from designer.methods import big_m, hull
from designer.methods.envelopes import Envelope
from designer.program.model import Program, Row
from designer.program.outcome import Control

MOST_CUTS = 30

_MOST_ENTRIES = 20_000
_SHARE_OF_TIME = 0.3
_NEGLIGIBLE = 1e-6


def with_cuts(
    program: Program, tighter: Program, shared: int, control: Control
) -> tuple[Program, list[float]]:
    """The big-M model of `program` with cuts from the hull of `tighter`, and its bound after each cut.

    The two are the same problem in their first `shared` columns.
    """
    flat = big_m.reformulate(program, control)
    relaxation = Envelope(flat, control).linear.relaxed()
    separator = _Separator(hull.reformulate(Envelope(tighter, control).linear, control), shared)
    enough = time.monotonic() + _SHARE_OF_TIME * control.seconds_left()
    # Cuts are dense, so a large model can afford only a few.
    most_cuts = min(MOST_CUTS, 1 + _MOST_ENTRIES // (shared + 1))
    bounds: list[float] = []
    while (relaxed := run(relaxation, control.for_subproblem())).bound is not None and relaxed.values:
        bounds.append(relaxed.bound)
        control.on_bound(relaxed.bound)
        if len(bounds) > most_cuts or control.is_over() or time.monotonic() > enough:
            break
        if separator.is_reached(relaxed.bound) or (cut := separator.cut_off(relaxed.values)) is None:
            break
        relaxation.rows.append(cut)
        flat.rows.append(cut)
    return flat, bounds


class _Separator:
    """The distance to the hull, in the 1-norm, as a linear program whose duals give the cut's direction."""

    def __init__(self, flat_hull: Program, shared: int) -> None:
        self._hull = RepeatedLP(flat_hull)
        self._best = self._hull.solve().bound
        nearest = flat_hull.copy(objective={}, offset=0.0, maximize=False)
        self._targets = []
        for column in range(shared):
            target = nearest.add_column("target", 0.0, 0.0)
            above, below = (nearest.add_column(name, 0.0, math.inf) for name in ("above", "below"))
            nearest.rows.append(Row({column: 1.0, above: 1.0, below: -1.0, target: -1.0}, 0.0, 0.0))
            nearest.objective |= {above: 1.0, below: 1.0}
            self._targets.append(target)
        self._nearest = RepeatedLP(nearest)

    def is_reached(self, bound: float) -> bool:
        """No cut can take the bound beyond the hull's own."""
        return self._best is not None and math.isclose(bound, self._best, rel_tol=1e-6, abs_tol=_NEGLIGIBLE)

    def cut_off(self, point: list[float]) -> Row | None:
        for target, value in zip(self._targets, point, strict=False):
            self._nearest.set_bounds(target, value, value)
        if (duals := self._nearest.solve().column_duals) is None:
            return None
        slopes = (duals[target] for target in self._targets)
        direction = {column: slope for column, slope in enumerate(slopes) if abs(slope) > _NEGLIGIBLE}
        # The limit comes from the hull itself, so rounding in the duals cannot make the cut invalid.
        limit = self._hull.optimise(direction, maximize=True).bound
        reach = sum(slope * point[column] for column, slope in direction.items())
        if limit is None or reach - limit < _NEGLIGIBLE * (1 + abs(limit)):
            return None
        return Row(direction, upper=limit + 1e-9 * (1 + abs(limit)), name="cut")
