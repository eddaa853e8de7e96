"""Continuous processes, options that are taken anew, and series: by hand, and against enumeration."""

import itertools
import os
import random
from dataclasses import replace
from pathlib import Path

import highspy
import pytest

from designer.design.checks import check
from designer.design.document import from_data
from designer.design.file import load
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.solving.verify import violations
from tests.solving.solved import design_of, optimum

MORE = int(os.environ.get("MORE_SEEDS", "1"))
EXAMPLES = Path(__file__).parents[2] / "examples"
MODES = """
time: {horizon: 4}
materials: {A: {buy: {price: [1, 1, 4, 4, 4]}}, B: {storage: {final_value: 6}}}
equipment: {Vat: {size: 10}}
processes:
  Make:
    outputs: {B: 1}
    equipment: Vat
    choices:
      mode:
        each_time: true
        options:
          fast: {inputs: {A: 2}, duration: 1, cost: {fixed: 7}}
          slow: {inputs: {A: 1}, duration: 2, cost: {fixed: 3}}
"""


def agree(data, best):
    for method in ("auto", "hull"):
        result = solve_here(from_data(data), Settings(method=method))
        assert (result.status, result.objective) == ("optimal", pytest.approx(best, rel=2e-4, abs=1e-4))


def test_the_island_is_sized_and_its_engine_rests():
    result = solve_here(load(EXAMPLES / "island-power.yaml"), Settings())
    sizes = result.sizes["Wind"], result.sizes["Sun"], result.materials["Charge"].size
    assert (result.status, result.objective) == ("optimal", pytest.approx(7998358.67, rel=2e-4))
    assert sizes == pytest.approx((13.76, 58.95, 32.75), abs=0.01)
    assert [at for at, runs in enumerate(result.processes["Engine"].running, 1) if not runs] == [3, 4, 5]


def test_a_packing_line_drains_its_tank_evenly():
    design = load(EXAMPLES / "packing-line.yaml")
    result = solve_here(design, Settings())
    assert (result.status, result.objective) == ("optimal", pytest.approx(100))
    bulk = result.materials["Bulk"]
    unmoved = replace(result, materials={**result.materials, "Bulk": replace(bulk, level=bulk.carried)})
    assert any("even flows" in str(each) for each in violations(design, unmoved))


def test_each_batch_takes_its_own_option_and_each_option_is_paid_once():
    result = optimum(MODES, 2 * 40 + 20 - 7 - 3)
    assert [batch.options[0][-1] for batch in result.batches] == ["fast", "fast", "slow"]
    for without in (MODES + "rules: [not Make.mode.slow]", MODES.replace("fixed: 3", "fixed: 21")):
        assert "Make.mode.slow" not in optimum(without, 80 - 7).taken


def test_a_choice_inside_such_an_option_is_still_made_once():
    inner = "fast: {duration: 1, choices: {feed: {options: {a: {inputs: {A: 2}}, c: {inputs: {C: 2}}}}}}"
    text = MODES.replace("fast: {inputs: {A: 2}, duration: 1, cost: {fixed: 7}}", inner)
    text = text.replace("materials: {", "materials: {C: {buy: {price: [5, 5, 1, 2, 1]}}, ")
    optimum(text, 50 - 3 + 40 + 20)
    optimum(text.replace("feed: {options", "feed: {each_time: true, options"), 40 + 40 + 40 + 20)


def test_a_pipe_and_a_sale_serve_a_continuous_process_with_no_tank():
    text = """
    time: {horizon: 2, step: 0.5}
    materials: {A: {buy: {price: 1}}, B: {}, C: {sell: {price: [3, 3, 0, 3, 9], max: 4}}}
    pipes: [{from: B, to: C}]
    processes: {P: {continuous: true, inputs: {A: 1}, outputs: {B: 1}, flow: {max: 6}, cost: {per_run: 2}}}
    """
    optimum(text, 3 * (3 * 2 - 1))


def test_series_stand_for_limits_ratios_and_numbers_in_equations():
    text = """
    time: {periods: 3}
    parameters: {gain: [1, 2, 3], cap: [5, 9, 9]}
    materials: {A: {buy: {price: 1}}, B: {sell: {price: 2}}}
    processes: {P: {inputs: {A: 1}, outputs: {B: gain}, flow: {max: cap}}}
    equations: [P.flow - previous(P.flow) <= 2, total(gain * P.flow) <= 40]
    """
    # Later periods earn more of the total, so the flow rises as fast as it may.
    flow = (40 - 2 * 2 - 3 * 4) / 6
    optimum(text, flow + 3 * (flow + 2) + 5 * (flow + 4))


@pytest.mark.parametrize(
    "old, new, words",
    [
        ("duration: 1,", "duration: 1, size: 4,", "cannot change from one time to the next"),
        ("equipment: Vat\n", "equipment: Vat\n    min_up: 2\n", "runs in batches"),
        ("equipment: Vat\n", "equipment: Vat\n    continuous: true\n", "is for batches"),
    ],
)
def test_a_setting_that_does_not_suit_the_way_of_running_is_refused(old, new, words):
    assert words in check(design_of(MODES.replace(old, new)))[0].message


def _stretches_hold(states, up, down):
    runs = [(on, len(list(group))) for on, group in itertools.groupby(map(bool, states))]
    return all(length >= (up if on else down) for at, (on, length) in enumerate(runs[:-1]) if on or at)


@pytest.mark.parametrize("seed", range(16 * MORE))
def test_modes_of_a_continuous_process_agree_with_enumeration(seed):
    pick, step, steps = random.Random(seed).choice, 0.5, 4
    prices, caps = ([pick(levels) for _ in range(steps + 1)] for levels in ((1, 2, 7), (5, 8, 12)))
    modes = {name: (pick([0.6, 1, 1.4]), pick([0, 2, 4]), pick([0, 3, 8])) for name in "xy"}
    room, stock, due, up, down, start = (
        pick([3, 9]),
        pick([0, 2]),
        pick([0, 2]),
        pick([1, 2]),
        pick([1, 2]),
        pick([0, 2]),
    )
    options = {
        name: {"inputs": {"A": ratio}, "flow": {"min": least, "max": caps}, "cost": {"fixed": fixed}}
        for name, (ratio, least, fixed) in modes.items()
    }
    process = {"continuous": True, "outputs": {"B": 1}, "min_up": up * step, "min_down": down * step}
    process |= {"cost": {"per_start": start}, "choices": {"mode": {"each_time": True, "options": options}}}
    tank = {"size": room, "initial": stock, "final_value": 5}
    data = {
        "time": {"horizon": steps * step, "step": step},
        "materials": {
            "A": {"buy": {"price": prices}},
            "B": {"storage": tank, "orders": [{"amount": due, "due": 1}]},
        },
        "processes": {"P": process | ({"equipment": "U"} if seed % 2 else {})},
        "equipment": {"U": {"count": 2}} if seed % 2 else {},
    }
    best = -1e9
    for states in itertools.product(("", *modes), repeat=steps):
        if not _stretches_hold(states, up, down):
            continue
        lp = highspy.Highs()
        lp.silent()
        level, gain = stock + lp.addVariable(0, 0), 0
        for at, mode in enumerate(states):
            if at * step == 1:
                level = level - due
                lp.addConstr(level >= 0)
            if mode:
                rate = lp.addVariable(modes[mode][1], caps[at])
                level, gain = level + step * rate, gain - prices[at] * modes[mode][0] * step * rate
                lp.addConstr(level <= room)
        lp.maximize(gain + 5 * level)
        if lp.getModelStatus() == highspy.HighsModelStatus.kOptimal:
            starts = sum(on for on, _ in itertools.groupby(map(bool, states)))
            best = max(
                best,
                lp.getObjectiveValue() - start * starts - sum(modes[each][2] for each in {*states} - {""}),
            )
    agree(data, best)
