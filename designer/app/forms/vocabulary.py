"""The names that a text may use, and where a text goes wrong."""

from collections.abc import Iterator
from dataclasses import dataclass

from designer.app.forms.entering import enter
from designer.app.forms.mixture_edits import is_chemistry
from designer.design.checks.expressions import Kind, parsed
from designer.design.goal import TOTALS
from designer.design.hierarchy import Decision, bodies, decisions
from designer.design.mixtures.chemicals import by_name
from designer.design.parser import ExpressionError
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.design.shape import design_shape
from designer.design.syntax import FUNCTIONS, names_in, spell

_LOGIC = ("and", "or", "not", "xor", "exactly(", "atmost(", "atleast(")
_BRANCHES = ("if", "then", "else", "end", "and", "or", "not")
_DECIDED = {"processes": "process", "equipment": "equipment", "materials": "tank"}


@dataclass(frozen=True)
class Word:
    text: str
    meaning: str


@dataclass(frozen=True)
class Fault:
    """`marks` are ranges of the text."""

    message: str
    marks: list[tuple[int, int]]


def vocabulary(design: Design, path: Path) -> list[Word]:
    """What may be written at a path: the design's names, and then the language's own words."""
    if is_chemistry(path):
        return _chemicals(design)
    names = [Word(spell(parts), meaning) for parts, meaning in _names(design, path)]
    if path[0] == "rules":
        return names + [Word(word, "logic") for word in _LOGIC]
    branches = [Word(word, "condition") for word in _BRANCHES] if _kind(path) == "equation" else []
    return names + [Word(f"{function}(", "function") for function in sorted(FUNCTIONS)] + branches


def _chemicals(design: Design) -> list[Word]:
    """The design's components, and then the common chemicals, with the shortest names first."""
    own = {name.lower() for name in design.components}
    common = sorted(by_name().items(), key=lambda each: len(each[0]))
    return [
        *(Word(name, each.formula or "component") for name, each in design.components.items()),
        *(Word(name, each.formula) for name, each in common if name not in own),
    ]


def fault_in(design: Design, path: Path, text: str) -> Fault | None:
    """Why the text would be refused there, if it would."""
    try:
        enter(design, path, text)
    except DesignError as error:
        return Fault(" ".join(problem.message for problem in error.problems), _marks(design, path, text))
    return None


def _marks(design: Design, path: Path, text: str) -> list[tuple[int, int]]:
    if is_chemistry(path):
        return []
    try:
        used = names_in(*parsed(_kind(path), text))
    except ExpressionError as error:
        if error.position is None:
            return [(0, len(text))]
        start = max(0, min(error.position, len(text.rstrip()) - 1))
        return [(start, start + len((text[start:].split() or [""])[0]))]
    known = {parts for parts, _ in _names(design, path)}
    return sorted(name.span for name in used if name.parts not in known) or [(0, len(text))]


def _kind(path: Path) -> Kind:
    return "rule" if path[0] == "rules" else "equation" if path[-2:-1] == ("equations",) else "formula"


def _names(design: Design, path: Path) -> Iterator[tuple[Decision, str]]:
    is_number = design_shape().at(path).takes_number
    if path[0] == "rules":
        for decision, place in decisions(design).items():
            yield decision, "option" if len(place) > 3 else _DECIDED[str(place[0])]
    elif not is_number:
        if path[0] == "processes":
            yield from _flows(design, str(path[1]), ())
        yield from (((name,), "variable") for name in design.variables)
        yield from (((name,), "impact") for name in design.impacts)
        yield ("capital",), "of the design"
    for name, value in design.parameters.items():
        yield (name,), "series" if isinstance(value, tuple) else f"= {value:.6g}"
    if path[0] == "goal":
        yield from (((total,), "of the design") for total in TOTALS if total != "capital")
    elif path[0] != "rules" and not is_number:
        for process in design.processes:
            yield from _flows(design, process, (process,))
        for name, material in design.materials.items():
            amounts = {"bought": material.buy, "sold": material.sell, "level": material.storage}
            yield from (((name, amount), "material") for amount, setting in amounts.items() if setting)


def _flows(design: Design, process: str, owner: Decision) -> Iterator[tuple[Decision, str]]:
    yield (*owner, "flow"), "process"
    if owner:
        yield (*owner, "size"), "process"
    for side, key in (("in", "inputs"), ("out", "outputs")):
        names = (name for _, _, body in bodies(design, process) for name in getattr(body, key))
        yield from (((*owner, side, name), key[:-1]) for name in dict.fromkeys(names))
