"""Units of measure, and the factors between them: kg, MWh, k$/t, kmol/h.

The list is explicit, so that kt is never knots. Each currency is a dimension of its own, and so is a
volume of gas at each standard state; neither is ever converted to another.
"""

import math
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

_POUND, _BTU, _GALLON = Fraction("0.45359237"), Fraction("1055.05585262"), Fraction("0.003785411784")
_HOUR, _DAY, _YEAR = 3600, 86_400, 365 * 86_400

# Symbols heed letter case, and words do not. A word may end in a plural s.
_UNITS: dict[str, list[tuple[Fraction | int | str, str, str]]] = {
    "mass": [
        ("1e-6", "mg", "milligram"),
        ("1e-3", "g", "gram"),
        (1, "", "kg kilogram kilo"),
        (1000, "t T te Mg", "tonne"),
        ("1e6", "kt", "kilotonne ktonne"),
        ("1e9", "Mt", "megatonne"),
        (_POUND, "", "lb pound"),
        (1000 * _POUND, "", "klb"),
    ],
    "moles": [
        ("1e-3", "mmol", ""),
        (1, "", "mol mole"),
        (1000, "", "kmol kmole kgmol"),
        ("1e6", "Mmol", ""),
        (1000 * _POUND, "", "lbmol"),
    ],
    "volume": [
        ("1e-6", "mL ml cm3", ""),
        ("1e-3", "L l dm3", "litre liter"),
        ("0.1", "hL hl", ""),
        (1, "m3 kL", ""),
        (_GALLON, "", "gal gallon"),
        (42 * _GALLON, "", "bbl barrel"),
        (Fraction("0.3048") ** 3, "", "ft3"),
    ],
    "normal volume": [(1, "", "nm3"), (1000, "kNm3", ""), ("1e6", "MNm3", "")],
    "standard volume": [(1, "", "sm3")],
    "standard cubic feet": [(1, "", "scf"), ("1e6", "", "mmscf")],
    "energy": [
        *((1000**step, f"{prefix}J", "") for step, prefix in enumerate(["", *"kMGTP"])),
        (_HOUR, "Wh", ""),
        (1000 * _HOUR, "", "kwh"),
        *((1000**step * _HOUR, f"{prefix}Wh", "") for step, prefix in enumerate("MGT", 2)),
        *((Fraction("4.184") * 1000**step, f"{prefix}cal", "") for step, prefix in enumerate(["", *"kMG"])),
        (_BTU, "", "btu"),
        (10**5 * _BTU, "", "therm"),
        (10**6 * _BTU, "", "mmbtu"),
    ],
    "power": [(1, "W", "watt"), (1000, "", "kw"), ("1e6", "MW", ""), ("1e9", "GW", "")],
    "time": [
        (1, "s", "sec second"),
        (60, "", "min minute"),
        (_HOUR, "h", "hr hour"),
        (_DAY, "d", "day"),
        (7 * _DAY, "", "wk week"),
        (_YEAR // 12, "mo", "month"),
        (_YEAR, "y a", "yr year annum"),
    ],
    "temperature": [
        (1, "K °K °C C", "kelvin degc celsius"),
        ("5/9", "°F F °R", "degf fahrenheit rankine"),
    ],
}
_ZERO_IN_KELVIN = {
    **dict.fromkeys(("°c", "c", "degc", "celsius"), Fraction("273.15")),
    **dict.fromkeys(("°f", "f", "degf", "fahrenheit"), Fraction("459.67") * 5 / 9),
}
_CURRENCY_SIGNS = {"US$": "USD", "$": "USD", "€": "EUR", "£": "GBP", "¥": "¥", "₹": "INR"}
_CURRENCY_CODES = (
    "USD EUR GBP JPY CNY INR CHF CAD AUD NZD SEK NOK DKK PLN CZK HUF BRL MXN ZAR KRW SGD MYR SAR AED TRY"
)
_CURRENCIES = _CURRENCY_SIGNS | {code: code for code in _CURRENCY_CODES.split()}
_MONEY_PREFIXES = {"": 1, "k": 10**3, "K": 10**3, "M": 10**6, "MM": 10**6, "bn": 10**9}
_LONGEST = 60


@dataclass(frozen=True)
class Term:
    """One unit in a quotient. `size` is in kg, mol, m3, J, W, s or the currency itself."""

    symbol: str
    dimension: str
    size: Fraction
    power: int = 1
    is_known: bool = True

    @property
    def is_money(self) -> bool:
        return self.dimension in _CURRENCIES.values()


@dataclass(frozen=True)
class Measure:
    terms: tuple[Term, ...]

    @property
    def dimensions(self) -> dict[str, int]:
        powers: Counter[str] = Counter()
        for term in self.terms:
            is_power = term.dimension == "power"
            powers["energy" if is_power else term.dimension] += term.power
            powers["time"] -= term.power * is_power
        return {dimension: power for dimension, power in powers.items() if power}

    @property
    def size(self) -> Fraction:
        return math.prod((term.size**term.power for term in self.terms), start=Fraction(1))

    def times(self, other: "Measure", power: int = 1) -> "Measure":
        return Measure(self.terms + tuple(replace(term, power=term.power * power) for term in other.terms))

    def is_like(self, other: "Measure") -> bool:
        """A share by moles is not one by mass, though the units of both cancel."""
        if self.dimensions or other.dimensions:
            return self.dimensions == other.dimensions
        return any(mine.dimension == theirs.dimension for mine in self.terms for theirs in other.terms)


def _terms(column: int) -> dict[str, tuple[str, Fraction]]:
    return {
        spelling: (dimension, Fraction(size))
        for dimension, units in _UNITS.items()
        for size, *spellings in units
        for spelling in spellings[column].split()
    }


_SYMBOLS = _terms(0) | {
    spelling: (currency, Fraction(size))
    for sign, currency in _CURRENCIES.items()
    for prefix, size in _MONEY_PREFIXES.items()
    for spelling in (prefix + sign, sign + prefix)
}
_WORDS = _terms(1)


@lru_cache(maxsize=1000)
def parse_measure(text: str, with_unknown: bool = False) -> Measure | None:
    """All that follows a slash divides: $/t/y is $/(t y).

    None unless every unit in the text is known, or `with_unknown` makes a dimension of each other word.
    """
    if len(text) > _LONGEST:
        return None
    text = unicodedata.normalize("NFKC", text.replace("º", "°")).replace("^3", "3")
    text = re.sub(r"(?:°\s*|\bdeg(?:rees?)?\s+)(?=[CFKR]\b)", "°", re.sub(r"\bper\b", "/", text))
    terms: list[Term] = []
    around, power, awaits_unit = [1], 1, True
    for token in re.findall(r"[/()]|[^\s/()*·⋅-]+", text):
        if token == "(":
            around.append(power)
        elif token in "/)":
            if awaits_unit or (token == ")" and len(around) == 1):
                return None
            power, awaits_unit = (-around[-1], True) if token == "/" else (around.pop(), False)
        elif known := _SYMBOLS.get(token) or _WORDS.get(word := token.lower()) or _singular(word):
            terms.append(Term(token, *known, power))
            awaits_unit = False
        elif token == "1" and not terms:
            awaits_unit = False
        elif with_unknown:
            terms.append(Term(token, f"'{token.lower().removesuffix('s')}'", Fraction(1), power, False))
            awaits_unit = False
        else:
            return None
    return Measure(tuple(terms)) if terms and not awaits_unit and len(around) == 1 else None


def _singular(word: str) -> tuple[str, Fraction] | None:
    return _WORDS.get(word.removesuffix("s"))


def factor(source: str, target: str) -> Fraction | None:
    """What turns a number in `source` into one in `target`; None if they differ in kind."""
    if source.split() == target.split():
        return Fraction(1)
    given, wanted = parse_measure(source, True), parse_measure(target, True)
    return given.size / wanted.size if given and wanted and given.is_like(wanted) else None


def temperature_in(wanted: Measure, number: float, given: Measure) -> float:
    """For a temperature itself, whose scale has a zero of its own. A difference needs only a factor."""
    source, target = (_ZERO_IN_KELVIN.get(each.terms[0].symbol.lower(), 0) for each in (given, wanted))
    return float((Fraction(repr(number)) * given.size + source - target) / wanted.size)


def kind_and_size(unit: str) -> tuple[str, float]:
    """Amounts can be compared if their units are of one kind, once each is multiplied by its unit's size."""
    measure = parse_measure(unit, with_unknown=True)
    return (str(sorted(measure.dimensions.items())), float(measure.size)) if measure else (unit, 1.0)


def is_molar(unit: str) -> bool:
    """Whether amounts in this unit, such as kmol or kmol/h, count moles. All others are taken for mass."""
    measure = parse_measure(unit)
    return measure is not None and measure.dimensions.get("moles") == 1


def scaled(number: float, by: Fraction) -> float:
    """Works on the digits as typed, so that 0.07 $/kg is 70 $/t and not 70.00000000000001."""
    return float(Fraction(repr(number)) * by)
