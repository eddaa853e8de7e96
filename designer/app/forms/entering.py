"""What is typed into a field, as an edit."""

import re
from contextlib import suppress
from typing import Any

from designer.app.forms import capital, heat
from designer.app.forms.inheriting import edited_as_own
from designer.app.forms.mixture_edits import enter_mixture
from designer.app.forms.processes import inherited_streams
from designer.design import edits
from designer.design.document import revise
from designer.design.edits.pooling import with_mixtures_carried
from designer.design.fields import WORDS_FOR_NUMBERS
from designer.design.in_use import settings_in
from designer.design.messages import quoted
from designer.design.problems import DesignError, Path
from designer.design.quantities import read_quantity, value_of
from designer.design.schema import Capital, Design, Duration, Duty, Stream, Temperatures
from designer.design.shape import Shape, design_shape
from designer.design.typed_numbers import NumberError, decimal_mark, read_number
from designer.design.written import Data, drop, exists, put, value_at
from designer.exchange.tables.cells import read_flag

RATES = (("time", "discount"), *(("economics", key) for key in ("rate", "maintenance", "tax")))
_FIRST_TIME: dict[str, Any] = {"steady": None, "planning": {"periods": 5}, "schedule": {"horizon": 10}}
_NO_LIMIT = ("inf", ".inf", "infinity", "∞", "no limit", "unlimited")
# A comma with a space after it sets entries apart, unless it stands between a function's arguments.
_BETWEEN_ENTRIES = re.compile(r"[;\t\n]|,\s(?![^()]*\))")


def enter(design: Design, path: Path, text: str) -> Design:
    """Empty text clears the setting. Raises DesignError with the reason if the text will not do."""
    entered = edited_as_own(design, path, lambda design: _enter(design, path, text.strip()))
    return with_mixtures_carried(design, entered) if {"composition", "reactions"} & {*path} else entered


def _enter(design: Design, path: Path, text: str) -> Design:
    shape = design_shape().at(path)
    if path == ("time",):
        return design if text == design.kind else edits.set_value(design, path, _pick(_FIRST_TIME, text))
    if path == ("goal",):
        goals = {"maximize": {"maximize": "profit"}, "minimize": {"minimize": "cost"}}
        own = {text: design.goal.expression} if isinstance(design._written.get("goal"), dict) else None
        return edits.set_value(design, path, (own or goals[text]) if text in goals else text)
    if issubclass(shape.model, Capital) and text in capital.FORMS:
        present = next((used.value for used in settings_in(design) if used.path == path), None)
        written = capital.rewritten(value_at(design._editable(), path), present, text)
        return enter(design, path, "") if written is None else edits.set_value(design, path, written)
    try:
        if mixed := enter_mixture(design, path, text, lambda each: _numbers([each])[0]):
            return mixed
        value = _value(shape, path, text)
    except DesignError:
        raise
    except ValueError as error:
        raise DesignError(f"{error}.") from None
    if path in RATES and isinstance(value, int | float) and value >= 1 and "%" not in text:
        raise DesignError(f"A rate of {value:g} would be {value:.0%}. Write {value:g}% or {value / 100:g}.")
    data = design._editable()
    if heat.is_heat(path):
        heat.write_heat(data, path, value)
    elif value is None:
        _clear(data, path)
    elif design_shape().at(path[:-1]).is_range and path[-1] != "notes":
        _write_range_end(design, data, path, value)
    else:
        _write(data, path, value)
    return revise(design, data)


def _pick(options: dict[str, Any], text: str) -> Any:
    if text not in options:
        raise DesignError(f"{quoted(text)} is not on offer.")
    return options[text]


def _value(shape: Shape, path: Path, text: str) -> Any:
    if not text:
        return None
    if issubclass(shape.model, Capital):
        return _numbers([text])[0]
    if path[-2:] == ("capital", "points") and shape.kind == "list":
        numbers = _numbers(capital.cells_of_points(text))
        return [numbers[at : at + 2] for at in range(0, len(numbers), 2)]
    if shape.model is Duty:
        return text
    if path == ("heat",):
        return {"approach": heat.USUAL_APPROACH} if read_flag(text) else None
    if shape.kind == "record" and not shape.is_range and shape.model not in (Temperatures, Duration):
        return {} if read_flag(text) else None
    if shape.kind == "flag":
        return read_flag(text) or (False if path[0] == "pins" else None)
    if shape.takes_series:
        return _series(text)
    return _numbers([text])[0] if shape.takes_number else text


def _series(text: str) -> Any:
    inner = text.removeprefix("[").removesuffix("]")
    entries = [entry.strip() for entry in _BETWEEN_ENTRIES.split(inner.strip().rstrip(";"))]
    if "" in entries:
        raise NumberError(f"Entry {entries.index('') + 1} of the list is empty")
    values = _numbers(entries)
    return values if len(values) > 1 else values[0]


def _numbers(texts: list[str]) -> list[Any]:
    """What is not a number is kept as an expression. One entry may show the decimal mark of the others."""
    mark, values = decimal_mark(texts), list[Any]()
    for text in texts:
        word, read = text.lower(), read_number(text, mark)
        spelled = "inf" if word in _NO_LIMIT else word if word in WORDS_FOR_NUMBERS else text
        values.append(spelled if read is None else read)
    return values


def _clear(data: Data, path: Path) -> None:
    other_time = (
        {"periods": "horizon", "horizon": "periods"}.get(str(path[-1])) if path[0] == "time" else None
    )
    if path[0] in ("parameters", "goal") or (other_time and not exists(data, ("time", other_time))):
        raise DesignError("This cannot be left empty.")
    drop(data, path)
    # An empty range is not the same as none: it replaces a process's flow, or the default of one unit.
    parent = path[:-1]
    is_optional = design_shape().at(parent).is_range or parent[-1:] in (("cost",), ("units",))
    if is_optional and parent[-2:-1] not in (("inputs",), ("outputs",)) and value_at(data, parent) == {}:
        drop(data, parent)


def _write(data: Data, path: Path, value: Any) -> None:
    parent, key = path[:-1], path[-1]
    if design_shape().at(parent).model is Stream:
        source = inherited_streams(data, parent[:-2], str(parent[-2])).get(str(parent[-1]))
        if source and not exists(data, parent):
            # An option's stream replaces the whole of its parent's, so it starts as a copy.
            stream = value_at(data, source)
            put(data, parent, dict(stream) if isinstance(stream, dict) else stream)
        if key == "ratio" and not (isinstance(value_at(data, parent), dict) and value_at(data, parent)):
            path = parent
    put(data, path, value)


def _write_range_end(design: Design, data: Data, path: Path, value: Any) -> None:
    """Taking one end of a fixed range past the other moves the whole of it, rather than being refused."""
    parent, end = path[:-1], path[-1]
    fixed = value_at(data, parent)
    if fixed is None and parent[-1] == "count":
        fixed = 1
        put(data, parent, {"max": 1})
    is_number = isinstance(value, int | float) or (isinstance(value, str) and read_quantity(value))
    if isinstance(fixed, int | float | str) and fixed != "inf" and is_number:
        with suppress(ValueError):  # a series, or an edit that is refused with the setting's name
            was = value_of(design, parent, fixed)
            now = value_of(design, path, value)
            path = parent if ((now > was) if end == "min" else (now < was)) else path
    put(data, path, value)
