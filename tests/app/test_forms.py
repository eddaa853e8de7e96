from pathlib import Path

import pytest

from designer.app.forms.adding import add_to
from designer.app.forms.entering import enter
from designer.app.forms.entries import Adder, Group, Link
from designer.app.forms.lookup import form_for
from designer.app.forms.settings import fields_in
from designer.app.forms.vocabulary import fault_in, vocabulary
from designer.design import edits, schema
from designer.design.file import load, loads
from designer.design.problems import DesignError
from designer.design.shape import design_shape

RELEASED = Path(__file__).parents[1] / "design/released"
SCHEDULE, PLANNING, STEADY = (
    load(RELEASED / f"format-1-{kind}.yaml") for kind in ("schedule", "planning", "steady")
)
MIXTURES = load(RELEASED / "format-2-mixtures.yaml")
MONEY = [load(RELEASED / f"format-2-capital-{kind}.yaml") for kind in ("schedule", "planning")]
HEAT = load(RELEASED / "format-2-heat.yaml")
BLOCKS = load(RELEASED / "format-2-blocks.yaml")
OVER_TIME = [load(path) for path in sorted(RELEASED.glob("format-2-over-time-*.yaml"))]
EDITED_ELSEWHERE = ("format", "layout", "scenarios", "uncertain", "exercise", "blocks")
DRAWN = ("materials", "processes", "equipment", "instances")


def flat(entries):
    for entry in entries:
        yield entry
        if isinstance(entry, Group):
            yield from flat(entry.entries)


def all_forms(design):
    """The forms of what is on the canvas, and all that can be reached from them by clicking."""
    paths = [(), *((key, name) for key in DRAWN for name in getattr(design, key))]
    paths += [("pipes", index) for index in range(len(design.pipes))]
    for path in paths:
        form = form_for(design, path)
        yield form
        links = [
            each for each in flat(form.entries) if isinstance(each, Link) or getattr(each, "opens", False)
        ]
        paths += [each.path for each in links if each.path not in paths]


def fields(design, path):
    return {field.name: field for field in fields_in(form_for(design, path).entries)}


def keys_of(shape, seen):
    """Each key that holds a value, as (the nearest item's model, the keys below it)."""
    if shape.kind != "record" or shape in seen:
        return
    seen.add(shape)
    for key, inner in shape.fields.items():
        if key not in (*EDITED_ELSEWHERE, "notes"):
            yield shape.model, key
            yield from keys_of(inner.entry or inner, seen)


def written_leaves(written, path=()):
    if isinstance(written, dict) and written:
        for key, inner in written.items():
            if path or key not in EDITED_ELSEWHERE:
                yield from written_leaves(inner, (*path, key))
    elif isinstance(written, list) and design_shape().at(path).kind == "list":
        for index, inner in enumerate(written):
            yield from written_leaves(inner, (*path, index))
    else:
        yield path


def reached(design):
    paths = set()
    for form in all_forms(design):
        paths |= {form.path, *(field.path for field in fields_in(form.entries))}
        paths |= {getattr(each, "removes", None) for each in flat(form.entries)} - {None}
        paths |= {each.path for each in flat(form.entries) if isinstance(each, Adder)}
    return {path[:length] for path in paths for length in range(1, len(path) + 1)}


def test_every_key_of_the_format_is_in_some_form():
    designs = (
        SCHEDULE,
        PLANNING,
        STEADY,
        MIXTURES,
        HEAT,
        *MONEY,
        *OVER_TIME,
        BLOCKS,
        enter(STEADY, ("goal",), "maximize"),
    )
    shown = {(design_shape().at(path[:-1]).model, path[-1]) for each in designs for path in reached(each)}
    # A process and an option share one form.
    shown |= {(schema.Body, key) for model, key in shown if model is schema.Process}
    # The values of a placed block are parameters under its path.
    if ("parameters", "North/A/share") in {
        field.path for field in fields(BLOCKS, ("instances", "North")).values()
    }:
        shown.add((schema.Instance, "parameters"))
    # A split is typed in one cell, as "free" or as "0.1 to 0.3".
    shown |= {(schema.Split, key) for key in ("min", "max", "free") if (schema.Stream, "split") in shown}
    assert set(keys_of(design_shape(), set())) - shown == set()


@pytest.mark.parametrize("design", [SCHEDULE, PLANNING, STEADY], ids=lambda design: design.kind)
@pytest.mark.parametrize("kind", ["steady", "planning", "schedule"])
def test_whatever_is_set_stays_visible_under_any_kind_of_time(design, kind):
    changed = enter(design, ("time",), kind)
    hidden = set(written_leaves(changed.to_data())) - reached(changed)
    assert {path for path in hidden if path[0] != "qualities"} == set()


@pytest.mark.parametrize(
    "design", [SCHEDULE, PLANNING, STEADY, HEAT, *MONEY, *OVER_TIME], ids=lambda design: design.kind
)
def test_typing_what_a_field_shows_changes_nothing_and_names_are_unique(design):
    for form in all_forms(design):
        shown = list(fields_in(form.entries))
        assert len({field.name for field in shown}) == len(shown)
        for field in shown:
            if field.text and field.control not in ("flag", "equation"):
                assert enter(design, field.path, field.text).model_dump() == design.model_dump()


def test_a_form_offers_only_what_suits_the_kind_of_time():
    assert "Duration" in fields(SCHEDULE, ("processes", "Heat"))
    assert "Duration" not in fields(PLANNING, ("processes", "Smelter"))
    assert "Capacity is built over time" not in fields(SCHEDULE, ("processes", "Heat"))
    delay = fields(enter(SCHEDULE, ("time",), "steady"), ("processes", "Heat", "outputs", "Hot A"))["Delay"]
    assert delay.text == "1" and "schedule" in delay.misplaced


def test_a_field_has_its_unit_and_what_its_expression_comes_to():
    price = fields(SCHEDULE, ("materials", "Product"))["Sell price"]
    assert (price.text, price.value, price.unit) == ("price", "4", "$/kg")


def test_notes_on_a_part_of_an_item_are_shown():
    design = loads("processes: {P: {cost: {fixed: 1, notes: a quote}}}")
    assert fields(design, ("processes", "P"))["Notes on cost"].text == "a quote"


def test_the_path_of_a_setting_or_of_something_gone_leads_to_the_item_around_it():
    option = ("processes", "React", "choices", "catalyst", "options", "dear")
    form = form_for(SCHEDULE, (*option, "cost", "fixed"))
    assert form.path == option
    assert [crumb.label for crumb in form.crumbs] == ["Design", "React", "catalyst"]
    assert form_for(SCHEDULE, ("processes", "Gone", "flow")).noun == "Design"


@pytest.mark.parametrize(
    ("text", "price"),
    [
        ("1,5", 1.5),
        (" 1 234,5 ", 1234.5),
        ("max(1, 2)", 2),
        ("1; 2; 3", (1, 2, 3)),
        ("[1, 2, min(3, 4)]", (1, 2, 3)),
        ("1,5\t1,250\t3\r\n", (1.5, 1.25, 3)),
        ("", 0),
    ],
)
def test_numbers_and_lists_are_read_as_people_type_them(text, price):
    assert enter(PLANNING, ("materials", "Ore", "buy", "price"), text).materials["Ore"].buy.price == price


@pytest.mark.parametrize(
    ("path", "text", "reason"),
    [
        (("materials", "Raw", "buy", "price"), "1,234", "may mean"),
        (("materials", "Raw", "buy", "price"), "1;;2", "Entry 2"),
        (("materials", "Raw", "buy", "price"), "prize", "price"),
        (("processes", "Heat", "duration"), "-1", "more than 0"),
        (("parameters", "half"), "", "empty"),
        (("time", "horizon"), "", "empty"),
    ],
)
def test_a_bad_entry_is_refused_with_its_reason(path, text, reason):
    with pytest.raises(DesignError, match=reason):
        enter(SCHEDULE, path, text)


def test_an_option_that_changes_a_ratio_keeps_the_rest_of_the_stream():
    design, choice = edits.add_choice(SCHEDULE, ("processes", "Heat"))
    option = (*choice, "options", "Option 1")
    ratio = fields(design, option)["Output Hot A ratio"]
    assert (ratio.text, ratio.placeholder) == ("", "1")
    heat = enter(design, ratio.path, "0.8").processes["Heat"]
    stream = heat.choices["Choice"].options["Option 1"].outputs["Hot A"]
    assert (stream.ratio, stream.delay, heat.outputs["Hot A"].ratio) == (0.8, 1, 1)


def test_clearing_a_range_brings_its_default_back():
    count = ("equipment", "Kettle", "count")
    assert enter(SCHEDULE, (*count, "max"), "").equipment["Kettle"].count.max == 1


@pytest.mark.parametrize(
    ("key", "end", "text", "limits"),
    [
        ("size", "max", "10", (10, 10)),
        ("size", "min", "20", (20, 20)),
        ("size", "min", "10", (10, 15)),
        ("count", "min", "3", (3, 3)),
        ("count", "min", "0", (0, 1)),
        ("count", "max", "2", (0, 2)),
    ],
)
def test_a_fixed_range_opens_or_moves_whole(key, end, text, limits):
    changed = getattr(enter(SCHEDULE, ("equipment", "Still", key, end), text).equipment["Still"], key)
    assert (changed.min, changed.max) == limits


def test_a_process_says_what_its_options_set():
    outputs = form_for(SCHEDULE, ("processes", "React")).entries[1]
    assert outputs.hint == "Mass in 1, out 1. Its options set Product and Waste."


def test_every_add_button_adds():
    design = edits.add_item(SCHEDULE, "utility")[0]
    for start in (design, STEADY):
        adders = [each for form in all_forms(start) for each in flat(form.entries) if isinstance(each, Adder)]
        for adder in [each for each in adders if each.names != []]:
            added, _ = add_to(start, adder.path, adder.names[-1] if adder.names else "")
            assert added.to_data() != start.to_data()


def test_each_place_has_its_own_names():
    def texts(*path):
        return {word.text for word in vocabulary(SCHEDULE, path)}

    assert {"in.`Hot A`", "flow", "Raw.bought", "price"} <= texts("processes", "React", "equations", 1)
    assert {"React.catalyst.dear", "`Hot A`.storage", "atmost("} <= texts("rules", 1)
    assert "flow" not in texts("equations", 0) | texts("processes", "Heat", "duration")
    assert "makespan" in texts("goal", "maximize")


def test_a_fault_is_marked_where_it_stands():
    assert fault_in(SCHEDULE, ("rules", 1), "Heat => Still") is None
    unknown = fault_in(SCHEDULE, ("rules", 1), "Heat => Stil")
    assert unknown.marks == [(8, 12)] and "Did you mean 'Still'" in unknown.message
    assert fault_in(SCHEDULE, ("rules", 1), "Heat Still or").marks == [(5, 10)]


def test_a_discount_is_a_percentage_and_a_bare_ten_is_not_taken_for_one():
    path = ("time", "discount")
    assert fields(enter(PLANNING, path, "0.07"), ())["Discount rate"].text == "7%"
    assert enter(PLANNING, path, "150%").time.discount == 1.5
    with pytest.raises(DesignError, match="would be 1000%. Write 10% or 0.1"):
        enter(PLANNING, path, "10")
