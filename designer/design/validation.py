"""Applies the schema to a written document, and carries on past what does not fit it."""

from copy import deepcopy
from typing import Any

from pydantic import ValidationError

from designer.design import limits
from designer.design.arithmetic import BrokenParameter, NotAParameter, parameter_lookup
from designer.design.messages import did_you_mean, listed, quoted, setting_name
from designer.design.problems import Path, Problem
from designer.design.schema import Design
from designer.design.shape import Shape, design_shape
from designer.design.written import Data, put

_NEEDED = {
    "list": "a list",
    "flag": "true or false",
    "text": "text",
    "named": "a name and a colon for each entry",
}


def validate(written: Data) -> tuple[Design | None, list[Problem], list[Path]]:
    """The design, the schema's errors, and the paths where a stand-in took the place of a bad value.

    With the stand-ins, the rest of a broken design can still be checked for sense.
    """
    problems: dict[Problem, None] = {}
    replaced: dict[Path, None] = {}
    parameters = written.get("parameters")
    parameters = parameters if isinstance(parameters, dict) else {}
    context = {"parameter": parameter_lookup(parameters)}
    for name in parameters:
        try:
            context["parameter"](name)
        except BrokenParameter as error:
            message = f"In parameter {error.name}, {_cause(error.cause, parameters[error.name], parameters)}"
            problems[Problem(message, ("parameters", error.name))] = None
    try:
        return Design.model_validate(written, context=context), [], []
    except ValidationError as error:
        for found in error.errors(include_url=False):
            if len(problems) > limits.PROBLEMS:
                return None, list(problems), []
            path = written_part(written, found["loc"], found["type"] == "missing")
            replaced[path] = None
            is_told = isinstance(found.get("ctx", {}).get("error"), BrokenParameter)
            if not is_told and not (path[:1] == ("parameters",) and path[1:]):
                problems[Problem(_message(found, path, parameters), path)] = None
    try:
        design = Design.model_validate(_with_stand_ins(written, list(replaced)), context=context)
    except ValueError:
        design = None
    return design, list(problems), list(replaced)


def written_part(written: Any, location: Path, is_missing: bool = False) -> Path:
    """Stops at a short form: a bad `flow: x` is one mistake, not one each in its min and its max."""
    for depth, key in enumerate(location[:-1] if is_missing else location):
        if not (
            isinstance(written, dict) and key in written or isinstance(written, list) and isinstance(key, int)
        ):
            return location[:depth]
        written = written[key]  # type: ignore[index]
    return location


def _message(found: Any, path: Path, parameters: Data) -> str:
    if found["type"] == "missing":
        return f"{quoted(path[-1])} is missing from {setting_name(path[:-1])}."
    if found["type"] == "value_error":
        return f"In {setting_name(path)}, {_cause(found['ctx']['error'], found['input'], parameters)}"
    shape = design_shape().at(path)
    if shape.kind == "record":
        needed = f"keys such as {listed([key for key in shape.fields if key != 'notes'][:3])} are needed"
    else:
        kind = "a name or a list of names" if shape.lists_equipment else _NEEDED.get(shape.kind, "a number")
        needed = f"{kind} is needed"
    return f"In {setting_name(path)}, {needed}, not {_described(found['input'])}."


def _cause(error: Exception, value: Any, parameters: Data) -> str:
    if isinstance(error, NotAParameter):
        if error.name in ("inf", "nan"):
            return "a finite number is needed."
        return f"{quoted(error.name)} is not a number or a parameter.{did_you_mean(error.name, parameters)}"
    if isinstance(value, str) and hasattr(error, "position"):
        return f"{quoted(value)} cannot be worked out: {error}."
    return f"{error}{f', not {_described(value)}' if str(error).endswith('needed') else ''}."


def _described(value: Any) -> str:
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "keys and values"
    return "nothing" if value is None else quoted(str(value).lower() if isinstance(value, bool) else value)


def _with_stand_ins(written: Data, paths: list[Path]) -> Data:
    data = deepcopy(written)
    for path in sorted(paths, key=len, reverse=True):
        parent = design_shape().at(path[:-1])
        holder: Any = data
        for key in path[:-1]:
            holder = holder[key]
        if parent.kind == "record" and path[-1] not in parent.required:
            del holder[path[-1]]
        else:
            put(data, path, _stand_in(parent.child(path[-1])))
    return data


def _stand_in(shape: Shape) -> Any:
    if shape.kind == "record":
        return {key: _stand_in(shape.fields[key]) for key in shape.required}
    return {"text": "?", "flag": True, "named": {}, "list": []}.get(shape.kind, 1)
