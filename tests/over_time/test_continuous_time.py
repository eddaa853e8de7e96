"""Schedules with no grid: by hand, against the grid, and against the checker."""

import math
import os
import random
from dataclasses import replace
from pathlib import Path

import pytest

from designer.design.checks import check
from designer.design.document import from_data
from designer.design.file import load
from designer.design.stated_times import anchors
from designer.solving.events.bound import hopeful_grids
from designer.solving.jobs import Watch
from designer.solving.judge import Judge
from designer.solving.pipeline import solve_here, solve_prepared
from designer.solving.prepare import prepare_scaled
from designer.solving.settings import Settings
from designer.solving.verify import violations
from tests.solving.random_timing import random_plant
from tests.solving.solved import design_of, optimum

MORE = int(os.environ.get("MORE_SEEDS", "1"))
ONE_VAT = """
time: {horizon: 5, step: continuous}
materials: {A: {buy: {price: 1}}, B: {storage: {final_value: 3}}}
equipment: {Vat: {size: 10}}
processes:
  Make: {inputs: {A: 1}, outputs: {B: 1}, duration: {fixed: 1.1, per_flow: 0.1}, equipment: Vat}
"""


def with_events(design, free):
    def prepare(control):
        return prepare_scaled(design, True, control, events=[free] * (len(anchors(design)) - 1))

    return solve_prepared(prepare, Judge(design), Settings(), Watch())


def timeless(seed):
    """A random plant, without what holds at each time point."""
    data, pick = random_plant(seed), random.Random(-seed).choice
    data["materials"] = {
        "A": {"buy": {"price": 1, "total": {"max": 14}}},
        "B": {"storage": {"size": pick([0, 3, 8])}, "deliveries": pick([[], [{"amount": 2, "at": 1}]])},
        "C": {
            "storage": {"size": 4},
            "sell": {"price": 5},
            "orders": pick([[], [], [{"amount": 2, "due": 3}]]),
        },
    }
    data["utilities"] = {"Steam": {"price": pick([0, 1])}}
    for process in data["processes"].values():
        process["uses"] = {"Steam": pick([0, 1])}
    data["batches"] = [{"size": 2} | pin for pin in data["batches"]]
    return data


def continuous(data):
    return from_data(data | {"time": data["time"] | {"step": "continuous"}})


def test_a_small_schedule_is_proved_for_any_number_of_events():
    # Two full batches take 4.2. Three take 3.3 and leave 1.7 for their sizes, which is less.
    result = optimum(ONE_VAT, 2 * 20)
    assert [batch.end - batch.start for batch in result.batches] == pytest.approx([2.1, 2.1])


def test_the_shortest_makespan_is_found_off_any_grid():
    text = ONE_VAT.replace("final_value: 3}", "}, orders: [{amount: 13}]") + "goal: makespan"
    optimum(text, 2 * 1.1 + 1.3)


def test_cleaning_downtime_and_a_batch_under_way_take_their_own_times():
    text = """
    time: {horizon: 6, step: continuous}
    goal: makespan
    materials: {A: {storage: {}}, B: {storage: {}, orders: [{amount: 4}]}}
    equipment: {Vat: {size: 10, cleaning: 0.45, downtime: [{start: 2.5, end: 3.1}]}}
    processes:
      Old: {outputs: {A: 1}, duration: {fixed: 2, per_flow: 0.1}, equipment: Vat}
      New: {inputs: {A: 1}, outputs: {B: 1}, duration: {fixed: LENGTH, per_flow: 0.05}, equipment: Vat}
    batches: [{process: Old, start: -1.7, size: 5}]
    """
    # At the longer length only three of the four fit before the downtime.
    for length, makespan in (("1", 0.8 + 0.45 + 1.2), ("1.1", 3.1 + 1.15)):
        assert with_events(design_of(text.replace("LENGTH", length)), 3).objective == pytest.approx(makespan)


def test_a_late_order_pays_for_the_time_that_it_is_late():
    order = "}, orders: [{amount: 6, due: 1.2, late: 2}]"
    optimum(
        ONE_VAT.replace("final_value: 3}", order).replace("horizon: 5", "horizon: 2.1"),
        -6 - 2 * 6 * 0.5,
        ["auto"],
    )


def test_kondili_with_growing_batches_is_sound_and_claims_no_proof():
    design = load(Path(__file__).parents[2] / "examples/kondili-variable.yaml")
    result = solve_here(design, Settings())
    assert (result.status, violations(design, result)) == ("feasible", [])
    assert result.objective == pytest.approx(1498.5691, rel=2e-4) and result.bound > result.objective
    assert "event points or fewer is better, but one with more may be" in result.notes[-1]


def test_the_checker_replays_each_instant():
    design = design_of(ONE_VAT)
    result = solve_here(design, Settings())
    first, second = result.batches
    hasty = replace(
        result, batches=(replace(first, size=10.5, inputs={"A": 10.5}, outputs={"B": 10.5}), second)
    )
    assert any("does not last" in str(each) for each in violations(design, hasty))
    unlisted = replace(result, batches=(first, replace(second, start=second.start - 0.01)))
    assert any("cannot run" in str(each) for each in violations(design, unlisted))


@pytest.mark.parametrize(
    "old, new, words",
    [
        ("price: 1", "price: 1, max: 5", "The buy amount max of A holds at each time point"),
        ("price: 1", "price: [1, 2]", "has a value for each time point"),
        ("final_value: 3", "holding: 1", "is paid at each time point"),
        ("{B: 1}", "{B: {ratio: 1, delay: 1}}", "no common grid"),
        ("equipment: {Vat", "equations: [B.level <= 3]\nequipment: {Vat", "'B.level <= 3' speaks of"),
        ("equipment: {Vat", "goal: {maximize: makespan}\nequipment: {Vat", "gain by being slow"),
    ],
)
def test_what_needs_a_grid_is_refused_by_name(old, new, words):
    [problem] = [each for each in check(design_of(ONE_VAT.replace(old, new))) if each.severity == "blocker"]
    assert words in problem.message and "time.step" in problem.message


@pytest.mark.parametrize("seed", range(16 * MORE))
def test_with_whole_times_events_give_the_optimum_of_the_grid(seed):
    data = timeless(seed)
    for process in data["processes"].values():
        process["duration"] = process["duration"] if isinstance(process["duration"], int) else 2
    on_grid, design = solve_here(from_data(data), Settings()), continuous(data)
    for result in (solve_here(design, Settings()), with_events(design, data["time"]["horizon"] - 1)):
        assert result.status == on_grid.status, result.notes
        assert (result.objective or 0) == pytest.approx(on_grid.objective or 0, rel=3e-4, abs=1e-4)


@pytest.mark.parametrize("seed", range(12 * MORE))
def test_it_lies_between_the_grid_and_its_bound(seed):
    data = timeless(seed) | {"utilities": {"Steam": {}}, "batches": []}
    for process in data["processes"].values():
        process |= {"wait": math.inf, "duration": {"fixed": 1.2 + seed % 3 / 7, "per_flow": 0.11}}
    on_grid, design = solve_here(from_data(data), Settings()), continuous(data)
    result, hopeful = with_events(design, 4), solve_here(next(hopeful_grids(design)), Settings())
    values = [-math.inf if each.objective is None else each.objective for each in (on_grid, result, hopeful)]
    assert values[0] - 0.02 <= values[1] <= values[2] + 0.02
