"""The stagewise exchanger network of Yee and Grossmann (1990), with Chen's mean temperature difference.

In each stage every hot stream may meet every cold one, and its branches mix at one temperature.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from designer.design.declaring import COUNT, NOT_NEGATIVE, POSITIVE
from designer.design.parser import ExpressionError, parse_expression
from designer.design.problems import DesignError
from designer.design.syntax import names_in, spell
from designer.design.written import Data
from designer.superstructures.forms import Box, Kind, Row, Sheet, Table, require_rows, units

_COLUMN, _ROW, _MOST_STAGES = 230, 76, 10
_AREA_COST, _FILM, _OVERALL = "Cost of area", "Film coefficient", "Overall U"


@dataclass(frozen=True)
class Side:
    """A stream or a utility. `ends` name its temperature at the stages' ends, from the hot end."""

    row: Row
    name: str
    inlet: float
    is_hot: bool
    ends: tuple[str, ...]

    def of(self, word: str) -> str:
        return spell([f"{self.name} {word}"])


class _Network:
    def __init__(self, settings: Row, streams: Sequence[Row], utilities: Sequence[Row]) -> None:
        require_rows(streams, "streams", 1, 30)
        self.settings, self.approach = settings, settings.number("Least approach", POSITIVE)
        hot = sum(row.number("From") > row.number("To") for row in streams)
        self.stages = int(settings.number("Stages", COUNT, max(hot, len(streams) - hot)))
        if not 1 <= self.stages <= _MOST_STAGES:
            raise DesignError(f"Give from 1 to {_MOST_STAGES} stages, not {self.stages}.")
        measures = units(
            amount=settings.text("Unit of heat", ""),
            money=settings.text("Unit of money", ""),
            temperature=settings.text("Unit of temperature", ""),
        )
        self.sheet = Sheet("Exchanger network", goal="cost", units=measures)
        self.sheet.add("parameters", "approach", self.approach)
        self.sheet.add("parameters", "largest area", settings.number("Largest area", POSITIVE))
        self.sheet.add("parameters", "fixed cost", settings.number("Fixed cost", NOT_NEGATIVE, 0))
        self.streams = [self._stream(row) for row in streams]
        self.utilities = [self._utility(row) for row in utilities]

    def _numbers(self, row: Row, name: str) -> tuple[float, float]:
        inlet, outlet = row.number("From"), row.number("To")
        self.sheet.add("parameters", f"{name} from", inlet)
        self.sheet.add("parameters", f"{name} to", outlet)
        return inlet, outlet

    def _stream(self, row: Row) -> Side:
        name = row.text("Stream")
        inlet, outlet = self._numbers(row, name)
        if inlet == outlet:
            raise row.refusal("From and To are the same. For a change of phase, set them a degree apart")
        self.sheet.add("parameters", f"{name} FCp", row.number("FCp", POSITIVE))
        is_hot, start, target = inlet > outlet, spell([f"{name} from"]), spell([f"{name} to"])
        low, high = (target, start) if is_hot else (start, target)
        between = [f"{name} after {stage}" for stage in range(1, self.stages + 1)]
        for each in between:
            self.sheet.add("variables", each, {"min": low, "max": high})
        duty = dict.fromkeys(("min", "max"), f"{spell([f'{name} FCp'])} * ({high} - {low})")
        self.sheet.add("materials", name, {"buy" if is_hot else "sell": duty})
        ends = (f"{name} from", *between) if is_hot else (*between, f"{name} from")
        return Side(row, name, inlet, is_hot, ends)

    def _utility(self, row: Row) -> Side:
        name, kind, price = row.text("Utility"), row.text("Hot or cold").lower(), row.number("Price")
        inlet, outlet = self._numbers(row, name)
        if kind not in ("hot", "cold"):
            raise row.refusal("write hot or cold")
        if (outlet > inlet) if kind == "hot" else (outlet < inlet):
            raise row.refusal(f"a {kind} utility cannot go from {inlet:g} to {outlet:g}")
        self.sheet.add(
            "materials", name, {"buy": {"price": price}} if kind == "hot" else {"sell": {"price": -price}}
        )
        return Side(row, name, inlet, kind == "hot", ())

    def drawn(self) -> Data:
        hot, cold = ([each for each in self.streams if each.is_hot == side] for side in (True, False))
        stages: dict[str, int] = {}
        for stage in range(1, self.stages + 1):
            passing: dict[str, list[str]] = {each.name: [] for each in self.streams}
            for giver, taker in ((giver, taker) for giver in hot for taker in cold):
                name = f"{giver.name}–{taker.name} {stage}"
                ends = [(spell([giver.ends[at]]), spell([taker.ends[at]])) for at in (stage - 1, stage)]
                if self._match(name, giver, taker, ends, self.settings):
                    stages[name] = stage
                    passing[giver.name].append(name)
                    passing[taker.name].append(name)
            for each in self.streams:
                drop = f"{spell([each.ends[stage - 1]])} - {spell([each.ends[stage]])}"
                duties = " + ".join(spell([name, "flow"]) for name in passing[each.name]) or "0"
                self.sheet.data.setdefault("equations", []).append(f"{each.of('FCp')} * ({drop}) == {duties}")
        for utility in self.utilities:
            for each in cold if utility.is_hot else hot:
                giver, taker = (utility, each) if utility.is_hot else (each, utility)
                if utility.is_hot:
                    ends = [(utility.of("from"), each.of("to")), (utility.of("to"), spell([each.ends[0]]))]
                else:
                    ends = [(spell([each.ends[-1]]), utility.of("to")), (each.of("to"), utility.of("from"))]
                self._match(f"{giver.name}–{taker.name}", giver, taker, ends, utility.row)
        tracks = {
            each.name: {
                "start": each.of("from"),
                "through": [end for end in each.ends if end != f"{each.name} from"],
                "end": each.of("to"),
            }
            for each in (*hot, *cold)
        }
        return self.sheet.data | {
            "layout": {"items": self._places(stages), "grid": {"streams": tracks, "stages": stages}}
        }

    def _match(self, name: str, giver: Side, taker: Side, ends: list[tuple[str, str]], priced: Row) -> bool:
        if giver.inlet - taker.inlet < self.approach:
            return False
        gap = {"min": "approach", "max": f"max(approach, {giver.of('from')} - {taker.of('from')})"}
        mean = "(dT1 * dT2 * (dT1 + dT2) / 2) ^ (1 / 3)"
        exchanger = {
            "inputs": {giver.name: 1},
            "outputs": {taker.name: 1},
            "variables": {"area": {"min": 0, "max": "`largest area`"}, "dT1": gap, "dT2": dict(gap)},
            "equations": [
                *(f"dT{number} <= {warm} - {cool}" for number, (warm, cool) in enumerate(ends, 1)),
                f"flow <= {self._coefficient(giver, taker):.12g} * area * {mean}",
            ],
            "cost": {
                "fixed": "`fixed cost`",
                "formula": _cost_of_area(priced if priced.text(_AREA_COST, "") else self.settings),
            },
        }
        self.sheet.add("processes", name, exchanger)
        return True

    def _coefficient(self, giver: Side, taker: Side) -> float:
        """A utility's own U comes first, then two film coefficients, and then the U of all."""
        rows = (giver.row, taker.row)
        if own := next((row for row in rows if row.text(_OVERALL, "")), None):
            return own.number(_OVERALL, POSITIVE)
        if not any(each.row.text(_FILM, "") for each in (*self.streams, *self.utilities)):
            return self.settings.number(_OVERALL, POSITIVE)
        return 1 / sum(1 / row.number(_FILM, POSITIVE) for row in rows)

    def _places(self, stages: dict[str, int]) -> Data:
        """Heat runs from left to right. The stages are staggered, so that lines pass between the boxes."""
        processes = self.sheet.data.get("processes", {})
        places: Data = {}
        order = [
            each.name
            for each in sorted(
                (*self.utilities, *self.streams), key=lambda each: not each.ends and not each.is_hot
            )
        ]
        pairs = sorted(
            {(*each["inputs"], *each["outputs"]) for each in processes.values()},
            key=lambda pair: (order.index(pair[0]), order.index(pair[1])),
        )
        y, rows, was_staggered = 0.0, {}, False
        for pair in pairs:
            names = [name for name, each in processes.items() if (*each["inputs"], *each["outputs"]) == pair]
            # A lone box stands between the columns, and must clear the staggered ones above it.
            y += 30 * (len(names) == 1 and was_staggered)
            for name in names:
                stage = stages.get(name, (self.stages + 1) / 2)
                places[name] = {
                    "x": round(_COLUMN * stage),
                    "y": round(y + 38 * ((stages.get(name, 1) - 1) % 2)),
                    "symbol": "exchanger",
                }
            rows[pair], was_staggered = y, len(names) > 1
            y += _ROW + 14 * was_staggered
        for each in (*self.utilities, *self.streams):
            heights = [at for pair, at in rows.items() if each.name in pair] or [y := y + _ROW]
            places[each.name] = {
                "x": 0 if each.is_hot else _COLUMN * (self.stages + 1),
                "y": round(sum(heights) / len(heights)),
            }
        for is_hot in (True, False):
            column = sorted(
                (places[each.name] for each in (*self.utilities, *self.streams) if each.is_hot == is_hot),
                key=lambda place: place["y"],
            )
            for above, below in zip(column, column[1:], strict=False):
                below["y"] = max(below["y"], above["y"] + 120)
        return places


def _cost_of_area(row: Row) -> str:
    text = row.text(_AREA_COST)
    try:
        names = {name.parts for name in names_in(parse_expression(text))}
    except ExpressionError as error:
        raise row.refusal(f"{_AREA_COST} cannot be read: {error}") from None
    if names - {("area",)}:
        raise row.refusal(f"{_AREA_COST} may name only area, as in 800 * area ^ 0.8")
    return text


_ENDS = (Box("From"), Box("To"))
EXCHANGERS = Kind(
    "Exchanger network",
    "In each stage, any hot stream may heat any cold one. Utilities do the rest.",
    (
        Box("Stages", blank="as streams"),
        Box("Least approach", "10"),
        Box(_OVERALL, "0.8"),
        Box("Largest area", "500"),
        Box("Fixed cost", "5000", "0"),
        Box(_AREA_COST, "150 * area", width=2),
        Box("Unit of heat", "kW"),
        Box("Unit of temperature", "°C"),
        Box("Unit of money", "$"),
    ),
    (
        Table(
            "Streams",
            (Box("Stream", width=2), *_ENDS, Box("FCp"), Box(_FILM, blank="use U")),
            (
                ("Effluent", "180", "60", "20", ""),
                ("Feed", "30", "150", "15", ""),
                ("Wash", "40", "90", "18", ""),
            ),
            "FCp is the heat for each degree, as in kW/°C. With U in kW/(m²·°C), areas are in m².",
        ),
        Table(
            "Utilities",
            (
                Box("Utility", width=2),
                Box("Hot or cold"),
                *_ENDS,
                Box("Price"),
                Box(_FILM, blank="use U"),
                Box(_OVERALL, blank="as above"),
                Box(_AREA_COST, blank="as above", width=3),
            ),
            (
                ("Steam", "hot", "200", "200", "80", "", "", ""),
                ("Water", "cold", "20", "35", "15", "", "", ""),
            ),
            "Give prices and costs for the same time, such as a year.",
        ),
    ),
    lambda *given: _Network(*given).drawn(),
)
