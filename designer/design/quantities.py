"""A number typed with a unit, such as 90 min, as a number in the unit of its setting."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

from designer.design.arithmetic import Values, number, series
from designer.design.dimensions import TEMPERATURE, TEMPERATURE_DIFFERENCE, Dimension
from designer.design.in_use import kept_for_latest
from designer.design.labels import UNIT_KEYS, measured_item, unit_at, unit_of
from designer.design.measures import Measure, parse_measure, scaled, temperature_in
from designer.design.mentions import Mention, mentions
from designer.design.messages import quoted
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.design.shape import design_shape, setting_at
from designer.design.syntax import FUNCTIONS
from designer.design.typed_numbers import DecimalMark, read_number
from designer.design.written import as_path

_QUANTITY = re.compile(
    r"(?P<sign>[-+−]?)\s?(?P<currency>US\$|[$€£¥₹])?\s?"
    r"(?P<digits>(?>-?[.,]?\d(?:[.,'’\s]?\d)*\.?(?:[eE][-+]?\d+)?))\s*(?P<unit>.*)"
)
_UNIT = re.compile(r"(?:[^\W\d_]|[°℃℉$€£¥₹]|\((?=\D))(?:[\w°$€£¥₹/()·⋅^\s]|(?<=\w)[-*](?=[^\W\d]))*")
_MULTIPLE = re.compile(r"(?:[kKM]|MM|bn)\b|/|$")
_LONGEST = 90
_RATES = ("amount", "flow", "heat")
_STOCKS = {"storage", "orders", "deliveries", "total"}


class UnitError(ValueError):
    """Its words follow the name of a setting."""


@dataclass(frozen=True)
class Quantity:
    digits: str
    unit: str

    def value(self, decimal: DecimalMark | None = None) -> int | float:
        return read_number(self.digits, decimal) or 0


@lru_cache(maxsize=20_000)
def read_quantity(text: str) -> Quantity | None:
    """None for anything else. No expression has this form, as an operator would have to follow the number."""
    found = _QUANTITY.fullmatch(text.strip()) if len(text) < _LONGEST else None
    if found is None:
        return None
    unit = found["unit"]
    if found["currency"]:
        unit = found["currency"] + ("" if _MULTIPLE.match(unit) else " ") + unit
    is_call = "(" in unit and unit.partition("(")[0].strip().lower() in FUNCTIONS
    if is_call or not _UNIT.fullmatch(unit):
        return None
    return Quantity(found["sign"] + found["digits"], unit)


def quantity_in(written: Any, parameters: Any) -> Quantity | None:
    """In "2 price", an operator is missing."""
    quantity = read_quantity(written) if isinstance(written, str) else None
    if quantity and not parse_measure(quantity.unit) and re.split(r"\W", quantity.unit)[0] in parameters:
        return None
    return quantity


def value_of(design: Design, path: Path, written: Any) -> float:
    """What a number, an expression or a quantity comes to at a path. Raises ValueError with the cause."""
    quantity = quantity_in(written, design.parameters)
    return number(written, design.parameters.get) if quantity is None else converted(design, path, quantity)


def values_of(design: Design, path: Path, written: Any) -> Values:
    """The same, where a series may stand."""
    if isinstance(written, list):
        return tuple(
            each
            if type(each) is float
            else float(each)
            if each in ("inf", "-inf")
            else value_of(design, (*path, at), each)
            for at, each in enumerate(written)
        )
    quantity = quantity_in(written, design.parameters)
    return series(written, design.parameters.get) if quantity is None else converted(design, path, quantity)


def converted(design: Design, path: Path, quantity: Quantity) -> float:
    typed = quoted(f"{quantity.digits} {quantity.unit}")
    try:
        measured = measured_at(design, path)
        value = quantity.value()
        value = value if measured is None else _convert(design, measured, value, quantity.unit, path[-1])
    except UnitError as error:
        raise UnitError(f"{typed} cannot be converted: {error}") from None
    except OverflowError:
        value = math.inf
    if not math.isfinite(value):
        raise UnitError(f"{typed} is too large")
    return value


def measured_at(design: Design, path: Path) -> Path | None:
    """The setting whose unit a number has. None for a parameter that nothing uses."""
    for length in range(2, len(path) + 1):
        if setting_at(path[: length - 1]).names == "setting" and design_shape().at(path[: length - 1]).entry:
            key = str(path[length - 1])
            path = ("parameters", key) if key in design.parameters else _path_of(key)
            break
    if path[0] == "parameters":
        return _use_of(design, str(path[1]))
    path = path[:-1] if design_shape().at(path[:-1]).takes_series and isinstance(path[-1], int) else path
    shape = design_shape().at(path)
    if shape.kind == "record" and shape.takes_number:
        return (*path, next(iter(shape.model.expand(1))))
    return path


def unit_for(design: Design, path: Path) -> str:
    """The unit that a quantity at a path is converted to, or nothing."""
    try:
        measured = measured_at(design, path)
    except UnitError:
        return ""
    return unit_at(design, measured) if measured else ""


def _path_of(key: str) -> Path:
    try:
        return as_path(key)
    except DesignError:
        raise UnitError("it is for no setting") from None


@kept_for_latest
def _uses(design: Design) -> dict[str, list[Mention]]:
    uses: dict[str, list[Mention]] = {}
    for mention in mentions(design._written):
        if mention.role != "setting":
            for name in mention.names():
                if len(name.parts) == 1 and (0, "parameters") in mention.sections(name.parts):
                    uses.setdefault(name.parts[0], []).append(mention)
    return uses


def _use_of(design: Design, name: str) -> Path | None:
    """A parameter has the unit of the settings that it stands in alone."""
    uses = _uses(design).get(name)
    if not uses:
        return None
    sites = [
        measured_at(design, use.site)
        for use in uses
        if use.role == "number" and use.text.strip("` ") == name and not _is_indirect(use.site)
    ]
    units = {(unit_at(design, site), _is_difference(design, site)): site for site in sites if site}
    if not units:
        raise UnitError(f"{name} has a unit only where it is the whole of a setting. Write a plain number")
    if len(units) > 1:
        raise UnitError(f"{name} stands in settings of different units. Write a plain number")
    return next(iter(units.values()))


def _is_indirect(path: Path) -> bool:
    keys = (setting_at(path[:length]).names for length in range(1, len(path)))
    return path[0] == "parameters" or "setting" in keys


def _is_difference(design: Design, path: Path) -> bool:
    return setting_at(path, design.kind).dimension == TEMPERATURE_DIFFERENCE


def _convert(design: Design, path: Path, value: float, unit: str, key: str | int) -> float:
    dimension = setting_at(path, design.kind).dimension
    if dimension == Dimension():
        known = parse_measure(unit) is not None
        raise UnitError(
            "this takes a plain number" if known else "this takes a number, with no word after it"
        )
    units = {base: unit_of(design, path, base) for base in (*dimension.above, *dimension.below)}
    for base, name in units.items():
        if not name.strip():
            if base == "amount" and measured_item(design, path)[0] == "utilities":
                raise UnitError("the utility has no unit. Give it one, such as kW, or write a plain number")
            raise UnitError(
                f"no unit of {UNIT_KEYS.get(base, base)} is named. Name one, or write a plain number"
            )
    wanted = unit_at(design, path)
    if unit.split() == wanted.split():
        return value
    given, target = parse_measure(unit, with_unknown=True), _measure(dimension, units)
    if given is None or target is None:
        raise UnitError(f"{unit if given is None else wanted} cannot be read as a unit")
    is_yearly = design.economics and path[0] == "impacts" and path[-1] == "max"
    yearly = parse_measure(f"({wanted})/y", with_unknown=True) if is_yearly else None
    for each in (target, yearly, _as_rate(design, path, dimension, units, given)):
        if each and given.is_like(each):
            is_point = dimension == TEMPERATURE and key != "deviation"
            return temperature_in(each, value, given) if is_point else scaled(value, given.size / each.size)
    raise UnitError(_difference(given, target, unit, wanted or "/".join(units.values())))


def _measure(dimension: Dimension, units: dict[str, str]) -> Measure | None:
    product = Measure(())
    for bases, power in ((dimension.above, 1), (dimension.below, -1)):
        for base in bases:
            if (part := parse_measure(units[base], with_unknown=True)) is None:
                return None
            product = product.times(part, power)
    return product


def _as_rate(
    design: Design, path: Path, dimension: Dimension, units: dict[str, str], given: Measure
) -> Measure | None:
    """Outside a schedule, what flows is for one unit of time, so 5 t/h suits a limit in t."""
    shapes = (design_shape().at(path[:place]) for place in range(len(path)))
    keys = {key for shape, key in zip(shapes, path, strict=True) if not shape.is_name(key)}
    time = parse_measure(design.units.time)
    if design.kind == "schedule" or keys & _STOCKS or time is None:
        return None
    # A plant's year has `per_year` of its times, which need not be the calendar's.
    spans = [term.size for term in given.terms if term.dimension == "time"]
    if design.economics and any(span > max(time.size, Fraction(86_400)) for span in spans):
        return None
    rates = {}
    for base, unit in units.items():
        measure = parse_measure(unit, with_unknown=True)
        is_rate = measure is not None and measure.dimensions.get("time") == -1
        if not is_rate and base not in _RATES:
            return None
        rates[base] = unit if is_rate else f"({unit})/({design.units.time})"
    return _measure(dimension, rates)


def _difference(given: Measure, target: Measure, unit: str, wanted: str) -> str:
    for measure, other in ((given, target), (target, given)):
        for term in measure.terms:
            if not term.is_known and term.dimension not in other.dimensions:
                return f"{quoted(term.symbol)} is not a known unit, and this is in {wanted}"
    currencies = {term.dimension for term in (*given.terms, *target.terms) if term.is_money}
    if len(currencies) > 1:
        return f"this is in {wanted}, and currencies are never converted"
    return f"this is in {wanted}, and {unit} measures something else"
