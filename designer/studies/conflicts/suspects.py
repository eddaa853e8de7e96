"""Every setting that rules designs out, in the user's words, and how to loosen it."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from designer.design.arithmetic import number
from designer.design.declaring import COUNT, FRACTION, Wording
from designer.design.dimensions import TIME
from designer.design.hierarchy import Decision
from designer.design.in_use import InUse, settings_in
from designer.design.labels import label_of, unit_at
from designer.design.mentions import decision_of
from designer.design.parser import ExpressionError, parse_equation, parse_rule
from designer.design.problems import Path
from designer.design.schema import Capital, Design, Downtime, PinnedBatch
from designer.design.shape import design_shape
from designer.design.syntax import Relation, names_in
from designer.design.timeline import Timeline
from designer.design.validation import written_part
from designer.design.variations import REMOVED
from designer.studies.conflicts.restriction import Restriction
from designer.studies.round_numbers import shown

# What stands for "no limit" where a finite one is needed.
_AMPLE = 4
_ORDER = ("batches", "materials", "pipes", "processes", "equipment", "utilities", "variables", "choices")
_LAST = ("equations", "rules", "pins", "time")


def restrictions(design: Design) -> list[Restriction]:
    lister = _Lister(design)
    rank = {key: at for at, key in enumerate((*_ORDER, *_LAST))}
    in_order = sorted(settings_in(design), key=lambda used: rank.get(str(used.path[0]), 0))
    return [each for used in in_order if used.value is not None for each in lister.of(used)]


class _Lister:
    def __init__(self, design: Design) -> None:
        self.design = design
        self.data = design._editable()
        self.timeline = Timeline.of(design)
        self.step = self.timeline.step if self.timeline.is_grid else 0.0

    def of(self, used: InUse) -> Iterator[Restriction]:
        path, declared, value = used.path, used.setting, used.value
        wording = declared.least or declared.most
        if wording and used.shape.kind in ("number", "series") and not isinstance(value, str):
            yield from filter(None, (self._adjusted(used, each) for each in self._limits(used, wording)))
        elif declared.demand and value:
            yield Restriction(
                path, path, *self._words(used, declared.demand), False if value is True else REMOVED
            )
        elif declared.names == "equation" and used.is_entry:
            yield self._equation(path, value)
        elif path[0] == "rules" and used.is_entry:
            noun = f"the rule '{value.strip()}'"
            yield Restriction(self._as_written(path), path, f"{noun} must hold", noun)
        elif path[0] == "pins" and used.is_entry:
            name, state = _spoken(names_in(parse_rule(str(path[1])))[0].parts), "on" if value else "off"
            yield Restriction(path, path, f"{name} is pinned {state}", f"the pin that holds {name} {state}")
        elif isinstance(value, Capital) and value.points:
            owner, (least, most) = self._owner(path), value.span
            what = "each expansion of" if path[-2] == "expansion" else "the size of"
            span = f"from {shown(least)} to {shown(most, unit_at(self.design, (*path, 'size')))}"
            claim = f"{what} {owner} must lie on its capital curve, {span}"
            yield Restriction(path, path, claim, f"the capital curve of {owner} {span}")
        elif isinstance(value, Downtime):
            span = f"from {shown(value.start)} to {shown(value.end)} {self.design.units.time}".strip()
            yield Restriction(path, path, f"{path[1]} is down {span}", f"{path[1]}'s downtime {span}")
        elif isinstance(value, PinnedBatch):
            batch = f"batch of {value.process}{self._place_of(value)}"
            yield Restriction(path, path, f"the pinned {batch} must run", f"the pinned {batch}")

    def _place_of(self, pin: PinnedBatch) -> str:
        units = self.design.units
        parts = (
            pin.size is not None and f" of {shown(pin.size, units.amount)}",
            pin.equipment and f" on {pin.equipment}",
            pin.unit and f"{',' if pin.equipment else ' on'} unit {pin.unit}",
            pin.start is not None and f" at {shown(pin.start, units.time)}",
        )
        return "".join(part for part in parts if part)

    def _limits(self, used: InUse, wording: Wording) -> Iterator[Restriction]:
        """None for a limit that is absent, and one for each entry of a series."""
        path, declared = used.path, used.setting
        entries = [(path, used.value, "")]
        if used.is_series:
            word = "at time" if self.design.kind == "schedule" else "in period"
            times = enumerate(zip(self.timeline.times, used.value, strict=False))
            entries = [((*path, point), value, f" {word} {shown(time)}") for point, (time, value) in times]
        grain = 1 if declared.allowed is COUNT else self.step if declared.dimension == TIME else 0.0
        for target, value, when in entries:
            stops_at_0 = declared.allowed or (value > 0 and not used.is_entry)
            top = 1.0 if declared.allowed is FRACTION else math.inf
            loosest = top if declared.most else 0.0 if stops_at_0 else -math.inf
            if value not in (loosest, math.inf):
                claim, noun = self._words(used, wording)
                amount = f"{shown(value)} {unit_at(self.design, path)}".strip() + when
                words = f"{claim} at {'most' if declared.most else 'least'} {amount}", f"{noun} of {amount}"
                lifted = REMOVED if used.is_entry else loosest
                yield Restriction(self._as_written(path), target, *words, lifted, value, loosest, grain)

    def _adjusted(self, used: InUse, limit: Restriction) -> Restriction | None:
        """The limits that have rules of their own."""
        item, value, end = used.item, limit.value or 0.0, self.timeline.times[-1]
        match used.path:
            case ("time", "horizon"):
                # Values by time point tie a design to its horizon.
                is_tied = any(each.is_series for each in settings_in(self.design))
                return None if is_tied else _as_extent(limit, _AMPLE * value)
            case ("materials", _, "orders", _, "amount"):
                return replace(limit, path=used.path[:-1])
            case ("materials", _, "orders", _, "due"):
                return replace(_as_extent(limit, end), grain=self.step) if value < end else None
            case ("materials", _, "storage", "initial"):
                return _as_extent(limit, 0.0) if value > item.size.max else None
            case ("equipment", _, "count", "max"):
                return _as_extent(limit, _AMPLE * max(1, value))
            case ("materials", name, "storage", "size", "max"):
                tank = self.design.materials[str(name)].storage
                limit = _as_extent(limit, _AMPLE * value) if tank and tank.initial == "full" else limit
        if used.setting.allowed is FRACTION and item.min == item.max:
            return self._fixed_share(used, limit)
        if used.setting.one_box and used.setting.allowed is not COUNT and item.min == item.max:
            return replace(limit, path=used.path[:-1], is_fixed=True) if used.setting.most else None
        return limit

    def _fixed_share(self, used: InUse, limit: Restriction) -> Restriction | None:
        """It may be too small or too large. A schedule cannot leave it open, so there it is like a ratio."""
        if self.design.kind == "schedule" and used.path[0] == "processes":
            return None
        noun = re.sub(r"\b(least|largest) (?=conversion|split|share)", "", limit.noun)
        return replace(limit, path=used.path[:-1], noun=noun, is_fixed=True)

    def _words(self, used: InUse, wording: Wording) -> tuple[str, str]:
        path = used.path
        named = [at for at in range(1, len(path)) if design_shape().at(path[:at]).kind == "named"] or [0]
        side, name = path[named[-1] - 1], path[named[-1]]
        if design_shape().at(path[:-2]).others:  # a split, by component
            name = f"{path[-2]} to {name}"
        stream = f"{'intake' if side == 'inputs' else 'output'} of {name}"
        words = {"owner": self._owner(path), "setting": label_of(path, self.design.kind), "item": used.item}
        claim, noun = (text.format(name=name, stream=stream, **words) for text in wording)
        return claim, noun

    def _owner(self, path: Path) -> str:
        if path[0] == "pipes":
            pipe = self.design.pipes[int(path[1])]
            return f"the pipe from {pipe.source} to {pipe.target}"
        decisions = (decision_of(path[:length]) for length in range(len(path) // 2 * 2, 0, -2))
        return _spoken(next(filter(None, decisions), tuple(map(str, path[:2][-1:]))))

    def _equation(self, path: Path, text: str) -> Restriction:
        owner = f"option {path[-3]}" if path[0] == "choices" else self._owner(path)
        whose = "the" if path[0] == "equations" else f"{owner}'s"
        noun = f"{whose} equation '{' '.join(text.split())}'"
        equation = Restriction(self._as_written(path), path, f"{noun} must hold", noun)
        match parse_equation(text):
            case (Relation(operators=("<=" | ">=" as relation,)),):
                prefix, value = self._right_side(text.strip(), relation)
                loosest = math.inf if relation == "<=" else -math.inf
                return replace(equation, value=value, loosest=loosest, prefix=prefix)
        return equation

    def _right_side(self, text: str, relation: str) -> tuple[str, float]:
        left, found, right = text.rpartition(relation)
        try:
            if found:
                return f"{left}{relation} ", number(right, self.design.parameters.get)
        except ExpressionError:
            pass
        return f"{text} + ", 0.0

    def _as_written(self, path: Path) -> Path:
        """As much of a path as the file has: `size: 5` has no `size.max`."""
        return written_part(self.data, path)


def _as_extent(limit: Restriction, loosest: float) -> Restriction:
    return replace(limit, lifted=loosest, loosest=loosest, extent=True)


def _spoken(decision: Decision) -> str:
    match decision:
        case (name,):
            return name
        case (name, "storage"):
            return f"{name}'s tank"
    options = ", ".join(decision[len(decision) % 2 + 1 :: 2])
    return f"{decision[0]} with {options}" if len(decision) % 2 else f"option {options} of {decision[0]}"
