"""The JSON Schema of a design file, for editors that complete and check YAML.

`python -m designer.design.json_schema > docs/design.schema.json` brings the published one up to date.
"""

import json
import math
from typing import Any

from designer.design.schema import FORMAT, Design, Goal
from designer.design.shape import Shape, design_shape

Schema = dict[str, Any]

_NUMBER = {"type": ["number", "string"], "description": "A number, or an expression over parameters."}
_TEXT = {"type": ["string", "number", "boolean"]}


def json_schema() -> Schema:
    definitions: Schema = {"number": _NUMBER, "text": _TEXT}
    design = _record(design_shape(), definitions)
    design["properties"]["format"] = {"const": FORMAT}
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
        if isinstance(default, int | float) and math.isfinite(default):
            properties[key] |= {"default": default}
    return {
        "type": "object" if shape.required or shape.model is Design else ["object", "null"],
        "properties": properties,
        **({"required": shape.required} if shape.required else {}),
        "additionalProperties": False,
    }


def _with_short_form(shape: Shape, long_form: Schema) -> Schema:
    if shape.model is Goal:
        return {"anyOf": [{"enum": ["profit", "cost", "makespan"]}, long_form]}
    return {"anyOf": [_named("number"), long_form]} if shape.takes_number else long_form


if __name__ == "__main__":
    print(json.dumps(json_schema(), indent=1))
