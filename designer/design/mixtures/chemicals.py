"""Common chemicals by name, and the component that a typed name stands for."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from designer.design.mixtures.formulas import FormulaError, read_formula
from designer.resources import TEMPLATES

_ELEMENT = re.compile(r"[A-Z][a-z]?")


@dataclass(frozen=True)
class Chemical:
    name: str
    formula: str


@cache
def by_name() -> dict[str, Chemical]:
    """In lower case. A chemical may have several names."""
    lines = (TEMPLATES / "chemicals" / "names.tsv").read_text(encoding="utf-8").splitlines()[1:]
    rows = (line.split("\t") for line in lines)
    return {name: Chemical(names[0], formula) for formula, *names in rows for name in names}


@cache
def _formulas() -> set[str]:
    return {chemical.formula for chemical in by_name().values()}


def named(name: str) -> Chemical | None:
    return by_name().get(" ".join(name.lower().replace("_", " ").split()))


def formula_for(name: str) -> str | None:
    """That of a common chemical, or the name itself if it is plainly a formula. C4 and PVC are not."""
    if chemical := named(name):
        return chemical.formula
    if not (atoms := _atoms(name)):
        return None
    # A count, or an element that comes twice as in HCOOH, is what no abbreviation has.
    is_counted = len(atoms) > 1 and (
        any(map(str.isdigit, name)) or (len(atoms) > 2 and max(atoms.values()) > 1)
    )
    return name if is_counted or name in _formulas() else None


def same_chemical(name: str, formulas: Mapping[str, str | None]) -> str | None:
    """The one of these components that a name stands for, as C2H4 or ethene does for Ethylene."""
    if name in formulas:
        return name
    alike = [other for other in formulas if other.lower() == name.lower() and not _atoms(name)]
    chemical, atoms = named(name), _atoms(formula_for(name) or "")
    for other, formula in formulas.items() if atoms and not alike else ():
        is_meant = _is_molecular(name) or _is_molecular(other) or (chemical and chemical == named(other))
        if is_meant and _atoms(formula or "") == atoms:
            alike.append(other)
    return alike[0] if len(alike) == 1 else None


def _is_molecular(name: str) -> bool:
    """Whether it only counts atoms. CH3OCH3 says more, and is not ethanol."""
    return not named(name) and 0 < len(_atoms(name)) == len(_ELEMENT.findall(name))


def _atoms(text: str) -> Mapping[str, float]:
    try:
        return read_formula(text).atoms
    except FormulaError:
        return {}
