"""Every sequence of sharp splits that takes a mixture apart."""

from collections.abc import Sequence

from designer.design.declaring import NOT_NEGATIVE, POSITIVE
from designer.design.messages import did_you_mean, quoted
from designer.design.syntax import spell
from designer.design.written import Data
from designer.superstructures.forms import Box, Kind, Row, Sheet, Table, require_rows, units

_COLUMN, _ROW = 170, 100


def _draw(settings: Row, components: Sequence[Row], special: Sequence[Row]) -> Data:
    require_rows(components, "components", 2, 10)
    names = [row.text("Component") for row in components]
    count, glue = len(names), "" if all(len(name) == 1 for name in names) else "+"
    sheet = Sheet(
        "Sequence of splits",
        goal="cost",
        units=units(amount=settings.text("Unit of amount", ""), money=settings.text("Unit of money", "")),
    )
    for row, name in zip(components, names, strict=True):
        sheet.add("parameters", f"{name} fed", row.number("Amount fed", POSITIVE))

    def group(first: int, last: int) -> str:
        return glue.join(names[first:last])

    def amount(first: int, last: int) -> str:
        total = " + ".join(spell([f"{name} fed"]) for name in names[first:last])
        return f"({total})" if last - first > 1 else total

    given = {row.text("Column").replace(" ", ""): row for row in special}
    for size in range(count, 0, -1):
        x, starts = 2 * _COLUMN * (count - size), range(count - size + 1)
        tallest = _ROW * max((each - 1) * (count - each + 1) for each in range(2, count + 1))
        for first in starts:
            last, y = first + size, (first - (len(starts) - 1) / 2) * max(tallest / len(starts), 1.3 * _ROW)
            fed = {"buy": dict.fromkeys(("min", "max"), amount(0, count))}
            sheet.add(
                "materials",
                group(first, last),
                fed if size == count else {"sell": {}} if size == 1 else {},
                (x, y),
            )
            for cut in range(first + 1, last):
                name = f"{group(first, cut)} | {group(cut, last)}"
                spellings = (each.replace(" ", "") for each in (name, name.replace(" | ", "/")))
                own = next((given.pop(each) for each in spellings if each in given), None)
                costs = {
                    key: (own if own and own.text(label, "") else components[cut - 1]).number(
                        label, NOT_NEGATIVE
                    )
                    for key, label in (("fixed", "Fixed cost"), ("per_flow", "Cost per amount"))
                }
                outputs = {
                    group(*part): f"{amount(*part)} / {amount(first, last)}"
                    for part in ((first, cut), (cut, last))
                }
                column = {"inputs": {group(first, last): 1}, "outputs": outputs, "cost": costs}
                sheet.add(
                    "processes", name, column, (x + _COLUMN, y + _ROW * (cut - (first + last) / 2)), "column"
                )
    for typed, row in given.items():
        raise row.refusal(
            f"{quoted(typed)} is not one of the splits.{did_you_mean(typed, sheet.data['processes'])}".rstrip(
                ".?"
            )
        )
    if any(components[-1].text(label, "") for label in ("Fixed cost", "Cost per amount")):
        raise components[-1].refusal("nothing is heavier to split it from, so leave its costs empty")
    return sheet.data


_COSTS = (Box("Fixed cost"), Box("Cost per amount"))
SPLITS = Kind(
    "Sequence of splits",
    "Every order in which sharp splits can take a mixture apart.",
    (Box("Unit of amount", "kmol"), Box("Unit of money", "k$")),
    (
        Table(
            "Components",
            (Box("Component", width=2), Box("Amount fed"), *_COSTS),
            (
                ("C3", "45", "60", "0.2"),
                ("iC4", "136", "150", "0.7"),
                ("nC4", "227", "70", "0.25"),
                ("C5", "499", "", ""),
            ),
            "From the lightest. The costs are those of a column that splits it from the next, "
            "for each amount that it is fed.",
        ),
        Table("Columns with other costs", (Box("Column", blank="e.g. A/BC", width=2), *_COSTS), ()),
    ),
    _draw,
)
