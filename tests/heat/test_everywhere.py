"""Heat in the checks, the edits, the studies, the typeset model and the exports."""

import re
from dataclasses import replace

import pytest

import designer
from designer.app.forms.adding import add_to
from designer.app.forms.entering import enter
from designer.charts.catalogue import offers
from designer.charts.colours import LIGHT
from designer.charts.heat.savings import saving
from designer.charts.tables import plain_tables
from designer.classroom.parts import exact_digests
from designer.design import edits
from designer.design.checks import check
from designer.design.problems import DesignError
from designer.exchange.report import to_html
from designer.notation.model import typeset
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.studies.conflicts.finding import find_conflict
from tests.heat.test_cascade import BATCHES, EVERY_KEY, PERIODS
from tests.methods.cases import example
from tests.notation.reading import Reader
from tests.solving.solved import design_of

FOUR, ROUTES = example("four-streams"), example("heat-routes")
FEED = ("processes", "Plant", "heat", "Feed")


def messages(design):
    return [problem.message for problem in check(design)]


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (
            FEED,
            {"gives": 1, "from": 20, "to": 90},
            "Feed of Plant gives heat, so it cannot warm from 20 to 90",
        ),
        (
            FEED,
            {"takes": 1, "from": 90, "to": 20},
            "Feed of Plant takes heat, so it cannot cool from 90 to 20",
        ),
        (FEED, {"takes": 1, "gives": 1, "at": 20}, "Feed of Plant both gives and takes"),
        (FEED, {"takes": 1, "at": 20, "to": 30}, "Feed of Plant has both 'at' and a range"),
        (FEED, {"takes": -1, "at": 20}, "of Plant, 0 or more is needed, not -1"),
        ("utilities.Steam.hot", {"from": 100, "to": 200}, "Steam is a hot utility, so it cannot warm"),
        ("heat.approach", -1, "0 or more is needed"),
    ],
)
def test_nonsense_is_refused_by_name(path, value, message):
    with pytest.raises(DesignError, match=message):
        edits.set_value(FOUR, path, value)


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (FEED, {"takes": 1, "from": 20}, "Feed of Plant needs its temperatures"),
        (FEED, {"at": 20}, "Feed of Plant neither gives nor takes"),
        ("utilities.Steam.unit", "t/h", "Steam is measured in t/h, which does not convert to the kW"),
        (
            (*FEED, "to"),
            195,
            "at 195 °C, and no utility or stream is hot enough. Add a hot utility at 205 °C",
        ),
        (FEED, {"gives": 1, "at": 20}, "at 20 °C, and no utility or stream is cold enough"),
    ],
)
def test_what_cannot_be_served_is_told_while_drawing(path, value, message):
    assert messages(FOUR) == messages(ROUTES) == []
    [told] = messages(edits.set_value(FOUR, path, value))
    assert message in told


def test_a_stream_serves_a_duty_only_with_recovery_and_if_both_can_be_built():
    design = design_of("""
        heat: {}
        utilities: {Water: {cold: 0}}
        processes:
          P:
            heat: {shared: {takes: 1, at: 50}}
            choices:
              c: {options: {a: {heat: {hot: {gives: 1, at: 99}}}, b: {heat: {own: {takes: 1, at: 60}}}}}
    """)
    assert [message.split()[0] for message in messages(design)] == ["own"]
    assert "or turn on heat recovery" in messages(edits.set_value(design, "heat", None))[0]


def test_a_duty_keeps_its_short_forms_as_it_is_typed_and_turned_round():
    design, _ = add_to(FOUR, FEED[:-1])
    duty, steam = (*FEED[:-1], "Duty"), ("utilities", "Steam", "hot")

    def typed(path, text):
        nonlocal design
        design = enter(design, path, text)
        data = design.to_data()
        return (
            data["utilities"]["Steam"].get("hot")
            if path[0] == "utilities"
            else data["processes"]["Plant"]["heat"]["Duty"]
        )

    assert typed((*duty, "takes", "per_flow"), "3") == {"takes": 3}
    assert typed((*duty, "at"), "40") == {"takes": 3, "at": 40}
    assert typed((*duty, "to"), "70") == {"takes": 3, "from": 40, "to": 70}
    assert typed(duty, "gives") == {"gives": 3, "from": 70, "to": 40}
    assert typed((*duty, "to"), "") == {"gives": 3, "at": 70}
    assert typed((*steam, "to"), "180") == {"from": 200, "to": 180}
    assert typed((*steam, "to"), "") == 200
    assert typed(steam, "") is None
    with pytest.raises(DesignError, match="already the name of a duty"):
        edits.rename(design, duty, "Feed")


def test_a_conflict_names_the_approach_and_the_limit_that_clash():
    conflict = find_conflict(edits.set_value(FOUR, "utilities.Steam.limit", 10))
    assert {("heat", "approach"), ("utilities", "Steam", "limit")} <= set(conflict.paths)
    assert {mend.target: mend.value for mend in conflict.mends}[
        "utilities", "Steam", "limit"
    ] == pytest.approx(20, rel=0.01)


def test_a_conflict_offers_the_utilities_that_are_lacking():
    design = edits.set_value(FOUR, "utilities", None)
    conflict = find_conflict(design)
    assert "No utility is hot enough for all of Bottoms of Plant, which reaches 140 °C." in conflict.summary
    heat = solve_here(conflict.mends[0].applied_to(design), Settings()).heat
    assert (heat.hot, heat.cold) == pytest.approx((20, 60))


def test_the_approach_has_a_marginal_value():
    found = designer.marginal_values(FOUR, solve_here(FOUR, Settings()), workers=1)
    assert {each.setting: each.value for each in found}["heat", "approach"] == pytest.approx(4.5 * 130)


@pytest.mark.parametrize(
    "design",
    [ROUTES, EVERY_KEY, design_of(BATCHES), design_of(PERIODS), edits.set_value(FOUR, "heat", None)],
    ids=["options", "units", "batches", "periods", "no recovery"],
)
def test_the_typeset_cascade_holds_at_the_optimum_and_not_with_less_heating(design):
    result = solve_here(design, Settings())
    reader = Reader(design, result, typeset(design))
    assert reader.broken() == [] and reader.objective == pytest.approx(result.objective)
    less = {name: tuple(each / 2 for each in amounts) for name, amounts in result.heat.heating.items()}
    assert Reader(design, replace(result, heat=replace(result.heat, heating=less)), typeset(design)).broken()


def test_the_curves_the_tables_and_the_report_tell_what_recovery_saves():
    result = solve_here(FOUR, Settings())
    assert saving(FOUR, result.heat) == pytest.approx(450 * (120 + 10))
    assert plain_tables(FOUR, result)["pinches"].rows == ((90, 80, "duties"),)
    hot, cold = (
        each.data_source.data for each in offers(FOUR, result)["composite"].draw(LIGHT).renderers[:2]
    )
    assert (hot["xs"][0][0], hot["xs"][-1][1], cold["xs"][0][0], cold["xs"][-1][1]) == pytest.approx(
        (0, 510, 60, 530)
    )
    grand = offers(FOUR, result)["grand_composite"].draw(LIGHT).renderers[0].data_source.data
    assert [x for x, _ in grand["xs"]] == pytest.approx([20, 80, 82.5, 0, 75])
    assert {"Composite curves", "Grand composite", "Duties", "Pinches"} <= set(
        re.findall("<h3>(.*)</h3>", to_html(FOUR, result))
    )


def test_a_plan_has_curves_for_each_period_with_the_busiest_first():
    design = design_of(PERIODS)
    variants = offers(design, solve_here(design, Settings()))["grand_composite"].variants
    assert [*variants] == ["Period 1", "Period 2"]
    assert all(draw(LIGHT).renderers for draw in variants.values())


def test_a_workbook_carries_heat_there_and_back(tmp_path):
    designer.export(EVERY_KEY, tmp_path / "plant.xlsx", to="tables")
    read = designer.import_tables(tmp_path / "plant.xlsx").design
    assert (
        exact_digests(read)
        == exact_digests(EVERY_KEY)
        != exact_digests(enter(read, ("heat", "approach"), "9"))
    )
