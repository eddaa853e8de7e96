"""The numbers that matter most, in words."""

from typing import Any

from designer.charts.formatting import counted, rounded
from designer.charts.table import Row, table_of
from designer.design.messages import letter_of
from designer.design.schema import Design
from designer.exchange.findings.finding import Drawing, Finding, Key, Listing, Quantity, Shown
from designer.studies.pools.tasks import status_of
from designer.studies.round_numbers import roundest
from designer.studies.tornado import Dial, Side, Tornado, Trial

_CAPTION = "A diamond is where another design takes over, and × where none is left."


def tornado_finding(design: Design, found: Tornado) -> Finding:
    base = found.base
    if base.objective is None:
        cause = (
            f"The design as drawn has no answer to move: the status is {status_of(base).replace('_', ' ')}."
        )
        return Finding("Sensitivity", "no design", notes=(cause, *base.notes))
    teller = _Teller(found, Quantity.of_goal(design))
    goal, is_done = teller.goal, found.solved == found.planned
    bars = [
        {"label": bar.dial.label, "sides": [teller.mark(bar.dial, side) for side in bar.sides]}
        for bar in found.bars
    ]
    rows: list[Row] = [
        (
            bar.dial.label,
            *(_number(bar.dial, at) for at in (bar.dial.value, *bar.dial.ends)),
            *(
                side.end.result.objective
                if side.end.result.has_design
                else found.name_of(side.end.winner).lower()
                for side in bar.sides
            ),
            bar.swing(base),
            " ".join(teller.switch(bar.dial, side) for side in bar.sides).strip(),
        )
        for bar in found.bars
    ]
    units = dict.fromkeys(("number", "as drawn", "low", "high"), "")
    units |= dict.fromkeys((f"{goal.name} at low", f"{goal.name} at high", "swing"), goal.unit) | {
        "the winner changes": ""
    }
    keys = [
        Key(
            found.name_of(each) + " (as drawn)" * (not place),
            found.naming.of_design(each, found.designs),
            teller.first[place],
        )
        for place, each in enumerate(found.designs)
    ]
    sentences = [f"As drawn, {goal.name} is {goal.brief(base.objective)}."]
    if is_done and not any(side.changed for bar in found.bars for side in bar.sides):
        sentences.append(
            "The same design wins over all these ranges." if found.bars else "No number moves it."
        )
    refused = [
        f"{bar.dial.label} at {_words(bar.dial, side.end.at)} failed: {side.end.result.notes[0]}"
        for bar in found.bars
        for side in bar.sides
        if side.end.winner == "failed"
    ]
    designs = table_of(
        "Designs that win", {"design": "", "takes": ""}, [(key.name, key.words) for key in keys]
    )
    return Finding(
        "Sensitivity",
        counted(found.solved, "solve", "solves") if is_done else f"{found.solved} of {found.planned} solves",
        teller.runs,
        sentences=sentences,
        notes=(*found.notes, *refused),
        listings=[Listing(table_of("Sensitivity", units, rows)), Listing(designs, [key.run for key in keys])],
        keys=keys,
        draw=Drawing("tornado", "tornado_figure", (base.objective, bars, goal.heading)) if bars else None,
        caption=_CAPTION if any(side.changed for bar in found.bars for side in bar.sides) else "",
    )


def _words(dial: Dial, at: float) -> str:
    return f"{at - 1:+.1%}".replace(".0%", "%") if dial.is_factor else rounded(at, 5)


def _number(dial: Dial, at: float) -> str | float:
    return ("" if at == 1 else _words(dial, at)) if dial.is_factor else at


class _Teller:
    """Gathers the runs, and the first of each design, as it makes the marks."""

    def __init__(self, found: Tornado, goal: Quantity) -> None:
        self.found, self.goal = found, goal
        self.runs, self.first = {"": Shown("As drawn", found.base)}, {0: ""}

    def switch(self, dial: Dial, side: Side) -> str:
        if side.changed is None:
            return ""
        at = _words(dial, side.changed.at if dial.is_whole else roundest(side.kept.at, side.changed.at))
        way = "From" if side.end.at > dial.value else "Below"
        return f"{way} {at}: {self.found.name_of(side.changed.winner)}."

    def mark(self, dial: Dial, side: Side) -> dict[str, Any]:
        last = side.end if side.end.result.has_design else side.kept
        reached = self.found.base if last.result.objective is None else last.result
        mark = self._mark(dial, last) | {
            "objective": reached.objective,
            "words": _words(dial, last.at),
            "switch": None,
        }
        if side.changed is not None:
            place = self._place(side.changed)
            mark["switch"] = self._mark(dial, side.kept if place is None else side.changed) | {
                "objective": side.kept.result.objective,
                "design": place,
                "letter": "×" if place is None else letter_of(place),
                "hint": [dial.label, self.switch(dial, side)],
            }
        return mark

    def _place(self, trial: Trial) -> int | None:
        return None if isinstance(trial.winner, str) else self.found.designs.index(trial.winner)

    def _mark(self, dial: Dial, trial: Trial) -> dict[str, Any]:
        key, label = f"{dial.key} {trial.at!r}", f"{dial.label} at {_words(dial, trial.at)}"
        if (place := self._place(trial)) is None or trial.result.objective is None:
            return {"run": "", "hint": [label, self.found.name_of(trial.winner)]}
        self.runs[key] = Shown(label[:1].upper() + label[1:], trial.result, dial.edits(trial.at))
        self.first.setdefault(place, key)
        return {
            "run": key,
            "hint": [
                label,
                f"{self.goal.name}: {self.goal.exact(trial.result.objective)}",
                self.found.name_of(trial.winner),
            ],
        }
