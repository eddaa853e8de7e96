from designer.design.edits import set_value
from designer.design.file import load
from designer.resources import EXAMPLES
from designer.solving.prepare import prepare_scaled


def kondili(horizon):
    return set_value(load(EXAMPLES / "kondili.yaml"), ("time", "horizon"), horizon)


def test_a_recycle_does_not_make_units_drift_over_time():
    prepared = prepare_scaled(kondili(100), tighten=True)
    assert len(prepared.declared.series) >= 20
    assert all(2**-6 <= unit <= 2**6 for unit in prepared.units.columns)
