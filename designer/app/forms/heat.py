"""The duties of a process and the temperatures of a utility, and what is typed into them."""

from typing import Any

from designer.app.forms.entries import Adder, Entry, Group, Link, Span
from designer.app.forms.inheriting import cards_of
from designer.app.forms.settings import Settings
from designer.design.edits.naming import unused
from designer.design.heat import services
from designer.design.problems import DesignError, Path
from designer.design.schema import Duty, DutyAmount, Temperatures
from designer.design.shape import design_shape
from designer.design.written import Data, drop, exists, opened, put, rekey, value_at

USUAL_APPROACH = 10
HEAT_UTILITIES = ("heat", "utilities")
_FIRST_DUTY = "Duty"
_SIDES = {"takes": "Takes heat", "gives": "Gives heat"}
_ONE_TEMPERATURE = "Give only the first if it boils or condenses."


def heat_group(body: Settings, is_its_purpose: bool) -> Group:
    """An exchanger shows a duty to fill in, which the design gains when something is typed into it."""
    design, own = body.design, body.written("heat")
    entries = cards_of(body, "heat", _duty_card)
    if is_its_purpose and not entries:
        entries.append(_duty_card(body.at("heat", _FIRST_DUTY)))
    group = Group("Heat", [*entries, body.adder("heat", "Add duty")], folded=not entries)
    if own:
        whole = Settings(design, body.data)
        recovery = whole.field("heat", "Recover heat across the plant", control="flag", hint="")
        recovery.text = "yes" if design.heat else "no"
        group.entries += [recovery, *(whole.at("heat").entries() if design.heat else ())]
        group.entries += [
            Link(name, ("utilities", name), detail="utility") for name in dict(services(design))
        ]
        group.entries.append(Adder("Add hot or cold utility", HEAT_UTILITIES))
    return group


def _duty_card(duty: Settings) -> Group:
    side = "gives" if duty.has("gives") else "takes"
    kind = duty.field((), "Kind", control="select", text=side, options=list(_SIDES.items()), hint="")
    first = duty.field("from" if duty.has("from") else "at", "Temperature from")
    temperatures = Span("Temperature", first, duty.field("to", placeholder="same"), _ONE_TEMPERATURE)
    amounts = [duty.field((side, key), hint="") for key in ("per_flow", "fixed")]
    return duty.named_card(kind, temperatures, *amounts)


def utility_group(utility: Settings) -> Group:
    spans: list[Entry] = []
    for key in ("hot", "cold"):
        ends, is_range = utility.at(key), isinstance(value_at(utility.data, (*utility.path, key)), dict)
        first = ends.field("from" if is_range else (), "Temperature from", control="number")
        second = ends.field("to", placeholder="same")
        if not is_range:
            second.text = second.value = ""
        spans.append(Span(utility.declared(key).label, first, second))
    hint = "For steam, cooling water and the like: as it is supplied, and as it returns."
    return Group("Heat", spans, hint)


def new_duty(body: Settings) -> Path:
    return (*body.path, "heat", unused(_FIRST_DUTY, body.built().heat))


def is_heat(path: Path) -> bool:
    models = {design_shape().at(path).model, design_shape().at(path[:-1]).model}
    return bool(models & {Duty, DutyAmount, Temperatures}) and path[-1] != "notes"


def write_heat(data: Data, path: Path, value: Any) -> None:
    """Keeps the short forms: `at`, a bare duty and a bare temperature. None clears."""
    if path[0] == "utilities":
        _write_utility(data, path[:3], path[3:], value)
        return
    length = next(length for length in range(len(path) + 1) if design_shape().at(path[:length]).model is Duty)
    if value in (None, "takes") and not exists(data, path[:length]):
        return
    duty, keys = opened(data, path[:length]), path[length:]
    if not duty.keys() & _SIDES:
        duty["takes"] = {}
    if not keys:
        _turn(duty, value)
    elif keys[0] in _SIDES:
        drop(data, path) if value is None else put(data, path, value)
        if isinstance(amount := duty[keys[0]], dict) and amount.keys() == {"per_flow"}:
            duty[keys[0]] = amount["per_flow"]
    else:
        drop(data, path) if value is None else put(data, path, value)
        rekey(duty, {"at": "from"} if "to" in duty else {"from": "at"})


def _turn(duty: Data, side: str) -> None:
    if side not in _SIDES:
        raise DesignError("A duty either takes heat or gives it.")
    if side not in duty:
        rekey(duty, dict.fromkeys(_SIDES, side))
        if "from" in duty and "to" in duty:
            duty["from"], duty["to"] = duty["to"], duty["from"]


def _write_utility(data: Data, side: Path, keys: Path, value: Any) -> None:
    if value is None and keys != ("to",):
        drop(data, side)
    elif value is None:
        if exists(data, side):
            put(data, side, value_at(data, (*side, "from")))
    else:
        put(data, (*side, *keys) if exists(data, side) else side, value)
