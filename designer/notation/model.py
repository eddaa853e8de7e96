"""The whole model, section by section."""

from designer.design.checks import require_solvable, size
from designer.design.in_use import kept_for_latest
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.notation.symbols import legend
from designer.notation.tree import Part, Section, words

CONVENTIONS = (
    "Exactly one bracket of each disjunction holds, and none if the bracket around it does not. "
    "Amounts are never negative, and are zero where no bracket that holds mentions them, and at other times "
    "than those stated. A symbol that lacks one of its indices is the sum over that index."
)
_SECTIONS = {
    "goal": "Objective",
    "materials": "Materials",
    "pipes": "Pipes",
    "processes": "Processes",
    "equipment": "Equipment",
    "utilities": "Utilities",
    "impacts": "Impacts",
    "heat": "Heat cascade",
    "choices": "Choices",
    "equations": "Equations",
    "rules": "Logic",
    "pins": "Logic",
    "variables": "Variables and parameters",
    "parameters": "Variables and parameters",
}


@kept_for_latest  # Each change of the selection asks for the same design again.
def typeset(design: Design) -> list[Section]:
    """What the builder states for a design, indexed over time. Empty sections are left out."""
    from designer.notation.stated import stated  # The builder brings Pyomo, which is slow to import.

    if too_large := list(size.blockers(design)):
        raise DesignError(too_large)
    try:
        lines, kinds = stated(design)
    except (ArithmeticError, LookupError):
        # A design may be too far from finished to be stated. Then say what it lacks.
        require_solvable(design)
        raise
    sections: dict[str, list[Part]] = {title: [] for title in _SECTIONS.values()}
    named = ("materials", "processes", "equipment")
    places: dict[Path, int] = {
        (kind, each): at for kind in named for at, each in enumerate(getattr(design, kind))
    }
    for item in sorted(lines, key=lambda item: places.get(item, 0)):
        title = _SECTIONS.get(str(item[0])) or str(item[0]).capitalize()
        sections.setdefault(title, []).append(Part(_title(design, item), item, lines[item]))
    symbols = legend(kinds)
    if design.kind == "schedule":
        symbols.append(
            words("r, s, t: times; u: one unit; k: one batch; [condition]: 1 if it holds, or else 0")
        )
    sections["Symbols"] = [Part("", (), symbols)] if symbols else []
    return [Section(title, parts) for title, parts in sections.items() if parts]


def _title(design: Design, item: Path) -> str:
    match item:
        case ("pipes", int(index)):
            return f"{design.pipes[index].source} to {design.pipes[index].target}"
        case ("equations" | "rules" as kind, int(index)):
            return f"{kind[:-1].capitalize()} {index + 1}"
        case ("pins", _):
            return "Pin"
    return "" if len(item) == 1 or item[0] in ("variables", "parameters") else str(item[-1])
