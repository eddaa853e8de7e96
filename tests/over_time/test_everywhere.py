"""The keys of time in the typeset model, the studies, the charts and the exports."""

from pathlib import Path

import highspy
import pytest

from designer import export
from designer.charts.catalogue import offers
from designer.charts.colours import theme_for
from designer.charts.tables import plain_tables
from designer.design.document import from_data
from designer.design.file import load, save
from designer.exchange.importing import import_files
from designer.exchange.workbook import design_workbook
from designer.notation.model import typeset
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from tests.notation.reading import Reader
from tests.solving.solved import design_of

RELEASED = Path(__file__).parents[1] / "design/released"
PLAN, SCHEDULE, DELIVERIES, BATCHES = (
    load(RELEASED / f"format-2-over-time-{kind}.yaml")
    for kind in ("planning", "schedule", "deliveries", "batches")
)


@pytest.mark.parametrize("design", [PLAN, SCHEDULE], ids=lambda design: design.name)
def test_the_typeset_rows_hold_at_the_optimum(design):
    result = solve_here(design, Settings())
    reader = Reader(design, result, typeset(design))
    assert reader.broken() == []
    assert reader.objective == pytest.approx(result.objective)


RUNNING, NO_GRID = (load(RELEASED / f"format-2-over-time-{kind}.yaml") for kind in ("running", "continuous"))
EVERY_KEY = pytest.mark.parametrize("design", [BATCHES, RUNNING, NO_GRID], ids=lambda design: design.name)


@EVERY_KEY
def test_a_workbook_gives_the_design_back(design):
    imported = import_files([("plant.xlsx", design_workbook(design))], None)
    assert (imported.design.model_dump(), imported.notes) == (design.model_dump(), ())


@EVERY_KEY
def test_every_chart_and_table_is_drawn_and_the_exported_model_has_the_optimum(design, tmp_path):
    result = solve_here(design, Settings())
    assert all(offer.draw(theme_for(False)) for offer in offers(design, result).values())
    assert plain_tables(design, result)["batches"].rows
    export(design, tmp_path / "model.mps")
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(tmp_path / "model.mps"))
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(result.objective, rel=2e-4)


def test_a_column_of_a_table_becomes_a_series():
    table = b"Period,load series,Ore: buy price\n1,3,1\n2,4,2\n"
    design = import_files([("load.csv", table)], design_of("time: {periods: 2}")).design
    assert design.parameters == {"load": (3, 4)}


def test_an_hourly_year_of_thirty_series_opens_saves_and_charts(tmp_path):
    series = {
        f"s{at}": [round(1 + (hour * (at + 7)) % 97 / 97, 4) for hour in range(8760)] for at in range(30)
    }
    trade = {"Power": {"buy": {"price": "s0"}, "sell": {"min": "s1 + s2", "max": "s1 + s2"}}}
    save(
        from_data({"time": {"periods": 8760}, "parameters": series, "materials": trade}),
        tmp_path / "year.yaml",
    )
    design = load(tmp_path / "year.yaml")
    assert design.to_data()["parameters"] == series
    result = solve_here(design, Settings())
    bars = offers(design, result)["trade"].draw(theme_for(False)).renderers[0].data_source.data["left"]
    assert result.status == "optimal" and 100 < len(bars) < 1000
