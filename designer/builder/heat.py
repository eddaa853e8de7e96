"""The heat cascade: above every shifted temperature no more is taken than given, and in all they are equal.

Duties are zero where their option is not taken, so these rows stay outside the disjunctions.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator

from designer.builder.clock import Ledger, Point
from designer.builder.materials import key_at
from designer.builder.plant import Model
from designer.builder.scope import Expr, total
from designer.builder.stretches import running_points
from designer.design.heat import Span, amount_of, approach_of, heat_in, on_one_scale, services, span_of

_SOURCE = ("heat",)

Shares = dict[Span, float]


def add_heat(model: Model) -> dict[str, list[tuple[Point, Expr]]]:
    """Gives what is drawn of each utility, and when."""
    design, timeline = model.design, model.timeline
    of_processes: dict[Span, Ledger] = defaultdict(timeline.ledger)
    for run in model.runs:
        for name, duty in run.built.heat.items():
            if (span := span_of(duty)) is not None:
                heat = amount_of(duty).fixed * run.count + amount_of(duty).per_flow * run.flow
                of_processes[span].add(run.scope.define("duty", (*run.key, name), heat), run.point, run.steps)

    points = running_points(model)
    of_utilities: dict[Span, Ledger] = defaultdict(timeline.ledger)
    drawn: dict[str, list[tuple[Point, Expr]]] = defaultdict(list)
    for name, span in services(design):
        kind = "heating" if span.gives else "cooling"
        for point in points:
            amount = model.top.variable(kind, key_at(model, point, name), ("utilities", name, "limit"))
            model.utility_heat[kind, name][point] = amount
            drawn[name].append((point, amount))
            of_utilities[span].add((heat_in(design, name) or 1.0) * amount, point)

    if design.heat is not None:
        _add_cascade(model, points, [*of_processes.items(), *of_utilities.items()])
        return drawn
    for gives in (False, True):
        served = [(span, heat) for span, heat in of_processes.items() if span.gives == gives]
        serving = [(span, heat) for span, heat in of_utilities.items() if span.gives != gives]
        _add_cascade(model, points, served + serving, "cooled" if gives else "heated")
    return drawn


def _add_cascade(
    model: Model, points: Collection[Point], parts: list[tuple[Span, Ledger]], *names: str
) -> None:
    shifted = on_one_scale((span for span, _ in parts), approach_of(model.design))
    cuts = list(_cuts(list(dict.fromkeys(shifted.values()))))

    def surplus(shares: Shares, point: Point) -> Expr:
        return total(
            (share if span.gives else -share) * amount
            for span, ledger in parts
            if (share := shares.get(shifted[span]))
            for amount in ledger[point]
        )

    for point in points if parts else ():
        for label, shares in cuts:
            key = key_at(model, point, *names, label)
            passed = model.top.define("heat_passed", key, surplus(shares, point), _SOURCE)
            model.top.require("heat_cascade", key, _SOURCE, passed, ">=", 0)
        in_all = surplus(dict.fromkeys(shifted.values(), 1.0), point)
        model.top.require("heat_balance", key_at(model, point, *names), _SOURCE, in_all, "=", 0)


def _cuts(spans: list[Span]) -> Iterator[tuple[str, Shares]]:
    """The share of each span that lies above each place where the cascade could pinch.

    The surplus can be at its least only just above where a giver starts, or just below where a taker does.
    """
    places = {(span.high, False) if span.gives else (span.low, True) for span in spans}
    seen = [dict.fromkeys(spans, 1.0)]
    for level, is_below in sorted(places, key=lambda place: (-place[0], place[1])):
        shares = {span: share for span in spans if (share := _share_above(span, level, is_below))}
        if shares not in seen and not all(span.gives for span in shares):
            seen.append(shares)
            is_step = is_below and any(span.low == span.high == level for span in spans)
            yield f"{level:.10g}{'-' * is_step}", shares


def _share_above(span: Span, level: float, is_below: bool) -> float:
    if span.low == span.high:
        return float(span.low > level or (is_below and span.low == level))
    return min(1.0, max(0.0, (span.high - level) / (span.high - span.low)))
