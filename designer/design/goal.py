"""What a goal refers to."""

import math

from designer.design.arithmetic import evaluate
from designer.design.fields import SeriesRange, lowest
from designer.design.in_use import settings_in_force
from designer.design.parser import ExpressionError, parse_equation, parse_expression
from designer.design.schema import Design, Stream
from designer.design.syntax import OVER_TIME, Apply, Expression, Name, names_in, walk

TOTALS = ("profit", "cost", "makespan", "npv", "capital")


def totals_in_goal(design: Design) -> list[str]:
    """The plant's totals that the goal names. A name of the user's own comes first."""
    text = design.goal.expression
    named = {text} if text in TOTALS else {name.parts[0] for name in names_in(parse_expression(text))}
    return [name for name in TOTALS if name in named and not is_users(design, name)]


def is_users(design: Design, name: str) -> bool:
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
    return not is_users(design, "capital") and ("capital",) in names_with(design, "capital", in_goal=False)


def names_what_format_2_added(design: Design) -> bool:
    return (
        not {"npv", "capital"}.isdisjoint(totals_in_goal(design))
        or capital_in_equations(design)
        or _varies_more_than_format_1(design)
        or (design.time is not None and design.time.step == "continuous")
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


def never_gains_by(design: Design, total: str) -> bool:
    """Whether more `makespan`, or more `cost`, can never help the goal. False where that is not plain."""
    ways = {"makespan": 1} if total == "makespan" else {"cost": 1, "profit": -1, "npv": -1}
    ways = {name: way for name, way in ways.items() if name in totals_in_goal(design)}

    def slopes(node: Expression) -> set[float]:
        if not isinstance(node, Apply):
            return {float(ways.get(".".join(node.parts), 0))} - {0.0} if isinstance(node, Name) else set()
        inner = [slopes(part) for part in node.arguments]
        found = set().union(*inner)
        if not found or node.operator in ("+", "min", "max", "exp", "ln", "log10", "sqrt"):
            return found
        others = [part for part, each in zip(node.arguments, inner, strict=True) if not each]
        is_scaling = node.operator in ("*", "neg") or (node.operator == "/" and inner[0])
        names = [".".join(name.parts) for name in names_in(*others)]
        if not is_scaling or len(others) != len(inner) - 1 or not design.parameters.keys() >= set(names):
            return {-1, 1}
        factors = (evaluate(part, lambda name: design.parameters[name.parts[0]]) for part in others)
        sign = math.prod(math.copysign(1, lowest(each)) for each in factors)
        return {slope * (-1 if node.operator == "neg" else sign) for slope in found}

    try:
        return (1 if design.goal.maximize else -1) not in slopes(parse_expression(design.goal.expression))
    except ExpressionError:
        return False


def is_money_goal(design: Design) -> bool:
    return design.goal.expression in set(totals_in_goal(design)) - {"makespan"}
