"""What a goal refers to."""

from designer.design.in_use import settings_in_force
from designer.design.parser import parse_equation, parse_expression
from designer.design.fields import SeriesRange
from designer.design.schema import Design, Stream
from designer.design.syntax import OVER_TIME, Apply, names_in, walk

TOTALS = ("profit", "cost", "makespan", "npv", "capital")


def totals_in_goal(design: Design) -> list[str]:
    """The plant's totals that the goal names. A name of the user's own comes first."""
    text = design.goal.expression
    named = {text} if text in TOTALS else {name.parts[0] for name in names_in(parse_expression(text))}
    return [name for name in TOTALS if name in named and not _is_users(design, name)]


def _is_users(design: Design, name: str) -> bool:
    return name in design.variables or name in design.parameters or name in design.impacts


def names_with(design: Design, word: str, in_goal: bool = True) -> set[tuple[str, ...]]:
    """The names in equations, formulas and the goal that end in a word."""
    found = set()
    for used in settings_in_force(design):
        is_algebra = used.setting.names in ("equation", "expression") and isinstance(used.value, str)
        if is_algebra and word in used.value and (in_goal or used.path[0] != "goal"):
            trees = parse_equation(used.value) if used.is_entry else [parse_expression(used.value)]
            found |= {name.parts for name in names_in(*trees) if name.parts[-1] == word}
    return found


def capital_in_equations(design: Design) -> bool:
    return not _is_users(design, "capital") and ("capital",) in names_with(design, "capital", in_goal=False)


def names_what_format_2_added(design: Design) -> bool:
    return (
        not {"npv", "capital"}.isdisjoint(totals_in_goal(design))
        or capital_in_equations(design)
        or _varies_more_than_format_1(design)
        or any(each.storage and each.storage.initial == "cyclic" for each in design.materials.values())
        or any(len(name.parts) > 1 for name in names_in(parse_expression(design.goal.expression)))
        or any(parts[1:-1] == ("quality",) for each in design.qualities for parts in names_with(design, each))
        or any(len(parts) == 2 and parts[0] in design.processes for parts in names_with(design, "size"))
    )


def _varies_more_than_format_1(design: Design) -> bool:
    for used in settings_in_force(design):
        if used.is_series and (used.path[0] == "parameters" or isinstance(used.item, SeriesRange | Stream)):
            return True
        is_algebra = used.setting.names in ("equation", "expression") and isinstance(used.value, str)
        if is_algebra and any(word in used.value.lower() for word in OVER_TIME):
            trees = parse_equation(used.value) if used.is_entry else [parse_expression(used.value)]
            if any(isinstance(node, Apply) and node.operator in OVER_TIME for node in walk(*trees)):
                return True
    return False


def wants_low_cost(design: Design) -> bool:
    """Whether spending less can never make the goal worse. False where that is not plain to see."""
    if capital_in_equations(design):
        return False
    if not set(totals_in_goal(design)) - {"makespan"}:
        return True
    return design.goal.maximize in ("profit", "npv") or design.goal.minimize in ("cost", "capital")


def is_money_goal(design: Design) -> bool:
    return design.goal.expression in set(totals_in_goal(design)) - {"makespan"}
