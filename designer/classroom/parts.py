"""A design taken apart for comparing: each part with its aspects, every number worked out.

Notes, labels, layout, scenarios and the way a number is written belong to no part.
"""

import hashlib
import json
from collections.abc import Iterable, Mapping
from typing import Any

from pydantic import BaseModel

from designer.design.declaring import default_of
from designer.design.exercise import Part
from designer.design.hierarchy import bodies, top_options
from designer.design.messages import NOUNS, quoted
from designer.design.parser import parse_equation, parse_path, parse_rule
from designer.design.problems import Path
from designer.design.schema import NO_BEARING, Design
from designer.design.syntax import Name, Node, Number, children

Aspects = dict[str, Any]
Digests = dict[Part, dict[str, str]]

SECTIONS = ("materials", "equipment", "utilities", "variables", "processes")
SETTINGS = ("time", "goal", "qualities", "pipes")
# An entry added to one of these can only narrow the design.
RESTRICTIONS = ("equations", "rules", "pins")
_ACCOUNTED_FOR = (*SECTIONS, *SETTINGS, *RESTRICTIONS, "parameters")


def parts_of(design: Design) -> dict[Part, Aspects]:
    """An item's choices, and their options, are parts of their own. Defaults are left out."""
    found: dict[Part, Aspects] = {}
    for section in SECTIONS:
        found |= {(section, name): _plain(item) for name, item in getattr(design, section).items()}
    owners: list[tuple[Any, Any]] = [((), design)]
    owners += [(path, option) for _, path, option in top_options(design)]
    owners += [(path, body) for process in design.processes for _, path, body in bodies(design, process)]
    for path, owner in owners:
        if path:
            found[path] = _plain(owner)
            if "reactions" in found[path]:  # their order counts
                found[path]["reactions"] = [list(each) for each in found[path]["reactions"].items()]
        found |= {(*path, "choices", name): {} for name in owner.choices}
    found |= {(key,): {key: _plain(getattr(design, key))} for key in SETTINGS}
    # Any other key is a part only while it is set, so that seals made before it existed still hold.
    others = design.model_copy(
        update={key: default_of(Design.model_fields[key]) for key in _ACCOUNTED_FOR + NO_BEARING}
    )
    found |= {(key,): {key: value} for key, value in _plain(others).items()}
    return found


def exact_digests(design: Design) -> Digests:
    """These change with anything that could change the answer. A restriction's aspects are its entries."""
    found = {
        part: {key: digest(_exact(design, key, value)) for key, value in aspects.items()}
        for part, aspects in parts_of(design).items()
    }
    entries = {
        "equations": [digest(_exact(design, "equations", [text])) for text in design.equations],
        "rules": [rule_digest(design, text) for text in design.rules],
        "pins": [digest([parse_path(name), on]) for name, on in design.pins.items()],
    }
    return found | {(key,): dict.fromkeys(entries[key], "") for key in RESTRICTIONS}


def rule_digest(design: Design, text: str) -> str:
    return digest(_tree(design, parse_rule(text)))


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


def lies_in(part: Path, others: Iterable[Part]) -> bool:
    return any(part[: len(other)] == other for other in others)


def outermost(parts: Iterable[Part]) -> list[Part]:
    parts = list(parts)
    return [part for part in parts if not lies_in(part[:-1], parts)]


def describe(part: Part) -> str:
    """Such as "option 'column' of choice 'separator'", for use inside a sentence."""
    if len(part) == 1:
        return f"the {part[0]}"
    if part[::2] == ("materials", "storage"):
        return f"the tank of {quoted(part[1])}"
    if len(part) % 2:
        return f"the {part[-1]} of {describe(part[:-1])}"
    kind = {**NOUNS, "options": "option"}.get(part[-2], part[-2])
    owner = f" of {describe(part[:-2])}" if len(part) > 2 and (kind == "option" or len(part) == 4) else ""
    return f"{kind} {quoted(part[-1])}{owner}"


def sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}."


def _plain(value: Any) -> Any:
    if isinstance(value, BaseModel):
        fields = type(value).model_fields
        return {
            key: _plain(entry)
            for key, entry in value
            if key not in fields
            or (key not in ("notes", "choices") and _plain(entry) != _plain(default_of(fields[key])))
        }
    if isinstance(value, Mapping):
        return {key: _plain(entry) for key, entry in value.items()}
    if isinstance(value, tuple):
        return [_plain(entry) for entry in value]
    # Rounded, so that a digest holds on a machine whose last digit differs.
    return float(f"{value:.12g}") if isinstance(value, float) else value


def _exact(design: Design, key: str, value: Any) -> Any:
    """Texts are parsed, with their parameters filled in."""
    if key in ("formula", "minimize", "maximize") and isinstance(value, str):
        value, key = [f"{value} = 0"], "equations"
    if key == "equations" and isinstance(value, list):
        return [[_tree(design, statement) for statement in parse_equation(text)] for text in value]
    if key == "processes" and isinstance(value, list):
        return sorted(value)
    if isinstance(value, dict):
        return {inner: _exact(design, inner, entry) for inner, entry in value.items()}
    return value


def _tree(design: Design, node: Node) -> Any:
    if isinstance(node, Number):
        return _plain(node.value)
    if isinstance(node, Name):
        is_parameter = len(node.parts) == 1 and node.parts[0] in design.parameters
        return _plain(design.parameters[node.parts[0]]) if is_parameter else node.parts
    shape = [getattr(node, key, None) for key in ("operator", "operators")] + [len(getattr(node, "then", ()))]
    return [type(node).__name__, *shape, *(_tree(design, child) for child in children(node))]
