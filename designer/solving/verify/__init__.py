"""Checks a Result against its Design, using nothing of the model that produced it."""

from dataclasses import replace

from designer.design.parser import ExpressionError
from designer.design.problems import Problem
from designer.design.schema import Design
from designer.result import Result
from designer.solving.verify import (
    algebra,
    batches,
    capital,
    even_flows,
    heat,
    impacts,
    instants,
    logic,
    mixtures,
    money,
    network,
    orders,
    stretches,
)
from designer.solving.verify.audit import Audit


def violations(design: Design, result: Result) -> list[Problem]:
    """Everything in which the result departs from the design. Empty for a sound answer."""
    audit = Audit(design, result)
    for check in (
        logic.check,
        instants.check,
        network.check,
        even_flows.check,
        stretches.check,
        orders.check,
        mixtures.check,
        batches.check,
        heat.check,
        capital.check,
        impacts.check,
        algebra.check,
    ):
        check(audit)
    try:
        objective, shares = money.objective_of(audit)
    except ExpressionError as error:
        audit.fail(("goal",), f"The objective cannot be worked out: {error}")
    else:
        if result.objective is not None:
            largest = max((abs(share.amount) for share in shares), default=0.0)
            audit.equal(("goal",), "The objective", result.objective, objective, largest)
    return audit.problems


def appraise(design: Design, result: Result) -> Result:
    """Fills in the objective and the other totals. Raises ExpressionError if it has no objective."""
    audit = Audit(design, result)
    objective, breakdown = money.objective_of(audit)
    return replace(
        result,
        objective=objective,
        breakdown=breakdown,
        utilities=audit.utility_use,
        changeovers=batches.changeovers(audit),
        heat=heat.summed_up(audit),
        economics=money.summed_up(audit),
        impacts={name: impacts.total_of(audit, name)[0] for name in design.impacts},
        impact_sources=audit.once(impacts.sources),
    )
