"""The atoms and the molar mass of a chemical formula."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from designer.design.measures import is_molar
from designer.design.schema import Component, Design

_LONGEST = 200
_COUNTED = re.compile(r"([A-Z][a-z]?)(\d+(?:\.\d+)?)?")
_HYDRATE = re.compile(r"[^.]+\.\d*H2O")


class FormulaError(ValueError):
    pass


@dataclass(frozen=True)
class Substance:
    atoms: Mapping[str, float]
    molar_mass: float


@lru_cache(maxsize=1000)
def read_formula(text: str) -> Substance:
    """Raises FormulaError. A point is a decimal point, except before water of crystallisation."""
    text = "".join(unicodedata.normalize("NFKC", text).split())
    if len(text) > _LONGEST:
        raise FormulaError(f"it has more than {_LONGEST} characters")
    if "." not in text or _HYDRATE.fullmatch(text):
        return _whole_atoms(re.sub("[·⋅*]", ".", text))
    if _COUNTED.sub("", text):
        raise FormulaError("with decimals, write only elements and their numbers, as in CH1.8O0.5")
    atoms: Counter[str] = Counter()
    mass = 0.0
    for symbol, number in _COUNTED.findall(text):
        part, count = _whole_atoms(symbol), float(number or 1)
        atoms.update({element: each * count for element, each in part.atoms.items()})
        mass += part.molar_mass * count
    if not mass:
        raise FormulaError("it has no atoms")
    return Substance(dict(atoms), mass)


def _whole_atoms(text: str) -> Substance:
    import molmass  # only designs with formulas pay for its tables

    try:
        formula = molmass.Formula(text, parse_oligos=False, parse_fractions=False, allow_empty=False)
        counts = {symbol: float(each.count) for symbol, each in formula.composition(isotopic=False).items()}
    except molmass.FormulaError as error:
        raise FormulaError(error.message) from None
    except (ArithmeticError, LookupError, ValueError):
        raise FormulaError("it is not made of elements and their numbers") from None
    return Substance({symbol: count for symbol, count in counts.items() if symbol != "e-"}, formula.mass)


def atoms_of(component: Component) -> Mapping[str, float] | None:
    return read_formula(component.formula).atoms if component.formula else None


def molar_mass_of(component: Component) -> float | None:
    return component.molar_mass or (read_formula(component.formula).molar_mass if component.formula else None)


def amount_per_mole(design: Design, name: str) -> float:
    """In the design's amounts. A molar mass that is missing blocks the design, and counts as 1 until then."""
    return 1.0 if is_molar(design.units.amount) else molar_mass_of(design.components[name]) or 1.0


def mass_per_amount(design: Design, name: str) -> float:
    return molar_mass_of(design.components[name]) or 1.0 if is_molar(design.units.amount) else 1.0
