"""How much a process of fixed ratios takes in and gives out, so that a slip in a ratio shows."""

from designer.design.hierarchy import Built, Decision
from designer.design.labels import material_unit
from designer.design.measures import factor, is_molar
from designer.design.mixtures.reach import ways_of
from designer.design.schema import Design


def in_and_out(design: Design, decision: Decision) -> str:
    """For a process or an option. Empty unless it has both inputs and outputs, and all have ratios."""
    ways = [way.built for way in ways_of(design, decision[0]) if decision in way.taken]
    sums = [[_total(design, built, side) for built in ways] for side in ("inputs", "outputs")]
    if not ways or not all(sums[0]) or not all(sums[1]):
        return ""
    taken, made = (
        " to ".join(dict.fromkeys(f"{end:.6g}" for end in (min(each), max(each)))) for each in sums
    )
    unit = design.units.amount
    noun = "Moles" if is_molar(unit) else "Mass" if not unit or _is_mass(unit) else "Amount"
    return f"{noun} in {taken}, out {made}"


def _is_mass(unit: str) -> bool:
    return any(factor(unit, each) for each in ("kg", "kg/h"))


def _total(design: Design, built: Built, side: str) -> float:
    """In the design's unit. What cannot be put in that, such as power, is left out."""
    total = 0.0
    for name, stream in getattr(built, side).items():
        if not isinstance(stream.ratio, int | float):
            return 0.0
        total += stream.ratio * float(factor(material_unit(design, name), design.units.amount) or 0)
    return total
