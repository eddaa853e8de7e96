"""Deliveries, late orders, totals and cyclic stocks, against values worked out on paper."""

from dataclasses import replace

import pytest

import designer
from designer.design.checks import check
from designer.design.file import dumps
from designer.solving.verify import violations
from tests.solving.solved import design_of, optimum, solved

LATE = """
    time: {periods: 4, discount: 0}
    goal: cost
    materials:
      A: {buy: {price: 1, max: 4}, orders: [{amount: 10, due: 1, late: 2}, {amount: 1, due: 2}]}
"""


def test_an_order_leaves_in_parts_and_each_pays_for_its_own_wait():
    result = optimum(LATE, 11 + 2 * (3 * 1 + 3 * 2))
    late, firm = result.materials["A"].orders
    assert (late.parts, late.lateness) == (((1, 4), (2, 3), (3, 3)), 2)
    assert (firm.parts, firm.lateness) == (((2, 1),), 0)
    assert result.materials["A"].ordered == (4, 4, 3, 0)
    assert {share.kind: share.amount for share in result.breakdown} == {"purchases": 11, "lateness": 18}


def test_a_late_order_must_still_be_met_by_the_end():
    assert solved(LATE.replace("amount: 10", "amount: 16")).status == "infeasible"


def test_the_checker_refuses_an_order_that_is_late_without_leave():
    assert violations(design_of(LATE.replace(", late: 2", "")), solved(LATE))
    result = solved(LATE)
    flows = result.materials["A"]
    early = replace(flows, orders=(replace(flows.orders[0], parts=((1, 10),)), flows.orders[1]))
    assert violations(design_of(LATE), replace(result, materials={"A": early}, objective=None))


def test_on_a_grid_a_delivery_rounds_up_and_lateness_counts_from_the_due_time_itself():
    text = """
        time: {horizon: 8, step: 2}
        goal: cost
        materials: {A: {deliveries: [{amount: 3, at: 4.5}], orders: [{amount: 3, due: 3, late: 1}]}}
    """
    result = optimum(text, 3 * (6 - 3))
    assert result.materials["A"].received == (0, 0, 0, 3, 0)
    assert any("deliveries" in note and "rounded up to 6" in note for note in result.notes)


def test_totals_hold_over_all_times():
    text = """
        time: {periods: 3}
        materials:
          A: {buy: {price: [1, 2, 9], max: 4, total: {min: 9}}, sell: {price: 5, total: {max: 10}}}
    """
    result = optimum(text, 4 * 4 + 4 * 3 - 4)
    assert violations(design_of(text.replace("max: 10", "max: 8")), result)
    optimum(text.replace("max: 10", "max: 7").replace("min: 9", "min: 0"), 4 * 4 + 3 * 3)


CYCLIC = """
    time: {periods: 3}
    goal: cost
    materials:
      A:
        buy: {price: [9, 9, 1]}
        sell: {min: 2, max: 2}
        storage: {initial: cyclic, cost: {per_size: 0.5}}
"""


def test_a_cyclic_stock_carries_the_last_period_into_the_first():
    flows = optimum(CYCLIC, 6 + 0.5 * 4).materials["A"]
    assert (flows.initial, flows.level) == (4, (2, 0, 4))
    assert "format: 2" in dumps(design_of(CYCLIC))


def test_a_parameter_called_cyclic_keeps_its_meaning():
    text = CYCLIC + "    parameters: {cyclic: 1}\n"
    assert optimum(text, 9 * 3 + 2 + 0.5).materials["A"].initial == 1
    assert design_of(text).format == 1


@pytest.mark.parametrize(
    ("declared", "first", "second", "limit"),
    [
        ("qualities: [S]", "quality: {S: 1}", "quality: {S: 0}", "quality_max: {S: 0.25}"),
        (
            "components: {S: {}, W: {}}",
            "composition: {S: 1}",
            "composition: {W: 1}",
            "composition: {S: {max: 0.25}}",
        ),
    ],
)
@pytest.mark.parametrize("initial", ["0", "cyclic"])
def test_a_delivery_mixes_with_what_is_there(declared, first, second, limit, initial):
    text = f"""
        time: {{periods: 2}}
        goal: cost
        {declared}
        materials:
          A:
            deliveries: [{{amount: 2, at: 1, {first}}}]
            buy: {{price: [3, 1], max: 20, {second}}}
            sell: {{min: [4, 0], max: 20, {limit}}}
            storage: {{size: 20, initial: {initial}}}
    """
    # A cyclic stock of 20 holds at most 4.5 of S, and brings what was bought cheaply.
    optimum(text, 18 if initial == "0" else 6, methods=("auto",))


@pytest.mark.parametrize(
    ("material", "words"),
    [
        ("deliveries: [{amount: 1, at: 9}]", "after the end, so it does not count"),
        ("deliveries: [{amount: 1, at: 0}]", "periods are 1, 2, 3"),
        ("orders: [{amount: 1, late: 1}]", "cannot be late"),
        ("storage: {initial: cyclic, final_value: 1}", "a stock that cost nothing"),
    ],
)
def test_what_can_have_no_effect_is_pointed_out(material, words):
    design = design_of(f"time: {{periods: 3}}\nmaterials: {{A: {{{material}}}}}")
    assert any(words in problem.message for problem in check(design))


def test_an_order_that_may_be_late_for_want_of_a_tank_is_warned_of():
    text = "time: {horizon: 8}\nmaterials: {Paint: {orders: [{amount: 1, due: 4, late: 1}], %s}}"
    warned = [
        any("cannot wait" in each.message for each in designer.check(designer.loads(text % tank)))
        for tank in ("", "storage: {}")
    ]
    assert warned == [True, False]
