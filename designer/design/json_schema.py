"""The JSON Schema of a design file, for editors that complete and check YAML."""

import ast
import inspect
import math
from functools import cache
from itertools import pairwise
from typing import Any

from designer.design.fields import Item
from designer.design.schema import FORMATS, SHORT_GOALS, Design, Goal
from designer.design.shape import Shape, document_shape

Schema = dict[str, Any]

_NUMBER = {"type": ["number", "string"], "description": "A number, or an expression over parameters."}
_TEXT = {"type": ["string", "number", "boolean"]}


def json_schema() -> Schema:
    definitions: Schema = {"number": _NUMBER, "text": _TEXT}
    design = _record(document_shape(), definitions)
    design["properties"]["format"] = {"enum": list(FORMATS)}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Superstructure Designer design",
        **design,
        "$defs": definitions,
    }


def _named(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


def _schema(shape: Shape, definitions: Schema) -> Schema:
    match shape.kind:
        case "record":
            if (name := shape.model.__name__) not in definitions:
                definitions[name] = {}  # options hold choices, which hold options
                definitions[name] = _with_short_form(shape, _record(shape, definitions))
            return _named(name)
        case "named":
            entries = {
                "type": ["object", "null"],
                "additionalProperties": _schema(shape.child(""), definitions),
            }
            names = [_named("text"), {"type": "array", "items": _named("text")}]
            return {"anyOf": [entries, *names]} if shape.lists_equipment else entries
        case "list" | "series":
            entry = _schema(shape.child(0), definitions)
            entries = {"type": ["array", "null"] if shape.kind == "list" else "array", "items": entry}
            return entries if shape.child(0).kind == "record" else {"anyOf": [entry, entries]}
        case "flag":
            return {"type": "boolean"}
        case "other":
            return {}
    return _named(shape.kind)


def _record(shape: Shape, definitions: Schema) -> Schema:
    properties = {}
    for name, field in shape.model.model_fields.items():
        key, default = field.alias or name, field.default
        properties[key] = _schema(shape.fields[key], definitions)
        if declared := shape.settings.get(key):
            properties[key] |= {"title": (declared.title or declared.label).format(name="…")}
            properties[key] |= {"description": text} if (text := description(shape, key)) else {}
        if isinstance(default, int | float) and math.isfinite(default):
            properties[key] |= {"default": default}
    return {
        "type": "object" if shape.required or shape.model is Design else ["object", "null"],
        "properties": properties,
        **({"required": shape.required} if shape.required else {}),
        "additionalProperties": _schema(shape.others, definitions) if shape.others else False,
    }


def _with_short_form(shape: Shape, long_form: Schema) -> Schema:
    if shape.model is Goal:
        return {"anyOf": [{"enum": list(SHORT_GOALS)}, long_form]}
    return {"anyOf": [_named("number"), long_form]} if shape.takes_number else long_form


def description(record: Shape, key: str) -> str:
    """The text beneath a setting's declaration, or else its hint."""
    name = next(name for name, each in record.model.model_fields.items() if key in (name, each.alias))
    owner = next(each for each in record.model.__mro__ if name in inspect.get_annotations(each))
    return _texts_beneath(owner).get(name, record.settings[key].hint)


@cache
def _texts_beneath(model: type[Item]) -> dict[str, str]:
    """Read here from the source, as pydantic would read it at every start."""
    found = {}
    for pair in pairwise(ast.iter_child_nodes(ast.parse(inspect.getsource(model)).body[0])):
        match pair:
            case ast.AnnAssign(target=ast.Name(id=name)), ast.Expr(value=ast.Constant(value=str(text))):
                found[name] = " ".join(text.split())
    return found
