"""The finding of any study that has one."""

from typing import Any

from designer.design.schema import Design
from designer.exchange.findings.break_even import break_even_finding
from designer.exchange.findings.finding import Finding
from designer.exchange.findings.front import front_finding
from designer.exchange.findings.risk import risk_finding
from designer.exchange.findings.tornado import tornado_finding
from designer.studies.break_even import BreakEven
from designer.studies.fronts.front import Front
from designer.studies.risk.hedge import Hedge
from designer.studies.tornado import Tornado

_TELLERS: dict[type, Any] = {
    Front: front_finding,
    Hedge: risk_finding,
    BreakEven: break_even_finding,
    Tornado: tornado_finding,
}


def has_finding(found: object) -> bool:
    return type(found) in _TELLERS


def finding_of(design: Design, found: object) -> Finding:
    if not has_finding(found):
        raise TypeError("A study here is what pareto, hedge, break_even or tornado returns.")
    return _TELLERS[type(found)](design, found)
