"""The numbers that matter most: each is moved down and up alone, with the design chosen anew."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from designer.design.declaring import FRACTION
from designer.design.edits import setting_path
from designer.design.fields import Range
from designer.design.hierarchy import Decision
from designer.design.messages import quoted
from designer.design.problems import DesignError, Path, dotted
from designer.design.schema import Design, Spread
from designer.design.shape import design_shape, setting_at
from designer.design.syntax import spell
from designer.design.written import value_at
from designer.result import Result
from designer.solving.settings import Settings
from designer.studies.naming import Naming, namer, number_name
from designer.studies.numbers import is_whole, typed_at, written_numbers
from designer.studies.pools.base import Pool
from designer.studies.pools.tasks import Task, outline, status_of
from designer.studies.risk.drawing import quantile
from designer.studies.round_numbers import round_middle, roundest
from designer.studies.structure import structure
from designer.studies.sweeps import SETTLED, Winner, winner_name, winner_of

USUAL_CHANGE = 0.2
MOST_TRIED, MOST_SHOWN = 60, 12
_TAIL = 0.05
_PRECISION = 2e-3


@dataclass(frozen=True)
class Dial:
    """One number, or with `is_factor` a factor on several, such as a series. It multiplies `parts`."""

    key: str
    label: str
    parts: Mapping[Path, float | tuple[float, ...]]
    value: float
    ends: tuple[float, float]
    is_factor: bool = False
    is_whole: bool = False

    def edits(self, at: float) -> dict[Path, Any]:
        return {
            path: [at * each for each in part] if isinstance(part, tuple) else at * part
            for path, part in self.parts.items()
        }


@dataclass(frozen=True)
class Trial:
    at: float
    result: Result
    winner: Winner


@dataclass(frozen=True)
class Side:
    """The design as drawn still wins at `kept`, and another at `changed`, if one does by the `end`."""

    end: Trial
    kept: Trial
    changed: Trial | None


@dataclass(frozen=True)
class Bar:
    dial: Dial
    sides: tuple[Side, ...]

    def swing(self, base: Result) -> float:
        trials = [trial for side in self.sides for trial in (side.end, side.kept)]
        reached = [
            each.objective
            for each in (base, *(trial.result for trial in trials))
            if each.objective is not None
        ]
        return max(reached) - min(reached)


@dataclass(frozen=True)
class Tornado:
    """`bars` has the widest swing first."""

    base: Result
    naming: Naming
    bars: tuple[Bar, ...] = ()
    designs: tuple[frozenset[Decision], ...] = ()
    notes: tuple[str, ...] = ()
    solved: int = 0
    planned: int = 0

    def name_of(self, winner: Winner) -> str:
        return winner_name(winner, self.designs)

    def to_data(self) -> dict[str, Any]:
        """What `designer tornado --json` prints."""

        def design(trial: Trial) -> int | None:
            return None if isinstance(trial.winner, str) else self.designs.index(trial.winner)

        def end(side: Side) -> dict[str, Any]:
            switch = side.changed and {
                "at": roundest(side.kept.at, side.changed.at),
                "objective": side.kept.result.objective,
                "status": status_of(side.changed.result),
                "design": design(side.changed),
            }
            return {"at": side.end.at, "design": design(side.end), "switch": switch} | outline(
                side.end.result
            )

        bars = [
            {
                "name": bar.dial.key,
                "label": bar.dial.label,
                "value": bar.dial.value,
                "is_factor": bar.dial.is_factor,
            }
            | {"swing": bar.swing(self.base), "low": end(bar.sides[0]), "high": end(bar.sides[1])}
            for bar in self.bars
        ]
        designs = [self.naming.to_data(each, self.designs) for each in self.designs]
        more = {"bars": bars, "designs": designs, "complete": self.solved == self.planned}
        return outline(self.base) | more | {"notes": [*self.base.notes, *self.notes]}


def dials_of(design: Design, names: Sequence[str] | None, change: float) -> list[Dial]:
    """Those with a spread first, and then the parameters. Without `names`, all that are worth moving."""
    if not 0 < change <= 1:
        raise DesignError(f"The change must be above 0% and at most 100%, not {100 * change:g}%.")
    spreads = {setting_path(design, key): spread for key, spread in design.uncertain.items()}
    if names:
        paths = [setting_path(design, name) for name in names]
    else:
        paths = [*spreads, *(path for path in written_numbers(design) if _is_worth_moving(design, path))]
    dials: dict[frozenset[Path], Dial] = {}
    for path in paths:
        if dial := _dial(design, path, spreads.get(path), change):
            dials.setdefault(frozenset(dial.parts), dial)
        elif names:
            raise DesignError(
                f"{quoted(dotted(path))} is 0 or not set, so a percentage does not move it. Give it a range."
            )
    if not dials:
        raise DesignError("The design has no numbers to move.")
    return list(dials.values())


def _is_worth_moving(design: Design, path: Path) -> bool:
    """Not the clock, a whole number, a parameter's stand-in, or what only fixes a basis."""
    written = value_at(design._written, path)
    is_basis = written == 1 and ("inputs" in path or "outputs" in path)
    is_basis |= "capital" in path and path[-1] in ("size", "exponent")
    is_stand_in = isinstance(written, str) and written in design.parameters
    return not (path[0] == "time" or is_basis or is_stand_in or is_whole(design, path) or "count" in path[2:])


def _dial(design: Design, path: Path, spread: Spread | None, change: float) -> Dial | None:
    if "points" in path[2:] and spread is None:
        path = path[: path.index("points", 2) + 1]
        costs = {(*path, index, 1): point[1] for index, point in enumerate(typed_at(design, path))}
        return Dial(
            spell(map(str, path)), number_name(design, path[:-1]), costs, 1.0, (1 - change, 1 + change), True
        )
    key = str(path[1]) if path[0] == "parameters" else spell(map(str, path))
    label, value, paths = number_name(design, path), typed_at(design, path), [path]
    if (shape := design_shape().at(path)).kind == "record":
        inner = next(iter(shape.model.expand(1)))
        value = getattr(value, inner, None)
        paths = [path if shape.model is Range else (*path, inner)]
    elif path[-1] in ("min", "max") and typed_at(design, (*path[:-1], "min")) == typed_at(
        design, (*path[:-1], "max")
    ):
        paths = [(*path[:-1], "min"), (*path[:-1], "max")]
        label = label.replace(f" {path[-1]} of ", " of ", 1)
    if spread is not None:
        ends = tuple(
            limit if math.isfinite(limit) and spread.mean is None else float(f"{quantile(spread, share):.4g}")
            for limit, share in ((spread.min, _TAIL), (spread.max, 1 - _TAIL))
        )
        value = value if isinstance(value, int | float) and math.isfinite(value) else quantile(spread, 0.5)
    elif isinstance(value, tuple) and any(map(math.isfinite, filter(None, value))):
        return Dial(key, label, dict.fromkeys(paths, value), 1.0, (1 - change, 1 + change), True)
    elif isinstance(value, int | float) and value and math.isfinite(value):
        ends = tuple(sorted(float(f"{value * factor:.12g}") for factor in (1 - change, 1 + change)))
    else:
        return None
    low, high = map(round, ends) if is_whole(design, path) else ends
    high = min(high, 1.0) if setting_at(path).allowed is FRACTION else high
    return Dial(key, label, dict.fromkeys(paths, 1.0), value, (low, high), is_whole=is_whole(design, path))


def run_tornado(
    design: Design, settings: Settings, pool: Pool, names: Sequence[str] | None, change: float
) -> Tornado:
    """Reports the Tornado so far after each solve."""
    dials = dials_of(design, names, change)
    base = pool.solve(Task(design, settings, explain=True))
    start = Tornado(base, namer(design))
    if not base.has_design:
        return start
    if len(dials) > MOST_TRIED and not names:
        note = (
            f"Of {len(dials):,} numbers, {MOST_TRIED} were tried: parameters, those with a spread, "
            "and those of the items with the most money at stake."
        )
        start, dials = replace(start, notes=(note,)), _likeliest(design, base, dials)
    return _Mover(design, start, dials, settings, pool, len(names or ()) or MOST_SHOWN).run()


def _likeliest(design: Design, base: Result, dials: list[Dial]) -> list[Dial]:
    stakes: dict[Any, float] = defaultdict(float)
    for share in base.breakdown:
        stakes[share.item] += abs(share.amount)

    def stake(dial: Dial) -> float:
        path = next(iter(dial.parts))
        return (
            math.inf
            if dial.key in design.uncertain or path[0] in ("parameters", "economics")
            else stakes[path[1]]
        )

    return sorted(dials, key=stake, reverse=True)[:MOST_TRIED]


class _Mover:
    def __init__(
        self, design: Design, start: Tornado, dials: list[Dial], settings: Settings, pool: Pool, shown: int
    ) -> None:
        self.design, self.dials, self.settings, self.pool, self.shown = design, dials, settings, pool, shown
        self.tornado, self.base, self.drawn = start, start.base, structure(design, start.base)
        self.sides: dict[tuple[int, int], Side] = {}

    def run(self) -> Tornado:
        ends = {(index, side): dial.ends[side] for index, dial in enumerate(self.dials) for side in (0, 1)}
        for place, trial in self._trials(ends):
            start = Trial(self.dials[place[0]].value, self.base, self.drawn)
            is_other = trial.winner != self.drawn and trial.result.status in SETTLED
            self.sides[place] = Side(trial, start if is_other else trial, trial if is_other else None)
        widest = self._widest()
        narrowing = [place for place in self.sides if place[0] in widest]
        while middles := {place: at for place in narrowing if (at := self._middle(place)) is not None}:
            narrowing = []
            for place, trial in self._trials(middles):
                if trial.result.status in SETTLED:
                    side = self.sides[place]
                    is_kept = trial.winner == self.drawn
                    self.sides[place] = replace(side, kept=trial) if is_kept else replace(side, changed=trial)
                    narrowing.append(place)
        return self._so_far()

    def _middle(self, place: tuple[int, int]) -> float | None:
        side, dial = self.sides[place], self.dials[place[0]]
        if side.changed is None:
            return None
        width, middle = abs(side.changed.at - side.kept.at), round_middle(side.kept.at, side.changed.at)
        if dial.is_whole:
            return round(middle) if width > 1 else None
        return middle if width > _PRECISION * (dial.ends[1] - dial.ends[0]) else None

    def _trials(self, wanted: Mapping[tuple[int, int], float]) -> Iterator[tuple[tuple[int, int], Trial]]:
        places = list(wanted)
        tasks = [
            Task(self.design, self.settings, self.dials[index].edits(wanted[index, side]))
            for index, side in places
        ]
        self.tornado = replace(self.tornado, planned=self.tornado.planned + len(tasks))
        for index, result in self.pool.each(tasks):
            if result.status in ("feasible", "no_solution") and self.pool.is_stopped():
                continue
            yield places[index], Trial(wanted[places[index]], result, winner_of(self.design, result))
            self.tornado = replace(self.tornado, solved=self.tornado.solved + 1)
            self.pool.watch.report(self._so_far())

    def _widest(self) -> dict[int, Bar]:
        """Those that move the objective beyond its gap, or change the design."""
        noise = max(self.base.gap or 0.0, 1e-9) * abs(self.base.objective or 0.0)
        bars = {
            index: Bar(dial, (self.sides[index, 0], self.sides[index, 1]))
            for index, dial in enumerate(self.dials)
            if (index, 0) in self.sides and (index, 1) in self.sides
        }
        telling = [
            at
            for at, bar in bars.items()
            if bar.swing(self.base) > noise or any(side.changed for side in bar.sides)
        ]
        return {
            at: bars[at] for at in sorted(telling, key=lambda at: -bars[at].swing(self.base))[: self.shown]
        }

    def _so_far(self) -> Tornado:
        bars = tuple(self._widest().values())
        winners = [
            trial.winner for bar in bars for side in bar.sides for trial in (side.changed, side.end) if trial
        ]
        designs = dict.fromkeys([self.drawn, *(each for each in winners if not isinstance(each, str))])
        return replace(self.tornado, bars=bars, designs=tuple(designs))
