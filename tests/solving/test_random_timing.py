import os

import pytest

from designer.design.document import from_data
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from tests.solving import random_timing

MORE = int(os.environ.get("MORE_SEEDS", "1"))


def agree(data, best, seed):
    for method in ("auto", "hull") if seed % 4 == 0 else ("auto",):
        result = solve_here(from_data(data), Settings(method=method))
        assert result.status == ("infeasible" if best is None else "optimal"), result.notes
        assert result.objective == (None if best is None else pytest.approx(best, rel=2e-4, abs=5e-3))


@pytest.mark.parametrize("seed", range(30 * MORE))
def test_lengths_waits_pins_and_changeovers_agree_with_enumeration(seed):
    data = random_timing.random_plant(seed)
    agree(data, random_timing.best_by_enumeration(data), seed)
