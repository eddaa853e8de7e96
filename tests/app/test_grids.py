import pytest

from designer.app import grids
from designer.design.file import loads
from designer.design.problems import DesignError
from designer.exchange.tables import listing

PLAN = loads("""
time: {periods: 3}
materials: {Ore: {buy: {price: 1}}, Metal: {sell: {price: 5}}}
processes:
  Smelter: {inputs: {Ore: 2}, choices: {lining: {options: {brick: {outputs: {Metal: 1}}}}}}
rules: [Smelter.lining.brick]
""")


def column(table, key):
    return [each.key for each in listing.columns(PLAN, table)].index(key)


def test_a_block_lands_at_the_cell_and_settles_its_decimal_commas():
    pasted = grids.paste(PLAN, "materials", 0, column("materials", "buy.price"), "1,5\t\t1,250\r\n2\t\t9\r\n")
    ore, metal = pasted.design.materials.values()
    assert (ore.buy.price, ore.buy.max, metal.buy.max, metal.sell.price) == (1.5, 1.25, 9, 5)


def test_pasted_names_update_their_own_rows_or_add_new_ones():
    materials = grids.paste(PLAN, "materials", 0, 0, "Coke\t3\n\nOre\t4\n").design.materials
    assert {name: each.buy and each.buy.price for name, each in materials.items()} == {
        "Ore": 4,
        "Metal": None,
        "Coke": 3,
    }


def test_headings_send_columns_to_their_place_wherever_the_paste_lands():
    text = "Prices for May\nSell price\tMaterial\tSupplier\n7\tMetal\tAcme\n"
    pasted = grids.paste(PLAN, "materials", 0, 3, text)
    assert pasted.design.materials["Metal"].sell.price == 7
    assert "Supplier" in pasted.notes[0]


def test_a_column_is_pasted_into_the_grid_by_period_with_or_without_its_heading():
    for text in ("1\n2\n4", "Ore: buy price\n1\n2\n4"):
        assert grids.paste(PLAN, "periods", 0, 1, text).design.materials["Ore"].buy.price == (1, 2, 4)


@pytest.mark.parametrize(
    ("table", "start", "text", "reason"),
    [
        ("periods", 1, "1\n2\n3\n4", "4 rows to paste, and room for 3"),
        ("parameters", 0, "a\t1\t2", "3 columns to paste, and room for 2"),
        ("materials", 1, "1\ncheap", "cheap"),
    ],
)
def test_a_paste_that_does_not_fit_is_refused_whole(table, start, text, reason):
    with pytest.raises(DesignError, match=reason):
        grids.paste(PLAN, table, 0, start, text)


def test_typing_over_a_name_renames():
    renamed = grids.type_into(PLAN, "options", 0, column("options", "choice"), "wall").design
    assert renamed.rules == ("Smelter.wall.brick",)
    assert list(grids.type_into(PLAN, "materials", 0, 0, "Rock").design.processes["Smelter"].inputs) == [
        "Rock"
    ]
