import os

import pytest

from designer.builder.dominance import drop_dominated
from designer.builder.variants import variants_of
from designer.design.document import from_data
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from tests.solving.random_schedules import best_by_enumeration, random_schedule

SEEDS = range(40 * int(os.environ.get("MORE_SEEDS", "1")))


@pytest.mark.parametrize("seed", SEEDS)
def test_auto_agrees_with_enumeration(seed):
    data = random_schedule(seed)
    best = best_by_enumeration(data)
    for method in ("auto", "hull") if seed % 4 == 0 else ("auto",):
        result = solve_here(from_data(data), Settings(method=method))
        assert result.status == ("infeasible" if best is None else "optimal")
        assert result.objective == (None if best is None else pytest.approx(best, rel=2e-4, abs=1e-5))


def test_the_seeds_cover_dropped_options_and_better_low_yields():
    dropped = low_yield_wins = 0
    for data in map(random_schedule, SEEDS):
        design = from_data(data)
        variants = {name: variants_of(design, name) for name in design.processes}
        drop_dominated(design, variants)
        dropped += any(len(variant.branches) < 2 for variant in variants.values())

        options = data["processes"]["P"]["choices"]["technology"]["options"]
        low, high = sorted(options, key=lambda name: options[name]["outputs"]["B"])
        options[high]["cost"] = options[low]["cost"]
        free, pinned = (
            solve_here(from_data(data | {"pins": pins})) for pins in ({}, {f"P.technology.{low}": False})
        )
        low_yield_wins += free.has_design and (
            not pinned.has_design or free.objective > pinned.objective + 1e-3
        )
    assert dropped >= 3
    assert low_yield_wins >= 3
