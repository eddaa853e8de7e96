import datetime
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from designer.design.document import from_data
from designer.design.file import load
from designer.design.problems import DesignError
from designer.exchange.importing import import_files
from designer.exchange.workbook import design_workbook
from designer.resources import EXAMPLES

CLEAN = "Material,Buy price,Buy max,Sell price\nÖl,1250.5,12000,\nHot gas,,,0.25\n"
MATERIALS = {"Öl": {"buy": {"price": 1250.5, "max": 12000}}, "Hot gas": {"sell": {"price": 0.25}}}
GERMAN = "Material;Buy price;Buy max;Sell price\r\nÖl;1.250,5;12.000;\r\nHot gas;;;0,25\r\n"
SAVED_AS = {
    "clean": CLEAN.encode(),
    "accents apart": CLEAN.replace("Ö", "O\u0308").encode(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "Excel's Unicode text": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "semicolons in a code page": GERMAN.encode("cp1252"),
    "sep line": b"sep=;\r\n" + GERMAN.encode(),
    "title and empty rows": ("Equipment and prices, 2024\n,,,\n\n" + CLEAN.replace("\n", "\n\n")).encode(),
    "case, spaces and units": 'NAME , buy_price (€/t),Maximum buy, SellPrice\n Öl , "1,250.50" ,12 000,\n'
    "Hot gas,,,25%".encode(),
    "units row, total and extra column": "Material,Buy price,Buy max,Sell price,Supplier\n,€/t,t,€/t,\n"
    "Öl,€1250.5,12000,,Acme\nHot gas,,,0.25,\nTotal,,12000,,\n".encode(),
}


def imported(content, name="table.csv", into=None, **options):
    return import_files([(name, content.encode() if isinstance(content, str) else content)], into, **options)


def refusal(content, name="table.csv", **options):
    with pytest.raises(DesignError) as caught:
        imported(content, name, **options)
    return str(caught.value)


def workbook(*rows, merge=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    if merge:
        book.active.merge_cells(merge)
    book.save(content := io.BytesIO())
    return content.getvalue()


def with_sheet_xml(content, change):
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(out := io.BytesIO(), "w", 8) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return out.getvalue()


@pytest.mark.parametrize("way", SAVED_AS)
def test_a_file_as_people_save_it_reads_like_a_clean_one(way):
    assert imported(SAVED_AS[way]).design.to_data()["materials"] == MATERIALS


def test_what_is_left_out_or_guessed_is_noted():
    notes = " ".join(imported(SAVED_AS["units row, total and extra column"]).notes)
    assert "'Supplier'" in notes and "'Total'" in notes and "units" in notes
    assert "If 'Öl' looks wrong" in imported(SAVED_AS["semicolons in a code page"]).notes[0]
    in_kilos = from_data({"units": {"amount": "kg"}})
    assert "in t is converted to kg" in imported("Material,Buy max [t]\nA,1", into=in_kilos).notes[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('Material,Buy price\nA,"1,234"', "row 2, column 'Buy price': '1,234' may mean 1.234 or 1234"),
        ("Material;Buy price\nA;1.234", "'1.234' may mean 1.234 or 1234"),
        ("Material,Buy price\nA,1,5", "row 2: it has more cells than there are headings"),
        ("Material,Buy prise\nA,1", "Did you mean 'Buy price'?"),
        ("Material,Buy price,Purchase price\nA,1,2", "says the same as 'Buy price'"),
        ('Material,Buy price\n"A,1\nB,2', 'Row 2 has a quote (") that is not closed'),
        ("Material,Buy price\nA,by period", "no values by period are given"),
        ("Name,Fixed cost\nA,1", "equipment or processes"),
        ("Alpha,Beta\n1,2", "no row of headings"),
        ("Material,Buy price\n", "nothing to import"),
        ("", "is empty"),
        (b"\xd0\xcf\x11\xe0", "Save it as .xlsx"),
        (b"PK\x03\x04 cut off", "damaged"),
    ],
)
def test_a_doubtful_file_is_refused_with_its_cause(content, cause):
    assert cause in refusal(content)


def test_the_user_or_the_files_name_settles_a_doubt():
    assert imported("Material;Buy max\nA;1.234", decimal=",").design.materials["A"].buy.max == 1234
    assert imported("Name,Fixed cost\nA,1", "Equipment 2024.csv").design.equipment["A"].cost.fixed == 1


@pytest.mark.parametrize(
    "content",
    ["Period,Ore: buy price\n2,6\n1,5", "Year;Material;Buy price;Sell max\n1;ore;5,0;\n2;ore;6;"],
)
def test_values_by_period_come_wide_or_long(content):
    design = from_data({"time": {"periods": 2}, "materials": {"Ore": {"buy": {"max": 9}}}})
    after = imported(content, into=design)
    assert after.design.to_data()["materials"] == {"Ore": {"buy": {"max": 9, "price": [5, 6]}}}
    assert list(map(str, after.changes)) == ["Add    Ore, Buy price: 5, 6"]


def test_a_misspelt_material_is_not_added_beside_its_table():
    files = [("p.csv", b"Process,Inputs\nMill,Oar: 1"), ("m.csv", b"Material,Buy price\nOre,1\nOars,1")]
    with pytest.raises(DesignError, match="p.csv, row 2, column 'Inputs'.*Did you mean 'Oars'"):
        import_files(files, None)


def test_a_workbook_gives_stored_values_and_numbers_kept_as_text():
    content = workbook(["Prices"], [], ["Material", "Buy price", "Buy max"], ["A", "=1+1", "1,5"], [7, 1.234])
    assert "row 4, column 'Buy price': its formula has no stored value" in refusal(content, "a.xlsx")
    calculated = with_sheet_xml(
        content, lambda xml: xml.replace(b"<v />", b"<v/>").replace(b"<v></v>", b"<v/>")
    )
    calculated = with_sheet_xml(calculated, lambda xml: xml.replace(b"<v/>", b"<v>2</v>"))
    assert imported(calculated, "a.xlsx").design.to_data()["materials"] == {
        "A": {"buy": {"price": 2, "max": 1.5}},
        "7": {"buy": {"price": 1.234}},
    }


def test_a_workbooks_dates_and_errors_are_not_numbers():
    assert "is a date" in refusal(workbook(["Material", "Buy max"], ["A", datetime.date(2024, 5, 1)]))
    assert "the error #REF!" in refusal(workbook(["Material", "Buy max"], ["#REF!", 1]))


def test_a_merged_cell_speaks_for_each_of_its_rows():
    content = workbook(["Process", "Choice", "Option"], ["P", "c", "a"], [None, "c", "b"], merge="A2:A3")
    assert list(imported(content).design.processes["P"].choices["c"].options) == ["a", "b"]


def test_oversized_files_are_refused_before_they_are_parsed():
    bomb = with_sheet_xml(workbook(["Material"]), lambda xml: xml + b" " * 31_000_000)
    assert len(bomb) < 100_000
    assert "unpacks to more than the limit" in refusal(bomb)
    assert "limit of 250,000 cells" in refusal("Material,Buy max\n" + "A,1\n" * 200_000)
    assert "limit of 5,000 rows" in refusal("Material,Buy max\n" + "A,1\n" * 6_000)
    assert "limit of 10 MB" in refusal(b"x" * 10_000_001)
    assert "DOCTYPE" in refusal(with_sheet_xml(workbook(["Material"]), lambda xml: b"<!DOCTYPE x>" + xml))


EVERYTHING = {
    "format": 1,
    "time": {"horizon": 1, "step": 0.5},
    "goal": {"minimize": "cost + x"},
    "variables": {"x": {"min": "-inf", "integer": True}},
    "materials": {
        "a": {"buy": {"price": [1, 2, 3]}},
        "A": {"storage": {"initial": "full", "size": 2}, "orders": [{"amount": 1, "due": 1}]},
        "x; y: z": {"sell": {}},
    },
    "equipment": {"R.1": {"downtime": [{"start": 0, "end": 0.5}]}},
    "utilities": {"Steam": {"limit": [1, 2, 3]}},
    "processes": {
        "P": {
            "inputs": {"a": {"ratio": 1, "max": 4}},
            "outputs": {"x; y: z": {"delay": 0.5}},
            "equipment": {"R.1": {"duration": 0.5}},
            "uses": {"Steam": 2},
            "choices": {"c.d": {"options": {"1": {"choices": {"e": {"options": {"f": {}}}}}}}},
        }
    },
    "pins": {"P": True},
    "layout": {"items": {"a": {"x": 1, "y": 2}}},
}


@pytest.mark.parametrize(
    "example", ["batch-plant", "expansion-planning", "water-network", "nested-boxes", None]
)
def test_a_designs_workbook_gives_the_design_back(example):
    design = load(EXAMPLES / f"{example}.yaml") if example else from_data(EVERYTHING)
    content = design_workbook(design)
    assert imported(content, into=design).changes == ()
    fresh = imported(content)
    assert (fresh.design.model_dump(), fresh.notes) == (design.model_dump(), ())


def test_digits_that_a_spreadsheet_drops_are_no_change():
    design = from_data({"materials": {"A": {"buy": {"price": 0.1 + 0.2}}}})
    assert imported(design_workbook(design), into=design).changes == ()


def test_the_preview_lists_each_change():
    after = imported(
        "Material,Buy price,Buy max\nfeed,0.3,\nAir,0,", into=load(EXAMPLES / "reactor-separator.yaml")
    )
    assert list(map(str, after.changes)) == [
        "Change Feed, Buy price: 0.2 -> 0.3",
        "Clear  Feed, Buy max: 10",
        "Add    Material Air: Buy price 0",
    ]


HEADINGS = [
    "Material,Buy price,Tank,Tank size",
    "Process,Inputs,Equipment,Equations",
    "Process,Within,Choice,Option",
    "Process,Option,Direction,Material",
    "Period,A buy max,Steam price,Material",
    "Setting,Value",
    "Parameter,Value",
]
CELLS = st.sampled_from(["", "1", "in", "a.b", "A: 1", "time.periods", "rules.2", "{}", "materials.A"])


@settings(max_examples=250, derandomize=True, deadline=None)
@given(st.sampled_from(HEADINGS), st.lists(st.lists(CELLS | st.text(max_size=6), max_size=4), max_size=4))
def test_any_cells_give_a_design_or_a_clear_error(headings, rows):
    try:
        assert imported("\n".join([headings, *map(",".join, rows)])).design.format == 1
    except DesignError as error:
        assert error.problems and all(problem.message for problem in error.problems)


def test_a_long_table_has_as_many_periods_as_any_of_its_materials():
    done = imported("Period,Material,Buy price\n1,Ore,1.5\n1,Oil,3\n2,Oil,4\n")
    assert done.design.materials["Oil"].buy.price == (3, 4)
    assert "Ore has no buy price at 1 of the times; it is 0 there." in done.notes


def test_a_wrong_setting_is_told_in_its_own_column():
    assert "column 'Setting': 'time.horizn' is not" in refusal("Setting,Value\ntime.horizn,3\n")


def test_digits_may_be_full_width():
    assert imported("Material,Buy price\nOre,１２．５\n").design.materials["Ore"].buy.price == 12.5


def test_tables_that_imply_too_many_items_are_refused_early(monkeypatch):
    monkeypatch.setattr("designer.design.limits.ITEMS", 3)
    assert "The tables name more than" in refusal("Process,In or out,Material\nP,in,A\nQ,in,B\n")
