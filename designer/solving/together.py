"""One plant for several scenarios. Each scenario's operation is checked against its own design."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from designer.builder.plant import Model
from designer.builder.together import build_together
from designer.design.each_time import lasting_decisions
from designer.design.problems import Problem
from designer.design.schema import Design
from designer.design.syntax import spell
from designer.result import EquipmentResult, Result
from designer.solving.jobs import Watch
from designer.solving.judge import Judge
from designer.solving.odds import Odds, Together, objectives, with_largest_sizes
from designer.solving.pipeline import solve_prepared
from designer.solving.prepare import Prepared, read, scaled
from designer.solving.readback import read_back
from designer.solving.settings import Settings
from designer.solving.tidy import tidy
from designer.solving.verify import appraise, violations
from designer.solving.verify.sharing import differences


def solve_together(designs: Sequence[Design], odds: Odds, settings: Settings, watch: Watch) -> Result:
    """A `Together`, if there is a design."""
    whole, parts = build_together(designs, odds.probabilities, odds.alpha, odds.weight)
    judge = _OfScenarios(parts, odds)
    return solve_prepared(lambda control: scaled(whole, read(whole), control), judge, settings, watch)


class _OfScenarios(Judge):
    def __init__(self, parts: list[Model], odds: Odds) -> None:
        super().__init__(parts[0].design)
        self.parts, self.odds = parts, odds
        self.designs = [part.design for part in parts]

    def read(self, prepared: Prepared, point: list[float]) -> Result:
        outcomes = with_largest_sizes(
            [read_back(replace(prepared, model=part), point) for part in self.parts]
        )
        return self._together(list(map(appraise, self.designs, outcomes)))

    def faults(self, result: Result) -> list[Problem]:
        assert isinstance(result, Together)
        own = map(violations, self.designs, result.outcomes)
        return next(filter(None, own), []) or differences(self.design, result.outcomes)

    def tidy(self, result: Result) -> Result:
        """What stands idle in one scenario stays, if another has a use for it."""
        assert isinstance(result, Together)
        alone = list(map(tidy, self.designs, result.outcomes))
        if not differences(self.design, alone):
            return self._together(alone)
        used = {decision for each in alone for decision in each.decisions}
        pins = {spell(each): True for each in lasting_decisions(self.design) if each in used}
        kept = [
            own
            if used.issubset(own.decisions)
            else tidy(design.model_copy(update={"pins": design.pins | pins}), whole)
            for design, own, whole in zip(self.designs, alone, result.outcomes, strict=True)
        ]
        shared = self._together(list(map(appraise, self.designs, _as_large_as_any(kept))))
        return result if self.faults(shared) else shared

    def _together(self, outcomes: list[Result]) -> Together:
        return Together("feasible", self.odds.measure(objectives(outcomes)), outcomes=tuple(outcomes))


def _as_large_as_any(results: list[Result]) -> list[Result]:
    equipment = {
        name: EquipmentResult(
            max(each.equipment[name].count for each in results),
            _largest(each.equipment[name].size for each in results),
        )
        for name in results[0].equipment
    }
    tanks = {name: _largest(each.materials[name].size for each in results) for name in results[0].materials}
    return [
        replace(
            each,
            equipment=equipment,
            materials={name: replace(flows, size=tanks[name]) for name, flows in each.materials.items()},
        )
        for each in with_largest_sizes(results)
    ]


def _largest(sizes: Iterable[float | None]) -> float | None:
    return max((size for size in sizes if size is not None), default=None)
