import pytest
from pyomo.gdp import Disjunct

import designer
from designer.resources import EXAMPLES
from tests.solving.solved import optimum

MARKET = """
materials:
  A: {buy: {price: 1, max: 10}}
  B: {sell: {price: 5}}
"""


def test_the_deeper_setting_wins_and_costs_add_up():
    # Hot and stirred: 10 * 0.9 * 5 - 10 - (2 + 3 + 1) - 10 * (0.1 + 0.2) = 26.
    result = optimum(
        MARKET
        + """
processes:
  P:
    inputs: {A: 1}
    outputs: {B: 0.5}
    cost: {fixed: 2, per_flow: 0.1}
    choices:
      heat:
        options:
          cold: {}
          hot:
            outputs: {B: 0.7}
            cost: {fixed: 3}
            choices:
              mixing:
                options:
                  still: {}
                  stirred: {outputs: {B: 0.9}, cost: {fixed: 1, per_flow: 0.2}}
""",
        26,
    )
    assert set(result.taken) == {"P", "P.heat.hot", "P.heat.hot.mixing.stirred"}


def test_sibling_choices_that_only_add_do_not_multiply():
    choice = "{options: {a: {cost: {fixed: 0.5}}, b: {cost: {per_flow: RATE}}}}"
    choices = "".join(f"      c{n}: {choice.replace('RATE', str((n % 8 + 1) / 100))}\n" for n in range(16))
    text = MARKET + "processes:\n  P:\n    inputs: {A: 1}\n    outputs: {B: 1}\n    choices:\n" + choices
    optimum(text, 40 - 2 * (0.1 + 0.2 + 0.3 + 0.4 + 4 * 0.5))


def test_an_inner_option_of_an_absent_process_cannot_satisfy_a_rule():
    text = """
processes:
  P:
    inputs: {A: 1}
    outputs: {B: 1}
    cost: {fixed: 100}
    choices: {t: {options: {x: {}, y: {cost: {fixed: -5}}}}}
"""
    assert optimum(MARKET + text, 0).taken == ()
    optimum(MARKET + text + "rules: [P.t.x]", -60)


def test_a_flow_range_holds_only_while_installed():
    process = "processes: {P: {inputs: {A: 1}, outputs: {B: 1}, flow: {min: 12}}}"
    assert optimum(MARKET + process, 0).taken == ()


def test_without_ratios_the_flow_is_the_sum_of_the_inputs():
    optimum(
        """
        materials: {A: {buy: {max: 3}}, B: {buy: {max: 4}}, C: {sell: {price: 1}}}
        processes:
          Mix: {inputs: {A: {}, B: {}}, outputs: {C: {}}, flow: {max: 6}, equations: [out.C = 2 * flow]}
        """,
        12,
    )


def test_a_concave_cost_is_solved_globally():
    process = "processes: {P: {inputs: {A: 1}, outputs: {B: 1}, cost: {formula: 11 * flow ^ 0.5}}}"
    optimum(MARKET + process, 40 - 11 * 10**0.5)


def test_a_logarithm_need_have_no_value_while_its_process_is_absent():
    process = """
processes:
  P: {inputs: {A: 1}, outputs: {B: {}}, flow: {min: 2}, equations: [out.B = ln(flow)], cost: {fixed: %g}}
"""
    optimum(MARKET + process % 0, 5 * 1.6094379 - 5)
    optimum(MARKET + process % 9, 0)


def test_a_recycle_gets_its_bound_from_the_feed():
    optimum(
        """
        materials: {Feed: {buy: {price: 1, max: 10}}, Mixed: {}, Product: {sell: {price: 3}}}
        pipes: [{from: Feed, to: Mixed, cost: 0.5}]
        processes:
          R: {inputs: {Mixed: 1}, outputs: {Product: 0.2, Mixed: 0.8}, cost: {fixed: 1, per_flow: 0.1}}
        """,
        30 - 15 - 1 - 5,
    )


def test_a_process_listed_by_two_choices_is_installed_if_either_lists_it():
    optimum(
        MARKET
        + """
processes: {P: {inputs: {A: 1}, outputs: {B: 1}, cost: {fixed: 4}}}
choices:
  one: {options: {with: {processes: [P], cost: {fixed: 3}}, without: {}}}
  two: {options: {with: {processes: [P], cost: {fixed: 1}}, without: {}}}
""",
        35,
    )


def test_qualities_limit_a_blend():
    # At most a quarter of the blend can be the cheap feed.
    result = optimum(
        """
        qualities: [sulfur]
        materials:
          Sour: {buy: {price: 1, quality: {sulfur: 5}}}
          Sweet: {buy: {price: 3, quality: {sulfur: 1}}}
          Fuel: {sell: {price: 4, max: 8, quality_max: {sulfur: 2}}}
        processes:
          Blend: {inputs: {Sour: {}, Sweet: {}}, outputs: {Fuel: {}}, equations: [out.Fuel = flow]}
        """,
        32 - 2 - 18,
    )
    assert result.materials["Fuel"].quality["sulfur"][0] == pytest.approx(2, abs=1e-3)


def test_a_utility_limits_and_prices_a_steady_process():
    text = """
utilities: {Steam: {limit: 9, price: 0.5}}
processes: {P: {inputs: {A: 1}, outputs: {B: 1}, uses: {Steam: {fixed: 1, per_flow: 2}}}}
"""
    assert optimum(MARKET + text, 16 - 4.5).utilities == {"Steam": (9,)}


@pytest.mark.parametrize(
    ("name", "depth"), [("reactor-separator", 2), ("expansion-planning", 3), ("batch-plant", 4)]
)
def test_the_model_is_a_nested_gdp(name, depth):
    def nesting(block):
        inner = block.component_data_objects(Disjunct, descend_into=False)
        return max((1 + nesting(disjunct) for disjunct in inner), default=0)

    assert nesting(designer.build_model(designer.load(EXAMPLES / f"{name}.yaml"))) == depth
