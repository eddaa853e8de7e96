"""What a goal refers to."""

from designer.design.parser import parse_expression
from designer.design.schema import Design
from designer.design.syntax import names_in

TOTALS = ("profit", "cost", "makespan")


def totals_in_goal(design: Design) -> list[str]:
    """The plant's totals that the goal names. A variable or parameter of the same name comes first."""
    text = design.goal.expression
    named = {text} if text in TOTALS else {name.parts[0] for name in names_in(parse_expression(text))}
    return [name for name in TOTALS if name in named - design.variables.keys() - design.parameters.keys()]


def wants_low_cost(design: Design) -> bool:
    """Whether spending less can never make the goal worse. False where that is not plain to see."""
    if not {"profit", "cost"}.intersection(totals_in_goal(design)):
        return True
    return design.goal.maximize == "profit" or design.goal.minimize == "cost"
