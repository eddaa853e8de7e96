"""The keys of time in the typeset model, the studies, the charts and the exports."""

from pathlib import Path

import pytest

from designer.design.file import load
from designer.notation.model import typeset
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from tests.notation.reading import Reader

RELEASED = Path(__file__).parents[1] / "design/released"
PLAN, SCHEDULE, DELIVERIES, BATCHES = (
    load(RELEASED / f"format-2-over-time-{kind}.yaml")
    for kind in ("planning", "schedule", "deliveries", "batches")
)


@pytest.mark.parametrize("design", [PLAN, SCHEDULE, BATCHES], ids=lambda design: design.name)
def test_the_typeset_rows_hold_at_the_optimum(design):
    result = solve_here(design, Settings())
    reader = Reader(design, result, typeset(design))
    assert reader.broken() == []
    assert reader.objective == pytest.approx(result.objective)
