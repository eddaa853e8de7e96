"""Workbooks as people keep them. A sheet is written as lines of cells, with bars between the cells."""

import csv
import io
import random
import re

import openpyxl
import pytest

from designer.app.grids import paste
from designer.design.document import from_data
from designer.design.problems import DesignError
from designer.exchange.importing import import_files


def rows_of(text):
    lines = [[each.strip() for each in line.split("|")] for line in text.split("\n")]
    return [[float(c) if re.fullmatch(r"-?[\d.]+", c) else c or None for c in line] for line in lines]


def workbook(change=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows_of(text):
            sheet.append(row)
    if change:
        change(book)
    book.save(content := io.BytesIO())
    return content.getvalue()


def imported(change=None, into=None, **sheets):
    return import_files([("data.xlsx", workbook(change, **sheets))], into)


def as_text(text, delimiter):
    cells = [[each.strip() for each in line.split("|")] for line in text.split("\n")]
    csv.writer(out := io.StringIO(), delimiter=delimiter).writerows(
        row + [""] * (max(map(len, cells)) - len(row)) for row in cells
    )
    return out.getvalue()


def bought(**prices):
    return {name: {"buy": {"price": price}} for name, price in prices.items()}


ORE_AND_COKE = {"materials": bought(Ore=2, Coke=3)}
SMELTER = {
    "materials": bought(Ore=2, Coke=3) | {"Metal": {}},
    "processes": {"Smelter": {"inputs": {"Ore": 2}, "outputs": {"Metal": 1}, "cost": {"fixed": 100}}},
}
BIODIESEL = {
    "materials": bought(Oil=800) | {"Crude": {}, "Diesel": {"sell": {"price": 1100}}},
    "processes": {
        "Reactor": {"inputs": {"Oil": 1}, "outputs": {"Crude": 1.1}, "cost": {"fixed": 4000}},
        "Column": {"inputs": {"Crude": 1}, "outputs": {"Diesel": 0.9}, "cost": {"fixed": 3000}},
    },
}
UNPRICED = {
    "materials": {"Oil": {}, "Crude": {}, "Diesel": {}},
    "processes": {name: each | {"cost": {}} for name, each in BIODIESEL["processes"].items()},
}
TWO_YEARS = {"time": {"periods": 2}, "materials": bought(Ore=[2, 3], Coke=[5, 6])}
IN_TONNES = {"materials": {"Ore": {"buy": {"price": 2, "max": 10}}}}
SHEETS = {
    "stacked tables": (
        "Material|Buy price\nOre|2\nCoke|3\n\nProcess|Inputs|Outputs|Fixed cost\nSmelter|Ore: 2|Metal: 1|100",
        SMELTER,
    ),
    "stacked with no gap": (
        "Material|Buy price\nOre|2\nCoke|3\nProcess|Inputs|Outputs|Fixed cost\nSmelter|Ore: 2|Metal: 1|100",
        SMELTER,
    ),
    "stacked under titles": (
        "Plant data\n\nProcesses\nName|Inputs|Outputs|Fixed cost\nSmelter|Ore: 2|Metal: 1|100\n"
        "Total|||100\n\nRaw materials\nName|Buy price\nOre|2\nCoke|3",
        SMELTER,
    ),
    "side by side": (
        "Material|Buy price||Process|Inputs|Outputs|Fixed cost\nOre|2||Smelter|Ore: 2|Metal: 1|100\nCoke|3",
        SMELTER,
    ),
    "side by side, touching": (
        "Material|Buy price|Process|Inputs|Outputs|Fixed cost\nOre|2|Smelter|Ore: 2|Metal: 1|100\nCoke|3",
        SMELTER,
    ),
    "side by side, staggered": (
        "|Material|Buy price\n|Ore|2||Process|Inputs|Outputs|Fixed cost\n"
        "|Coke|3||Smelter|Ore: 2|Metal: 1|100",
        SMELTER,
    ),
    "two of one kind": (
        "Material|Buy price\nOre|2\n\nMaterial|Sell price\nMetal|9",
        {"materials": bought(Ore=2) | {"Metal": {"sell": {"price": 9}}}},
    ),
    "headings repeated": ("Material|Buy price\nOre|2\nMaterial|Buy price\nCoke|3", ORE_AND_COKE),
    "items across": ("Material|Ore|Coke\nBuy price|2|3", ORE_AND_COKE),
    "headings on two rows": ("Material|Buy|\n|Price|Max\nOre|2|10", IN_TONNES),
    "total, then a footnote": (
        "Prices\n\nMaterial|Buy price\nOre|2\nCoke|3\nTotal|5\n\nSource: our own estimates",
        ORE_AND_COKE,
    ),
    "total first": ("Material|Buy price\nTOTAL|5\nOre|2\nCoke|3", ORE_AND_COKE),
    "subtotals": (
        "Material|Buy price\nFeeds:\nOre|2\nSubtotal ores|2\nCoke|3\nSub-total|3\nGrand total|5",
        ORE_AND_COKE,
    ),
    "total of a group": ("Material|Buy price\nOre|2\nCoke|3\nTotal solids|5\n* prices of 2024", ORE_AND_COKE),
    "total with no label": ("Material|Buy price\nOre|2\nCoke|3\n|5", ORE_AND_COKE),
    "total in German": ("Material|Buy price\nOre|2\nCoke|3\nSumme|5\nQuelle: Einkauf", ORE_AND_COKE),
    "footnote with no gap": (
        "Material|Buy price\nOre|2\nCoke|3\nAll prices exclude VAT and freight.",
        ORE_AND_COKE,
    ),
    "an item named like a total": (
        "Process|Fixed cost\nTotal condenser|7\nReboiler|4",
        {"processes": {"Total condenser": {"cost": {"fixed": 7}}, "Reboiler": {"cost": {"fixed": 4}}}},
    ),
    "matrix": (
        "Material|Reactor|Column|Buy price|Sell price\nOil|-1||800\nCrude|1.1|-1\nDiesel||0.9||1100\n"
        "Fixed cost|4000|3000",
        BIODIESEL,
    ),
    "matrix, turned": (
        "Process|Oil|Crude|Diesel|Fixed cost\nReactor|-1|1.1||4000\nColumn||-1|0.9|3000\n"
        "Buy price|800\nSell price|||1100",
        BIODIESEL,
    ),
    "matrix with zeros and totals": (
        "|Reactor|Column|Total\nOil|-1|0|-1\nCrude|1.1|-1|0.1\nDiesel|0|0.9|0.9\nTotal|0.1|-0.1|0",
        UNPRICED,
    ),
    "matrix as accountants write it": (
        "Material|Reactor|Column\nOil|(1)\nCrude|1.1|1-\nDiesel||0.9",
        UNPRICED,
    ),
    "matrix above its prices": (
        "Component|Reactor|Column\nOil|−1|-\nCrude|1.1|−1\nDiesel|-|0.9\n\n"
        "Material|Buy price|Sell price\nOil|800\nDiesel||1100\n\n"
        "Process|Fixed cost\nReactor|4000\nColumn|3000",
        BIODIESEL,
    ),
    "signed numbers that are no matrix": (
        "Material|Buy price|Boiling point\nOre|2|-10\nCoke|3|1",
        ORE_AND_COKE,
    ),
    "commas in names": (
        "Process|Inputs|Outputs\nHydro|N,N-Dimethylformamide: 1|1,3-Butadiene: 0.5, Ethanol, anhydrous: 2",
        {
            "materials": {"N,N-Dimethylformamide": {}, "1,3-Butadiene": {}, "Ethanol, anhydrous": {}},
            "processes": {
                "Hydro": {
                    "inputs": {"N,N-Dimethylformamide": 1},
                    "outputs": {"1,3-Butadiene": 0.5, "Ethanol, anhydrous": 2},
                }
            },
        },
    ),
    "years down": ("Year|Ore: buy price|Coke: buy price\n2027|3|6\n2026|2|5", TWO_YEARS),
    "years, long": ("Year|Material|Buy price\n2025|Ore|2\n2030|Ore|3\n2025|Coke|5\n2030|Coke|6", TWO_YEARS),
    "years across": ("Buy prices\nMaterial|2026|2027\nOre|2|3\nCoke|5|6", TWO_YEARS),
    "years in headings": ("Material|Buy price 2026|Buy price 2027\nOre|2|3\nCoke|5|6", TWO_YEARS),
    "settings by year": ("Year|2026|2027\nOre: buy price|2|3\nCoke: buy price|5|6", TWO_YEARS),
    "months": ("Month|Ore: buy price|Coke: buy price\nJan|2|5\nFeb|3|6\nTotal|5|11", TWO_YEARS),
    "quarters": ("Quarter|Ore: buy price|Coke: buy price\nQ4 2026|2|5\nQ1 2027|3|6", TWO_YEARS),
    "row of units": ("Material|Buy price|Buy max\n|$/t|t/y\nOre|2|10", IN_TONNES),
    "named row of units": ("Material|Buy price|Buy max\nUnit|[$/t]|[t]\nOre|2|10", IN_TONNES),
    "mixed units": (
        "Material|Buy price ($/t)|Buy max (kg)|Sell price (k$/t)|Sell max (t)\nOre|2|10000\nMetal|||9|3",
        {"materials": IN_TONNES["materials"] | {"Metal": {"sell": {"price": 9000, "max": 3}}}},
    ),
}


def meaning(design):
    return design.model_dump(exclude={"units", "format"})


@pytest.mark.parametrize("kind", SHEETS)
def test_a_sheet_reads_rightly_as_a_workbook_a_csv_file_and_a_paste(kind):
    text, right = SHEETS[kind]
    table = "processes" if text.startswith("Process") else "materials"
    assert meaning(imported(Data=text).design) == meaning(from_data(right))
    for delimiter in ",;":
        saved = import_files([("data.csv", as_text(text, delimiter).encode())], None)
        assert meaning(saved.design) == meaning(from_data(right))
    assert meaning(paste(from_data({}), table, 0, 0, as_text(text, "\t")).design) == meaning(from_data(right))


@pytest.mark.parametrize("kind", SHEETS)
def test_a_stray_cell_is_read_noted_or_refused_wherever_it_stands(kind):
    rows, chance = [line.split("|") for line in SHEETS[kind][0].split("\n")], random.Random(kind)
    for _ in range(6):
        grid = [row + [""] * (12 - len(row)) for row in [*rows, [], [], []]]
        line, column = chance.choice([(r, c) for r, row in enumerate(grid) for c in range(9) if not row[c]])
        grid[line][column] = "Stray"
        try:
            done = import_files([("data.csv", as_text("\n".join(map("|".join, grid)), ",").encode())], None)
        except DesignError:
            continue
        notes = " ".join(done.notes)
        assert "Stray" in f"{done.design.to_data()} {notes}" or re.search(
            f"row {line + 1}:|the column", notes
        )


def test_what_is_hidden_is_left_out_with_a_note():
    def hide(book):
        book["Old"].sheet_state = "hidden"
        book["New"].row_dimensions[3].hidden = True
        book["New"].column_dimensions["C"].hidden = True

    done = imported(
        hide, New="Material|Buy price|Buy max\nOre|2|7\nTar|1\nCoke|3", Old="Material|Buy price\nOre|99"
    )
    assert done.design.to_data()["materials"] == ORE_AND_COKE["materials"]
    assert set(done.notes) == {
        "The sheet 'Old' is hidden; left out.",
        "New: row 3 is hidden; left out.",
        "New: column C is hidden; left out.",
    }


@pytest.mark.parametrize(
    "sheets",
    [
        {"New": "Material|Buy price\nOre|2", "Old": "Material|Buy price\nOre|99"},
        {"New": "Material|Buy price\nOre|2\n\nMaterial|Buy price|Buy max\nOre|99|1"},
        {"New": "Process|Inputs\nP|Ore: 2", "Old": "Process|In or out|Material|Ratio\nP|in|Ore|99"},
        {"New": "Year|Ore: buy price\n2026|2\n2027|3", "Old": "Year|Ore: buy price\n2026|99\n2027|3"},
    ],
)
def test_two_visible_values_that_clash_are_refused(sheets):
    with pytest.raises(DesignError, match="99.*New|New.*99"):
        imported(**sheets)


def test_a_slip_in_a_matrix_is_refused_and_loses_no_process():
    with pytest.raises(DesignError, match="row 2 for Reactor.*'about -1' is not a number"):
        imported(A=SHEETS["matrix"][0].replace("Oil|-1", "Oil|about -1"))


def test_thousands_points_in_a_workbooks_text_are_not_taken_for_decimals():
    with pytest.raises(DesignError, match="'9.000' may mean 9 or 9000"):
        imported(lambda book: book["A"].append(["Ore", "9.000"]), A="Material|Buy price")


def test_a_blank_on_one_sheet_does_not_clear_what_another_gives():
    done = imported(A="Material|Buy price\nOre|2\nCoke", B="Material|Buy price\nOre\nCoke|3")
    assert done.design.to_data()["materials"] == ORE_AND_COKE["materials"]


def test_a_name_merged_over_the_row_of_units_is_no_item():
    done = imported(lambda book: book["A"].merge_cells("A1:A2"), A=SHEETS["row of units"][0])
    assert done.design.to_data()["materials"] == IN_TONNES["materials"]


def test_units_are_converted_to_the_designs_or_else_noted():
    design = from_data({"units": {"amount": "t", "money": "$"}})
    done = imported(into=design, A="Material|Buy price ($/kg)|Sell price (€/t)|Buy max (bales)\nOre|0.07|9|4")
    ore = done.design.materials["Ore"]
    assert (ore.buy.price, ore.sell.price, ore.buy.max) == (70, 9, 4)
    converted, *unconverted = done.notes
    assert "in $/kg is converted to $/t" in converted
    assert len(unconverted) == 2 and all("cannot be converted" in note for note in unconverted)


def test_a_material_takes_on_a_unit_of_another_kind():
    for text in (
        "Material|Unit|Buy price|Buy max\nOre|t|2|5\nCoke|t|3\nPower|MWh|60|9",
        "Material|Unit|Buy price|Buy max\nOre|$/t|2|5\nCoke|$/t|3\nPower|$/MWh|60|9",
        "Material|Buy price|Buy max\nOre|2 $/t|5 t\nCoke|3 $/t\nPower|60 $/MWh|9000 kWh",
    ):
        design = imported(A=text).design
        ore, power = design.materials["Ore"], design.materials["Power"]
        assert (design.units.amount, ore.unit, ore.buy.price) == ("t", "", 2)
        assert (power.buy.price * power.buy.max, ore.buy.max) == (pytest.approx(540), 5) and power.unit


def test_a_price_list_in_other_units_leaves_a_materials_unit_alone():
    design = from_data(
        {"units": {"amount": "t", "money": "$"}, "materials": {"Ore": {}, "Gas": {"unit": "GJ"}}}
    )
    done = imported(into=design, A="Material|Unit|Buy price\nOre|kg|0.07\nGas|MWh|36").design
    assert [(each.unit, each.buy.price) for each in done.materials.values()] == [("", 70), ("GJ", 10)]


def test_years_must_fill_the_designs_periods():
    with pytest.raises(DesignError, match="2026 to 2027, but the design has 3"):
        imported(into=from_data({"time": {"periods": 3}}), A=SHEETS["years down"][0])
