"""A block inside an option: rules tie all its decisions to that option."""

from designer.design.problems import DesignError, Problem
from designer.design.syntax import spell
from designer.design.written import Data, drop, exists, opened, put, value_at

LEFT_OUT = "left out"
_DEMANDS = (
    ("orders",),
    ("deliveries",),
    *((trade, *least) for trade in ("buy", "sell") for least in (("min",), ("total", "min"))),
)


def gate(parts: Data, instance: str, option: str) -> None:
    """Changes an instance's own parts in place. The block's rules come first, in their order."""
    _refuse_what_stays_on(parts, instance)
    rules = [f"{option} => ({rule})" for rule in opened(parts, ("rules",))]
    for name, process in parts.get("processes", {}).items():
        is_required = bool(process) and process.get("required") is True
        rules.append(f"{spell([name])} {'<=>' if is_required else '=>'} {option}")
        if is_required:
            del process["required"]
    for name in parts.get("materials", ()):
        if exists(parts, tank := ("materials", name, "storage")):
            is_optional = value_at(parts, (*tank, "optional")) is True
            rules.append(f"{spell([name, 'storage'])} {'=>' if is_optional else '<=>'} {option}")
            put(parts, (*tank, "optional"), True)
    for name in parts.get("choices", ()):
        if exists(parts, extra := ("choices", name, "options", LEFT_OUT)):
            _refuse(instance, f"{name} has an option called '{LEFT_OUT}'", "Rename that option")
        put(parts, extra, {})
        rules.append(f"{spell([name, LEFT_OUT])} <=> not {option}")
    for inner in parts.get("instances", {}).values():
        inner.setdefault("option", option)
    parts["rules"] = rules


def ungate(parts: Data, block: Data, option: str) -> None:
    """Takes back from edited parts what `gate` did to them. `block` has the same names."""
    for name in parts.get("processes", ()):
        if value_at(block, required := ("processes", name, "required")) is True:
            put(parts, required, True)
    for name in parts.get("materials", ()):
        tank = ("materials", name, "storage")
        if exists(block, tank) and not value_at(block, (*tank, "optional")):
            drop(parts, (*tank, "optional"))
    for name in parts.get("choices", ()):
        drop(parts, ("choices", name, "options", LEFT_OUT))
    for inner in parts.get("instances", {}).values():
        if inner.get("option") == option:
            del inner["option"]


def is_tie(rule: str, option: str | None) -> bool:
    return option is not None and rule.endswith((f"=> {option}", f"<=> not {option}"))


def bare_rule(rule: str, option: str | None) -> str:
    start = f"{option} => ("
    return rule[len(start) : -1] if option and rule.startswith(start) and rule.endswith(")") else rule


def _refuse_what_stays_on(parts: Data, instance: str) -> None:
    for section, cure in (
        ("pipes", "Draw a process in place of each"),
        ("equipment", "Keep the equipment outside the block"),
        ("equations", "Give them to one of its processes"),
    ):
        if parts.get(section):
            _refuse(instance, f"it has {section} of its own", cure)
    for name in parts.get("materials", ()):
        at = ("materials", name)
        is_traded = exists(parts, (*at, "buy")) and exists(parts, (*at, "sell"))
        if is_traded or any(value_at(parts, (*at, *demand)) for demand in _DEMANDS):
            _refuse(instance, f"{name} would be bought or sold all the same", "Join it to a material outside")


def _refuse(instance: str, cause: str, cure: str) -> None:
    message = f"{instance} cannot be left out with its option, as {cause}. {cure}."
    raise DesignError(Problem(message, ("instances", instance, "option")))
