import pytest

from designer.design.document import from_data
from designer.design.file import load
from designer.exchange.tables.applying import apply_rows
from designer.exchange.tables.draft import TableError
from designer.exchange.tables.listing import TITLES, columns, rows
from designer.resources import EXAMPLES

PLANT = {
    "units": {"amount": "kg", "money": "$"},
    "time": {"periods": 3},
    "parameters": {"price": 2},
    "materials": {"Ore": {"buy": {"price": "price", "max": [1, 2, 3]}}, "Metal": {"sell": {}}},
    "processes": {
        "Smelt": {"inputs": {"Ore": {"ratio": 2, "max": 9}}, "outputs": {"Metal": 1}, "flow": 4},
    },
}


def applied(table, *given):
    return apply_rows(from_data(PLANT), table, given).design.to_data()


def refusals(table, *given):
    with pytest.raises(TableError) as caught:
        applied(table, *given)
    return [(cell.row, cell.column, cell.message) for cell in caught.value.cells]


def test_cells_show_what_was_written_with_the_designs_units():
    design = from_data(PLANT)
    ore, metal = (row.cells for row in rows(design, "materials"))
    assert (ore["buy.price"], ore["buy.max"], ore["sell.price"]) == ("price", "by period", "")
    assert metal["sell.price"] == "0"
    assert columns(design, "materials")[1].heading == "Buy price [$/kg]"
    assert "duration" not in [column.key for column in columns(design, "processes")]
    assert [row.cells["materials.Ore.buy.max"] for row in rows(design, "periods")] == ["1", "2", "3"]


@pytest.mark.parametrize("example", ["batch-plant", "kondili", "expansion-planning", "reactor-separator"])
def test_a_designs_own_rows_change_nothing(example):
    design = load(EXAMPLES / f"{example}.yaml")
    for table in TITLES:
        after = apply_rows(design, table, [row.cells for row in rows(design, table)])
        assert after.design.to_data() == design.to_data()


def test_rows_update_and_add_items():
    materials = applied(
        "materials",
        {"name": " ore ", "buy.price": "1,5", "storage.size.max": "1.200"},
        {"name": "Slag", "sell.price": "$0", "storage": "Optional"},
    )["materials"]
    assert materials["Ore"] == {"buy": {"price": 1.5, "max": [1, 2, 3]}, "storage": {"size": {"max": 1200}}}
    assert materials["Slag"] == {"sell": {"price": 0}, "storage": {"optional": True}}


def test_a_blank_cell_clears_its_setting():
    assert applied("materials", {"name": "Metal", "sell.price": ""})["materials"]["Metal"] == {}
    assert applied("processes", {"name": "Smelt", "flow.min": ""})["processes"]["Smelt"]["flow"] == {"max": 4}


def test_streams_in_one_cell_keep_their_limits_and_add_their_materials():
    after = apply_rows(from_data(PLANT), "processes", [{"name": "Smelt", "inputs": "ore: 2,5, Coke: 1"}])
    assert after.design.to_data()["processes"]["Smelt"]["inputs"] == {
        "Ore": {"ratio": 2.5, "max": 9},
        "Coke": 1,
    }
    assert after.notes == ("Added the material 'Coke', which the design did not have.",)


def test_options_nest_in_any_order_of_rows():
    choices = applied(
        "options",
        {"process": "Smelt", "within": "heat.gas", "choice": "burner", "name": "low", "cost.fixed": "3"},
        {"process": "Smelt", "choice": "heat", "name": "gas"},
    )["processes"]["Smelt"]["choices"]
    burner = {"options": {"low": {"cost": {"fixed": 3}}}}
    assert choices == {"heat": {"options": {"gas": {"choices": {"burner": burner}}}}}


def test_one_period_spreads_a_single_value_into_a_list():
    ore = applied("periods", {"period": "2", "materials.Ore.buy.price": "7"})["materials"]["Ore"]
    assert ore["buy"]["price"] == ["price", 7, "price"]
    assert "design's times (1, 2, 3)" in refusals("periods", {"period": "4"})[0][2]


def test_every_bad_cell_is_reported_at_once():
    found = refusals(
        "materials",
        {"name": "Ore", "buy.price": "prize", "buy.min": "1,234"},
        {"name": "", "buy.price": "1"},
        {"name": "Ore"},
        {"name": "Tin", "buy.price": "01/02/2024", "sell.price": "(5)", "sell.max": "1 / 0"},
    )
    assert [place[:2] for place in found] == [
        (0, "buy.price"),
        (0, "buy.min"),
        (1, "name"),
        (2, "name"),
        (3, "buy.price"),
        (3, "sell.price"),
        (3, "sell.max"),
    ]
    assert "Did you mean 'price'?" in found[0][2]
    assert "may mean 1.234 or 1234" in found[1][2]
