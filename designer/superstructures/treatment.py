"""A treatment network, in which every stream and every unit's outlet may go to every unit, or past them."""

from collections.abc import Sequence

from designer.design.declaring import FRACTION, NOT_NEGATIVE, POSITIVE
from designer.design.written import Data
from designer.superstructures.forms import Box, Kind, Row, Sheet, Table, require_rows, units

_ROW = 104
_NAMES = "Contaminants"


def _draw(settings: Row, streams: Sequence[Row], plants: Sequence[Row], outlets: Sequence[Row]) -> Data:
    for rows, what in ((streams, "streams"), (plants, "units"), (outlets, "outlets")):
        require_rows(rows, what, 1, 30)
    if not (qualities := settings.names(_NAMES)):
        raise settings.refusal("Name the contaminants, with commas between them")
    measures = units(amount=settings.text("Unit of amount", ""), money=settings.text("Unit of money", ""))
    sheet = Sheet("Treatment network", goal="cost", units=measures, qualities=qualities)
    sources, targets = list[str](), list[str]()

    def height(index: int, rows: Sequence[Row]) -> float:
        return _ROW * (index - (len(rows) - 1) / 2)

    for index, row in enumerate(streams):
        bought: Data = dict.fromkeys(("min", "max"), row.number("Flow", POSITIVE))
        bought["quality"] = {name: row.number(f"{name} in it", NOT_NEGATIVE, 0) for name in qualities}
        sources.append(row.text("Stream"))
        sheet.add("materials", sources[-1], {"buy": bought}, (0, height(index, streams)))
    total = sum(row.number("Flow") for row in streams)
    for index, row in enumerate(plants):
        name, y = row.text("Unit"), height(index, plants)
        sources.append(f"{name} out")
        targets.append(f"{name} in")
        sheet.add("materials", targets[-1], {}, (240, y))
        sheet.add("materials", sources[-1], {}, (560, y))
        costs: Data = {
            key: value
            for key, label in (("fixed", "Fixed cost"), ("per_flow", "Cost per flow"))
            if (value := row.number(label, NOT_NEGATIVE, 0))
        }
        if factor := row.number("Cost factor", NOT_NEGATIVE, 0):
            costs["formula"] = f"{factor} * flow ^ {settings.number('Exponent of the flow', POSITIVE)}"
        unit = {
            "inputs": {targets[-1]: 1},
            "outputs": {sources[-1]: 1},
            "flow": {
                "min": row.number("Least flow", NOT_NEGATIVE, 0),
                "max": row.number("Most flow", POSITIVE, total),
            },
            "removal": {each: row.number(f"{each} removed", FRACTION, 0) for each in qualities},
            "cost": costs,
        }
        sheet.add("processes", name, unit, (400, y))
    for index, row in enumerate(outlets):
        limits = {
            name: row.number(f"Most {name}", NOT_NEGATIVE)
            for name in qualities
            if row.text(f"Most {name}", "")
        }
        sold: Data = {"quality_max": limits} | (
            {"max": row.number("Most flow", POSITIVE)} if row.text("Most flow", "") else {}
        )
        targets.append(row.text("Outlet"))
        sheet.add("materials", targets[-1], {"sell": sold}, (800, height(index, outlets)))
    sheet.data["pipes"] = [{"from": source, "to": target} for source in sources for target in targets]
    return sheet.data


TREATMENT = Kind(
    "Treatment network",
    "Every stream, and what leaves every unit, may go to any unit or outlet.",
    (
        Box(_NAMES, "Oil, Solids", width=2),
        Box("Exponent of the flow", "0.7"),
        Box("Unit of amount", "t"),
        Box("Unit of money", "$"),
    ),
    (
        Table(
            "Streams",
            (Box("Stream", width=2), Box("Flow"), Box("{} in it", blank="0", each=_NAMES)),
            (("Desalter", "20", "400", "100"), ("Washing", "35", "60", "300")),
        ),
        Table(
            "Units",
            (
                Box("Unit", width=2),
                Box("Least flow", blank="0"),
                Box("Most flow", blank="all streams"),
                Box("Fixed cost", blank="0"),
                Box("Cost per flow", blank="0"),
                Box("Cost factor", blank="0"),
                Box("{} removed", blank="0", each=_NAMES),
            ),
            (
                ("Flotation", "", "", "", "400", "1600", "95%", "30%"),
                ("Filter", "", "", "", "250", "2400", "20%", "97%"),
            ),
            "A unit also costs its factor times its flow to the exponent.",
        ),
        Table(
            "Outlets",
            (
                Box("Outlet", width=2),
                Box("Most flow", blank="no limit"),
                Box("Most {}", blank="no limit", each=_NAMES),
            ),
            (("River", "", "30", "30"),),
        ),
    ),
    _draw,
)
