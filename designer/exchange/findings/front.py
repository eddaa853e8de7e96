"""A trade-off in words."""

from designer.charts.accounts import a_year
from designer.charts.formatting import counted, goal_label, measured, with_unit
from designer.charts.money import per
from designer.charts.table import Row, table_of
from designer.design.messages import listed
from designer.design.schema import Design
from designer.exchange.findings.finding import Drawing, Finding, Key, Listing, Quantity, Shown
from designer.solving.criteria import Named
from designer.studies.fronts.front import Front, Point


def front_finding(design: Design, front: Front) -> Finding:
    if not front.points:
        return Finding(
            "Trade-offs",
            "no points",
            notes=(f"There is no front: the status is {front.status.replace('_', ' ')}.", *front.notes),
        )
    goal, other = Quantity.of_goal(design), _criterion(design, front.against)
    rate, data, first = per(goal.unit, other.unit), front.to_data(), front.points[0]
    runs, marks, rows = {}, [], list[Row]()
    for point, plain in zip(front.points, data["points"], strict=True):
        key, name = repr(point.value), front.name_of(point.structure)
        runs[key] = Shown(f"{name} at {other.name} {other.exact(point.value)}", point.result)
        hint = [name, data["designs"][plain["design"]]["traits"]]
        hint += [f"{goal.name}: {goal.exact(point.objective)}", f"{other.name}: {other.exact(point.value)}"]
        if point.avoidance_cost is not None:
            hint.append(
                f"Each further {other.unit or 'unit'} avoided: {measured(point.avoidance_cost, goal.unit)}"
            )
        average, remark = None, _remark(point, other)
        if point is not first:
            average = abs(point.objective - first.objective) / (first.value - point.value)
            hint.append(f"On average, from the first point: {measured(average, rate)}")
        marks.append(plain | {"run": key, "hint": [*hint, *filter(None, [remark[:1].upper() + remark[1:]])]})
        rows.append((name, point.objective, point.value, point.avoidance_cost, average, remark))
    columns = {"design": "", goal.name: goal.unit, other.name: other.unit}
    columns |= {"each further one avoided": rate, "average from the first": rate, "remarks": ""}
    keys = [
        Key(
            front.name_of(each),
            plain["traits"],
            next(repr(point.value) for point in front.points if point.structure == each),
        )
        for each, plain in zip(front.designs, data["designs"], strict=True)
    ]
    designs = [
        (key.name, key.words, plain["supported"]) for key, plain in zip(keys, data["designs"], strict=True)
    ]
    hidden = [name for name, _, is_found in designs if not is_found]
    return Finding(
        "Trade-offs",
        counted(len(runs), "point", "points"),
        runs,
        sentences=[
            *_overall(front, goal, other),
            *_unfound(hidden, other),
        ],
        notes=front.notes,
        listings=[
            Listing(table_of("Front", columns, rows), list(runs)),
            Listing(
                table_of(
                    "Designs on the front",
                    {"design": "", "takes": "", f"some price on {other.name} picks it": ""},
                    designs,
                ),
                [key.run for key in keys],
            ),
        ],
        keys=keys,
        draw=Drawing("front", "front_figure", (marks, _axis(design, other), _axis(design, goal))),
        caption=_caption(front, other),
    )


def _axis(design: Design, quantity: Quantity) -> str:
    recurs = quantity.name in ("Profit", "Cost", *design.impacts)
    return with_unit(quantity.name + a_year(design) * recurs, quantity.unit)


def _caption(front: Front, other: Quantity) -> str:
    sentences = {
        "A dotted line is a jump, with no design between.": any(point.jump for point in front.points),
        f"No price on {other.name} would pick a hollow point.": not all(
            point.supported for point in front.points
        ),
    }
    return " ".join(words for words, holds in sentences.items() if holds)


def _criterion(design: Design, name: str) -> Quantity:
    if name in design.impacts:
        return Quantity(name, design.impacts[name].unit, False)
    if name in design.variables:
        return Quantity(name, goal_label(Named(name).as_goal(design))[1], False)
    return Quantity.of_goal(Named(name).as_goal(design))


def _remark(point: Point, other: Quantity) -> str:
    remarks = {
        "after a jump": point.jump,
        f"no price on {other.name} picks it": not point.supported,
        "not proved": point.result.status != "optimal",
    }
    return ", ".join(words for words, holds in remarks.items() if holds)


def _overall(front: Front, goal: Quantity, other: Quantity) -> list[str]:
    first, last = front.points[0], front.points[-1]
    if first is last:
        return []
    return [
        f"{other.name} falls from {other.brief(first.value)} to {other.brief(last.value)}, as "
        f"{goal.name} goes from {goal.brief(first.objective)} to {goal.brief(last.objective)}."
    ]


def _unfound(names: list[str], other: Quantity) -> list[str]:
    if not names:
        return []
    which = listed(names, "or") if len(names) <= 4 else f"{len(names)} of the designs"
    return [f"No price on {other.name} would pick {which}."]
