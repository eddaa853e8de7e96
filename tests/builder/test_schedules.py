import pytest

from tests.solving.solved import optimum, solved

MARKET = """
materials:
  A: {buy: {}}
  B: {sell: {price: 1}}
  C: {sell: {price: 2, max: 10}}
"""
MAKE_B = "  MakeB: {inputs: {A: 1}, outputs: {B: 1}, duration: 2, equipment: R%s}\n"


def plant(horizon, equipment, processes=MAKE_B % "", more=""):
    return f"time: {{horizon: {horizon}}}\n{MARKET}equipment: {{{equipment}}}\nprocesses:\n{processes}{more}"


def test_a_batch_ends_by_the_horizon():
    result = optimum(plant(5, "R: {size: 10}"), 20)
    assert len(result.batches) == 2


def test_units_are_counted_and_sized_in_the_same_solve():
    # 30 in two rounds: one unit of 15 is too large, so two of 7.5.
    result = optimum(
        """
        time: {horizon: 4}
        goal: cost
        materials: {A: {buy: {}}, B: {storage: {}, orders: [{amount: 30}]}}
        equipment: {R: {count: {max: 3}, size: {max: 10}, cost: {fixed: 5, per_unit: 2, per_size: 1}}}
        processes: {P: {inputs: {A: 1}, outputs: {B: 1}, duration: 2, equipment: R}}
        """,
        5 + 4 + 15,
    )
    assert (result.equipment["R"].count, result.equipment["R"].size) == (2, pytest.approx(7.5))
    assert sorted((batch.unit, batch.start) for batch in result.batches) == [(1, 0), (1, 2), (2, 0), (2, 2)]


def test_one_batch_cannot_borrow_room_from_an_idle_unit():
    optimum(
        """
        time: {horizon: 1}
        goal: cost
        materials: {A: {buy: {}}, B: {orders: [{amount: 8}]}}
        equipment: {R: {count: 2, size: {max: 10}, cost: {per_size: 1}}}
        processes: {P: {inputs: {A: 1}, outputs: {B: 1}, duration: 1, equipment: R, cost: {per_run: 20}}}
        """,
        16 + 20,
    )


def test_a_size_with_no_max_is_bounded_by_what_it_must_hold():
    optimum(
        """
        time: {horizon: 2}
        goal: cost
        materials: {A: {buy: {}}, B: {storage: {}, orders: [{amount: 30}]}}
        equipment: {R: {count: {max: 2}, cost: {per_unit: 1, per_size: 1}}}
        processes: {P: {inputs: {A: 1}, outputs: {B: 1}, duration: 1, equipment: R, cost: {per_flow: 0.1}}}
        """,
        1 + 15 + 3,
    )


def test_batches_that_start_together_may_differ_when_costs_are_concave():
    result = optimum(
        """
        time: {horizon: 1}
        goal: cost
        materials: {A: {buy: {}}, B: {orders: [{amount: 10}]}}
        equipment: {R: {count: 2, size: 9}}
        processes:
          P: {inputs: {A: 1}, outputs: {B: 1}, duration: 1, equipment: R, cost: {formula: sqrt(flow)}}
        """,
        4,
    )
    assert sorted(batch.size for batch in result.batches) == pytest.approx([1, 9], abs=1e-3)


def test_duration_size_and_cost_may_differ_by_equipment():
    process = """
  P:
    inputs: {A: 1}
    outputs: {B: 1}
    duration: 4
    cost: {per_run: 1}
    equipment: {R: {}, S: {duration: 1, flow: {max: 3}, cost: {per_run: 0.5, fixed: 2}}}
"""
    optimum(plant(4, "R: {size: 10}, S: {size: 10}", process), 9 + 4 * 1.5 - 2)


def test_an_early_output_is_there_after_its_delay():
    text = """
        time: {horizon: 3}
        materials: {A: {buy: {}}, B: {sell: {price: [0, 5, 1, 1]}}}
        equipment: {R: {size: 2}}
        processes: {P: {inputs: {A: 1}, outputs: {B: {ratio: 1, delay: 1}}, duration: 3, equipment: R}}
        """
    optimum(text, 10)


def test_times_off_the_grid_are_rounded_to_the_safe_side_and_told():
    result = optimum(plant(6.5, "R: {size: 10}").replace("duration: 2", "duration: 2.1"), 20)
    assert any("duration is 2.1" in note and "up to 3" in note for note in result.notes)
    assert any("horizon is 6.5" in note and "down to 6" in note for note in result.notes)


def test_makespan_is_the_latest_end():
    optimum(
        """
        time: {horizon: 10, step: 0.5}
        goal: makespan
        materials: {A: {buy: {}}, B: {storage: {}}, C: {storage: {}, orders: [{amount: 20}]}}
        equipment: {R: {size: 10}, S: {size: 10}}
        processes:
          P: {inputs: {A: 1}, outputs: {B: 1}, duration: 1.5, equipment: R}
          Q: {inputs: {B: 1}, outputs: {C: 1}, duration: 2, equipment: S}
        """,
        5.5,
    )


TWO_PRODUCTS = """
time: {horizon: 12}
goal: makespan
materials:
  A: {buy: {}}
  B: {storage: {}, orders: [{amount: 20}]}
  C: {storage: {}, orders: [{amount: 10}]}
processes:
  MakeB: {inputs: {A: 1}, outputs: {B: 1}, duration: 2, equipment: R}
  MakeC: {inputs: {A: 1}, outputs: {C: 1}, duration: 1, equipment: R}
"""


@pytest.mark.parametrize(
    ("equipment", "makespan"),
    [
        ("{size: 10}", 5),
        ("{size: 10, cleaning: 3}", 8),
        ("{size: 10, cleaning: 3, changeovers: [{from: MakeC, to: MakeB, time: 1}]}", 6),
        ("{size: 10, changeovers: [{from: MakeB, to: MakeB, time: 3}]}", 7),
        ("{size: 10, count: 2}", 3),
        ("{size: 10, count: 2, cleaning: 3}", 4),
        ("{size: 10, downtime: [{start: 1, end: 3}]}", 7),
        ("{size: 10, downtime: [{start: 1.5, end: 2.5}]}", 7),
        ("{size: 10, count: 2, downtime: [{start: 0, end: 3, unit: 1}]}", 4),
    ],
)
def test_cleaning_and_downtime_lengthen_a_campaign(equipment, makespan):
    optimum(f"{TWO_PRODUCTS}equipment: {{R: {equipment}}}", makespan)


@pytest.mark.parametrize(("limit", "profit"), [(4, 40 - 8), (3, 20 - 4), ("[4, 4, 2, 2, 0]", 30 - 6)])
def test_a_shared_crew_limits_what_runs_at_once(limit, profit):
    crew = f"utilities: {{Crew: {{limit: {limit}, price: 0.5}}}}"
    result = optimum(plant(4, "R: {size: 10, count: 2}", MAKE_B % ", uses: {Crew: 2}", crew), profit)
    assert sum(result.utilities["Crew"]) * 0.5 == pytest.approx(sum(b.size for b in result.batches) - profit)


def test_a_lower_yield_wins_when_the_feed_must_be_taken_and_the_tank_is_full():
    result = optimum(
        """
        time: {horizon: 2}
        materials:
          Waste: {buy: {price: -1, max: [10, 10, 0]}}
          Ash: {storage: {size: 6}}
        equipment: {Kiln: {size: 10}}
        processes:
          Burn:
            inputs: {Waste: 1}
            duration: 1
            equipment: Kiln
            choices: {fire: {options: {cool: {outputs: {Ash: 0.6}}, hot: {outputs: {Ash: 0.3}}}}}
        """,
        20,
    )
    assert "Burn.fire.hot" in result.taken


def test_what_is_free_and_idle_is_not_reported():
    spare = "  Spare: {inputs: {B: 1}, outputs: {A: 0.5}, duration: 1, equipment: S}\n"
    text = plant(4, "R: {size: 10}, S: {size: 5, count: {max: 2}}", MAKE_B % "" + spare)
    text = text.replace("A: {buy: {}}", "A: {buy: {max: [10, 0, 0, 0, 0]}}")
    text = text.replace("C: {sell", "C: {storage: {optional: true, size: 5}, sell")
    for method in ("auto", "hull", "big-m"):
        result = solved(text, method=method)
        assert set(result.taken) == {"MakeB", "R"}
        assert [batch.size for batch in result.batches] == [10]
