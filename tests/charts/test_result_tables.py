import pytest

from designer.charts.tables import plain_tables, result_tables
from designer.result import Result


def test_the_stream_table_follows_the_flow_from_purchase_to_sale(solved):
    streams = result_tables(*solved("reactor-separator"))["streams"]
    assert list(streams["from"]) == ["(bought)", "Feed", "R2", "Crude", "S2", "Product"]
    assert list(streams["amount"]) == pytest.approx([10, 10, 9.5, 9.5, 9.31, 9.31])
    assert streams.attrs["units"]["amount"] == "t"


@pytest.mark.parametrize("name", ["reactor-separator", "expansion-planning", "workshop", "power-tariff"])
def test_costs_sum_to_the_objective(solved, name):
    design, result = solved(name)
    assert result_tables(design, result)["costs"]["amount"].sum() == pytest.approx(result.objective)


def test_a_schedule_lists_its_batches_and_levels(solved):
    design, result = solved("workshop")
    tables = result_tables(design, result)
    assert tables["batches"].query("process == 'Tint'")["size"].sum() == pytest.approx(70)
    assert (
        tuple(tables["materials_by_time"].query("material == 'White'")["level"])
        == result.materials["White"].level
    )
    assert set(tables["decisions"].query("taken")["decision"]) == set(result.taken)
    assert (tables["utilities"]["use"] <= tables["utilities"]["limit"]).all()


def test_planning_lists_capacity_by_period(solved):
    by_period = result_tables(*solved("expansion-planning"))["processes_by_period"]
    assert by_period.query("process == 'P1' and period == 3")["capacity"].item() == pytest.approx(1, abs=1e-3)


def test_with_no_design_there_is_only_a_summary(solved):
    design, _ = solved("workshop")
    tables = plain_tables(design, Result("infeasible", notes=("Too little resin.",)))
    assert list(tables) == ["summary"]
    assert {("status", "Infeasible"), ("note", "Too little resin.")} <= set(tables["summary"].rows)
