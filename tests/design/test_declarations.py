import pytest

from designer.app.study_tab.sweepable import choosable_numbers
from designer.design import edits
from designer.design.dimensions import MONEY, PRICE, TIME
from designer.design.file import dumps, loads
from designer.design.labels import measured_item, unit_at
from designer.design.problems import DesignError
from designer.design.shape import design_shape
from designer.exchange.tables.listing import COLUMNS


def records(shape, seen):
    if shape.kind == "record" and shape not in seen:
        seen.add(shape)
        yield shape
        for key, inner in shape.fields.items():
            if key not in ("layout", "exercise"):
                yield from records(inner.entry or inner, seen)


def test_every_key_is_declared():
    for record in records(design_shape(), set()):
        undeclared = {"notes", "min", "max"} if record.is_range else {"notes"}
        assert record.fields.keys() - record.settings.keys() == undeclared


@pytest.mark.parametrize("table", COLUMNS)
def test_no_two_columns_share_a_heading(table):
    assert len({column.title for column in COLUMNS[table]}) == len(COLUMNS[table])


@pytest.mark.parametrize(
    ("path", "item", "unit"),
    [
        (("materials", "Raw", "buy", "max", 3), ("materials", "Raw"), "kg"),
        (("materials", "Hot A", "storage", "size", "max"), ("materials", "Hot A"), "kg"),
        (("pipes", 1, "cost"), ("materials", "Product"), "$/kg"),
        (("processes", "Heat", "inputs", "Raw", "ratio"), ("materials", "Raw"), ""),
        (("processes", "Heat", "uses", "Steam", "per_flow"), ("utilities", "Steam"), "(t/h)/kg"),
        (("utilities", "Steam", "price"), ("utilities", "Steam"), "$/t"),
        (("processes", "Heat", "duration"), ("", ""), "h"),
    ],
)
def test_an_amount_is_of_the_item_that_the_setting_lies_in(schedule, path, item, unit):
    assert (measured_item(schedule, path), unit_at(schedule, path)) == (item, unit)


def test_a_unit_is_shown_only_if_all_its_parts_are_named():
    assert (PRICE / TIME).spelled({"money": "$", "amount": "kW", "time": "h"}.get) == "$/(kW·h)"
    assert (MONEY / TIME).spelled({"money": "$", "time": ""}.get) == ""


def test_numbers_to_sweep_are_named_as_in_the_inspector(schedule):
    labels = {each.key: each.label for each in choosable_numbers(schedule)}
    assert labels["time.horizon"] == "horizon (h)"
    assert labels["materials.`Hot A`.storage.final_value"] == "tank final value of Hot A ($/kg)"
    assert labels["processes.Heat.inputs.Raw"] == "input Raw ratio of Heat"
    assert labels["processes.Heat.cost.per_run"] == "cost per batch of Heat ($)"


@pytest.mark.parametrize("stated", ["format: 1\n", "format: 2\n", ""])
def test_an_edit_that_uses_nothing_new_leaves_the_format_as_it_was_written(stated):
    assert dumps(edits.set_value(loads(f"{stated}name: A\n"), "name", "B")) == f"{stated}name: B\n"


def test_a_format_that_is_no_number_is_refused():
    with pytest.raises(DesignError, match="must be 1 or 2"):
        loads("format: latest")
