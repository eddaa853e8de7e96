import json
import re
from html import unescape
from importlib import import_module

import pytest
from bokeh.embed import json_item

from designer.charts.catalogue import offers
from designer.charts.colours import LIGHT
from designer.charts.formatting import rounded
from designer.charts.notebook import result_charts
from designer.charts.status import status_of
from designer.design.file import loads
from designer.result import Result
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings


def drawn(answer, chart):
    return offers(*answer)[chart].draw(LIGHT)


def bars(plot):
    data = plot.renderers[0].data_source.data
    return [dict(zip(data, row, strict=True)) for row in zip(*data.values(), strict=True)]


@pytest.mark.parametrize(
    ("name", "charts"),
    [
        ("reactor-separator", "flowsheet decisions costs sankey"),
        ("workshop", "timeline gantt tanks trade utilities flowsheet decisions costs"),
        ("expansion-planning", "timeline capacity trade flowsheet decisions costs sankey"),
        ("nested-boxes", "variables decisions"),
        ("power-tariff", "variables"),
    ],
)
def test_only_the_charts_that_suit_are_offered(solved, name, charts):
    found = result_charts(*solved(name), dark=True)
    assert list(found) == charts.split()
    for chart in found.values():
        assert json.dumps(json_item(chart.figure), allow_nan=False)


def test_no_design_has_no_charts_and_a_relaxation_only_its_variables(solved):
    design, _ = solved("nested-boxes")
    relaxation = solve_here(design, Settings(relax=True))
    assert offers(design, Result("infeasible")) == {}
    assert list(offers(design, relaxation)) == ["variables"]
    assert status_of(design, relaxation).label == "Relaxation"


def test_the_gantt_has_a_row_for_each_unit_and_a_bar_for_each_batch(solved):
    _, result = answer = solved("workshop")
    found = bars(drawn(answer, "gantt"))
    rows = sorted({bar["top"] for bar in found})
    batches = [bar for bar in found if bar["title"] in result.processes]
    assert sorted(
        (bar["title"], rows.index(bar["top"]) + 1, bar["left"], bar["right"]) for bar in batches
    ) == sorted((batch.process, batch.unit, batch.start, batch.end) for batch in result.batches)
    assert any(bar["words"].startswith("Tint\ncobalt\n") and bar["words"].endswith(" kg") for bar in batches)
    assert [(bar["left"], bar["right"], bar["top"]) for bar in found if bar["title"] == "Downtime"] == [
        (4, 6, rows[1])
    ]


def test_cleaning_is_drawn_between_different_processes_only():
    design = loads("""
        format: 1
        time: {horizon: 5}
        goal: makespan
        materials:
          F: {buy: {}}
          A: {storage: {}, orders: [{amount: 2}]}
          B: {storage: {}, orders: [{amount: 1}]}
        equipment: {Pot: {size: 1, cleaning: 2}}
        processes:
          MakeA: {inputs: {F: 1}, outputs: {A: 1}, duration: 1, equipment: Pot}
          MakeB: {inputs: {F: 1}, outputs: {B: 1}, duration: 1, equipment: Pot}
    """)
    found = sorted(bars(drawn((design, solve_here(design)), "gantt")), key=lambda bar: bar["left"])
    assert [bar["right"] - bar["left"] for bar in found if bar["title"] == "Cleaning"] == [2]
    assert [bar["left"] for bar in found[1:]] == [bar["right"] for bar in found[:-1]]


def test_charts_over_time_share_the_gantts_axis(solved):
    plots = [drawn(solved("workshop"), name) for name in ("gantt", "tanks", "trade", "utilities", "timeline")]
    assert len({(plot.x_range.start, plot.x_range.end, plot.min_border_left) for plot in plots}) == 1


def test_a_tanks_level_is_drawn_against_its_capacity(solved):
    _, result = answer = solved("workshop")
    white = [bar for bar in bars(drawn(answer, "tanks")) if bar["title"] == "White"]
    heights = [60 * (bar["bottom"] - bar["top"]) / (bar["bottom"] - bar["reach"]) for bar in white]
    assert heights == pytest.approx([0, *result.materials["White"].level], abs=0.02)


@pytest.mark.parametrize("name", ["reactor-separator", "expansion-planning", "workshop"])
def test_the_waterfall_lands_on_the_objective(solved, name):
    design, result = solved(name)
    *steps, total = bars(drawn((design, result), "costs"))
    assert len(steps) == len(result.breakdown)
    assert total["left"] + total["right"] == pytest.approx(result.objective)
    assert pytest.approx(result.objective) in (steps[-1]["left"], steps[-1]["right"])


def test_gains_and_losses_of_one_kind_do_not_overlap(solved):
    stock = {bar["title"]: bar["top"] for bar in bars(drawn(solved("kondili"), "costs"))}
    assert max(stock["Product 1"], stock["Product 2"]) < stock["Int AB"]


def test_a_chart_brings_its_own_script_to_a_notebook(solved):
    import_module("panel")  # which asks Bokeh to link scripts of its own
    page = unescape(result_charts(*solved("power-tariff"))["variables"]._repr_html_())
    assert "BEGIN bokeh.min.js" in page
    assert not re.search(r"<(script|link)[^>]* (src|href)=", page)


def test_only_a_proved_answer_is_called_optimal(solved):
    design, _ = solved("reactor-separator")
    status = status_of(design, Result("feasible", objective=3.0, bound=3.3, gap=0.1, seconds=2))
    assert status.label == "Best so far"
    assert "not proved" in status.sentence
    assert dict(status.figures) == {"Profit": "3 k$", "Bound": "3.3 k$", "Gap": "10%", "Time": "2.0 s"}


def test_an_empty_optimum_is_explained():
    design = loads(
        "format: 1\nmaterials: {A: {buy: {price: 1}}}\nprocesses: {P: {inputs: {A: 1}, flow: {max: 1}}}"
    )
    assert "Nothing is installed" in status_of(design, solve_here(design)).notes[0]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0"),
        (100, "100"),
        (1234567.8, "1,234,568"),
        (-0.012345, "-0.01235"),
        (2.50, "2.5"),
        (3e-9, "3e-09"),
    ],
)
def test_numbers_are_rounded_for_reading(value, text):
    assert rounded(value) == text


def test_every_expansion_is_written_above_its_bar(solved):
    design, result = solved("expansion-planning")
    remarks = drawn((design, result), "capacity").renderers[-1].data_source.data
    added = [each for process in result.processes.values() for each in process.added if each > 1e-6]
    assert list(map(float, remarks["text"])) == pytest.approx(added, rel=0.01)
