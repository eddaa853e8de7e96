"""The components in a stream, and the ways to measure them."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from designer.charts.formatting import rounded
from designer.design.measures import is_molar
from designer.design.mixtures.formulas import atoms_of, molar_mass_of, read_formula
from designer.design.schema import Design
from designer.result import Result

Contents = Mapping[str, float]
"""By component, an amount over all time."""


def drawn_from(result: Result, material: str, amounts: Sequence[float]) -> dict[str, float]:
    """What is in amounts that leave a material, one for each time. Empty unless it is a mixture."""
    return {
        name: math.fsum(share * amount for share, amount in zip(shares, amounts, strict=False))
        for name, shares in result.materials[material].composition.items()
    }


def added(parts: Iterable[Contents]) -> dict[str, float]:
    whole: dict[str, float] = {}
    for part in parts:
        whole |= {name: whole.get(name, 0.0) + amount for name, amount in part.items()}
    return whole


def percent(share: float) -> str:
    """With digits enough to tell 99.95% from 100%."""
    nines = math.floor(-math.log10(1 - share)) if 0.99 < share < 1 - 1e-9 else 0
    return f"{rounded(100 * share, max(3, nines + 1))}%"


def shares_in_words(contents: Contents) -> list[str]:
    """The largest first."""
    whole = math.fsum(contents.values())
    present = sorted((name for name in contents if contents[name] > 0), key=lambda name: -contents[name])
    return [f"{name} {percent(contents[name] / whole)}" for name in present]


@dataclass(frozen=True)
class Basis:
    """`weights` are what an amount of each component counts for."""

    word: str
    unit: str
    weights: Contents

    def of(self, contents: Contents) -> dict[str, float]:
        return {
            name: amount * self.weights[name] for name, amount in contents.items() if self.weights.get(name)
        }


def other_basis(design: Design) -> Basis | None:
    """Mass for a design in moles, and moles for one in mass. None unless every molar mass is known."""
    masses = {name: mass for name, each in design.components.items() if (mass := molar_mass_of(each))}
    if not masses or len(masses) < len(design.components):
        return None
    if is_molar(design.units.amount):
        return Basis("mass", _mass_unit(design.units.amount), masses)
    return Basis("mole", "", {name: 1 / mass for name, mass in masses.items()})


def _mass_unit(molar: str) -> str:
    """That in which a molar mass is numerically the same: kg/h for kmol/h."""
    moles, slash, rest = molar.partition("/")
    mass = {"mmol": "mg", "mol": "g", "kmol": "kg", "Mmol": "t", "lbmol": "lb"}.get(moles.strip())
    return f"{mass}{slash}{rest}" if mass else f"{molar}·g/mol"


def elements(design: Design, present: Iterable[str]) -> dict[str, Basis]:
    """An element is counted in the design's own amounts. None is offered if a component lacks its formula."""
    atoms = {name: atoms_of(design.components[name]) or {} for name in present}
    weights: dict[str, dict[str, float]] = {}
    for name, counts in atoms.items() if all(atoms.values()) else ():
        masses = {symbol: count * read_formula(symbol).molar_mass for symbol, count in counts.items()}
        for symbol, count in counts.items():
            share = count if is_molar(design.units.amount) else masses[symbol] / sum(masses.values())
            weights.setdefault(symbol, {})[name] = share
    return {symbol: Basis(symbol, design.units.amount, each) for symbol, each in weights.items()}
