import pytest

from tests.solving.solved import optimum


def test_money_of_later_periods_is_discounted_and_money_paid_once_is_not():
    optimum(
        """
        time: {periods: 3, discount: 0.25}
        materials: {A: {buy: {price: 1, max: 10}}, B: {sell: {price: [2, 0, 4]}}}
        processes: {P: {inputs: {A: 1}, outputs: {B: 1}, cost: {fixed: 3, per_run: 2}}}
        """,
        8 + 28 / 1.25**2 - 3,
    )


def test_capacity_is_added_only_in_periods_when_the_process_runs():
    # To sell 4 in period 2, it must run at a loss in period 1, so as to add the first 2.
    result = optimum(
        """
        time: {periods: 2}
        materials: {A: {buy: {}}, B: {sell: {price: 10, max: [0, 5]}}}
        processes:
          P:
            inputs: {A: 1}
            outputs: {B: 1}
            cost: {per_run: 3}
            expansion: {max: 2, initial: 0.5, fixed: 1, per_size: 2}
        """,
        45 - 6 - 2 - 8,
    )
    assert result.processes["P"].capacity == pytest.approx((2.5, 4.5))
    assert result.processes["P"].running == (True, True)


def test_a_tank_carries_stock_to_a_dearer_period():
    result = optimum(
        """
        time: {periods: 3}
        materials:
          A:
            buy: {price: [1, 9, 9], max: 8}
            sell: {price: [0, 0, 6]}
            orders: [{amount: 2, due: 2}]
            storage: {optional: true, cost: {fixed: 1, per_size: 0.5}, holding: 0.25}
        """,
        36 - 8 - 1 - 4 - 0.25 * (8 + 6),
    )
    assert result.materials["A"].size == pytest.approx(8)


@pytest.mark.parametrize(("shortfall", "profit"), [(1, 15 - 3 + 0.8), (4, 6 + 2), (-1, 15 + 5)])
def test_shortfall_is_paid_on_what_is_missing_at_the_end(shortfall, profit):
    # Stock of 5 sells at 3 or is worth 0.4; 2 more can be had for nothing, in the last period only.
    optimum(
        f"""
        time: {{periods: 2}}
        materials:
          A:
            buy: {{max: [0, 2]}}
            sell: {{price: 3, max: [5, 0]}}
            storage: {{size: 9, initial: 5, final_value: 0.4, shortfall: {shortfall}}}
        """,
        profit,
    )


def test_an_equation_that_names_a_flow_holds_in_every_period():
    optimum(
        """
        time: {periods: 3}
        goal: {maximize: profit - 2.5 * contract}
        variables: {contract: {max: 100}}
        materials: {A: {buy: {max: [1, 4, 9]}, sell: {price: 2}}}
        equations: [A.bought <= contract]
        """,
        2 * (1 + 4 + 4) - 10,
    )


def test_a_tank_that_starts_full_needs_no_size_if_its_size_has_a_price():
    tank = "storage: {initial: full, cost: {per_size: 1}}"
    result = optimum("time: {periods: 2}\nmaterials: {B: {sell: {price: 5, max: 2}, " + tank + "}}", 20 - 4)
    assert result.materials["B"].size == pytest.approx(4)


@pytest.mark.parametrize(
    ("goal", "expansion", "expected", "expanded"),
    [
        ("maximize: profit", "{max: 4, fixed: -5, per_size: 1}", 40 - 4 + 10, (True, True)),
        ("maximize: profit", "{max: 0, initial: 4, fixed: -5}", 40, (False, False)),
        ("maximize: cost", "{max: 4, fixed: 5, per_size: -1}", 10, (True, True)),
    ],
)
def test_an_expansion_of_any_size_earns_its_grant(goal, expansion, expected, expanded):
    result = optimum(
        f"""
        time: {{periods: 2}}
        goal: {{{goal}}}
        materials: {{A: {{buy: {{}}}}, B: {{sell: {{price: 10, max: [4, 0]}}}}}}
        processes: {{P: {{inputs: {{A: 1}}, outputs: {{B: 1}}, expansion: {expansion}}}}}
        """,
        expected,
    )
    assert result.processes["P"].expanded == expanded
