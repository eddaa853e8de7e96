"""Trade-offs, risk, break-even and sensitivity: from the page's boxes to a study, and back."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from designer.design.arithmetic import number
from designer.design.parser import ExpressionError
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.exchange.findings.finding import Finding, Quantity

KINDS = ("tradeoffs", "risk", "breakeven", "sensitivity")
_MOST_ROWS = 300


def call_for(kind: str, typed: Mapping[str, Any]) -> Callable[..., Any]:
    """A function of `design`, `settings` and `pool`."""
    from designer.studies.break_even import find_break_even
    from designer.studies.fronts.tracing import trace_front
    from designer.studies.risk.hedging import run_hedge
    from designer.studies.tornado import run_tornado

    if kind == "tradeoffs":
        return partial(
            trace_front, against=str(typed["against"]), points=_whole(typed["points"], "The number of points")
        )
    if kind == "breakeven":
        return partial(find_break_even, material=str(typed["material"]))
    if kind == "sensitivity":
        return partial(run_tornado, names=None, change=_share(typed["change"], "The change"))
    asked: dict[str, Any] = {}
    if typed["isDrawn"]:
        asked |= {
            "draws": _whole(typed["draws"], "The number of draws"),
            "seed": _whole(typed["seed"], "The seed"),
        }
    if typed["isCautious"]:
        if not 0 < (worst := _share(typed["worst"], "The worst share")) <= 1:
            raise DesignError("The worst share must be above 0% and at most 100%.")
        asked |= {"cvar": round(1 - worst, 12), "weight": _number(typed["weight"], "The weight")}
    return partial(run_hedge, **asked)


def _number(typed: Any, what: str) -> float:
    try:
        return number(typed, lambda _: None)
    except (ExpressionError, ValueError):
        raise DesignError(f"{what} must be a number.") from None


def _share(typed: Any, what: str) -> float:
    return _number(typed.strip().removesuffix("%") if isinstance(typed, str) else typed, what) / 100


def _whole(typed: Any, what: str) -> int:
    if (value := _number(typed, what)) % 1:
        raise DesignError(f"{what} must be a whole number.")
    return int(value)


def page_data(design: Design, finding: Finding) -> dict[str, Any]:
    """It has runs of its own, which say little, as there may be thousands."""
    goal = Quantity.of_goal(design)
    listings = [
        {
            "title": each.table.title,
            "headings": each.table.headings,
            "numeric": each.table.numeric,
            "rows": each.table.as_text()[:_MOST_ROWS],
            "runs": each.runs[:_MOST_ROWS],
            "omitted": max(0, len(each.table.rows) - _MOST_ROWS),
        }
        for each in finding.listings
    ]
    return {
        "runs": [
            {"key": key, "label": each.label, "objective": goal.brief(each.result.objective or 0.0)}
            for key, each in finding.runs.items()
        ],
        "goal": goal.name,
        "figures": finding.figures,
        "sentences": finding.sentences,
        "listings": listings,
        "keys": finding.keys,
        "hasChart": finding.draw is not None,
        "caption": finding.caption,
    }
