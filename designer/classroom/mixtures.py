"""One way to write what a student may say of mixtures in several."""

from designer.classroom.parts import Aspects
from designer.design.exercise import Part
from designer.design.mixtures.formulas import atoms_of, molar_mass_of
from designer.design.mixtures.reach import mixtures_in, pooling_ways
from designer.design.mixtures.reactions import parse_reaction
from designer.design.mixtures.recipes import Recipe, scaled
from designer.design.schema import Design


def with_plain_mixtures(design: Design, parts: dict[Part, Aspects]) -> dict[Part, Aspects]:
    """Changes the parts in place."""
    if not design.components:
        return parts
    parts["components",]["components"] = {
        name: {"atoms": dict(atoms_of(each) or {}), "mass": molar_mass_of(each)}
        for name, each in design.components.items()
    }
    for name in mixtures_in(design):
        for source in (parts["materials", name].get(key, {}) for key in ("buy", "storage")):
            if "composition" in source:
                source["composition"] = scaled(source["composition"])
    for part, aspects in parts.items():
        if part[0] == "processes" and "yields" in aspects:
            aspects["yields"] = scaled(aspects["yields"])
        if part[0] == "processes" and "reactions" in aspects:
            reactions = enumerate(aspects["reactions"])
            aspects["reactions"] = {str(at): _reaction(written) for at, (_, written) in reactions}
    for way, recipe in pooling_ways(design):
        if not design.processes[way.process].choices:
            _plain_streams(parts["processes", way.process], recipe)
    return parts


def _reaction(written: Aspects) -> Aspects:
    """It is known by its place in the order, and by what it makes of each mole that it converts."""
    equation = parse_reaction(written["equation"])
    made, key = equation.moles_made, written.get("of") or equation.reactants[0].component
    shares = {"min": 0.0, "max": 1.0} | written.get("conversion", {})
    return {"of": key, "made": {name: moles / -made[key] for name, moles in made.items()}, **shares}


def _plain_streams(process: Aspects, recipe: Recipe) -> None:
    """Any output may be the one that takes the rest, and a lone input is the flow with or without a ratio."""
    for name, outlet in recipe.outlets.items():
        shares = {each: share._asdict() for each, share in outlet.shares.items()}
        is_open = not all(share.is_fixed for share in outlet.shares.values())
        process["outputs"][name]["split"] = {"shares": shares, "is_even": is_open and outlet.is_even}
    loose = [stream for stream in process["inputs"].values() if "ratio" not in stream]
    if len(loose) == 1:
        loose[0]["ratio"] = 1.0
