import itertools
import random

import pytest

from designer.design.document import from_data
from designer.design.parser import parse_rule
from designer.solving.pipeline import solve_here
from designer.solving.verify.logic import holds
from tests.solving.solved import optimum

STEPS = """
if x <= 2 or x >= 8 then
  p := 1
else if not (x <= 4) and x <= 6 then
  if x >= 5 then
    p := 2
  else
    p := 3
  end
else
  p := 4
end
if p >= 3 then
  p := p + 10
end
p := 2 * p
"""


@pytest.mark.parametrize(
    ("x", "least", "most"), [(1, 2, 2), (3, 28, 28), (4.5, 6, 26), (5.5, 4, 4), (7, 28, 28), (8, 2, 28)]
)
def test_branches_nest_and_follow_each_other_and_either_may_hold_on_a_boundary(x, least, most):
    for sense, expected in (("minimize", least), ("maximize", most)):
        variables = {"x": x, "p": {"max": 50}}
        result = solve_here(
            from_data({"format": 1, "goal": {sense: "p"}, "variables": variables, "equations": [STEPS]})
        )
        assert (result.status, result.objective) == ("optimal", pytest.approx(expected))


@pytest.mark.parametrize(
    ("goal", "expected"),
    [
        ("{maximize: abs(x - 1)}", 6),
        ("{minimize: abs(x - 1) + 2}", 2),
        ("{maximize: 'min(x + 5, 2 - x, 3)'}", 3),
        ("{minimize: 'max(x, -2 * x) - min(x, 0)'}", 0),
        ("{maximize: 'max(x ^ 2, 7 * x)'}", 28),
        ("{minimize: -x ^ 2}", -25),
        ("{maximize: 2 ^ x - log10(x + 6)}", 15),
    ],
)
def test_functions(goal, expected):
    optimum(f"goal: {goal}\nvariables: {{x: {{min: -5, max: 4}}}}", expected)


def test_a_branch_inside_a_process_holds_only_while_it_is_installed():
    optimum(
        """
        materials: {A: {buy: {price: 1, max: 10}}, B: {sell: {price: 2}}}
        processes:
          P:
            inputs: {A: 1}
            outputs: {B: {}}
            equations:
              - |
                if flow >= 6 then
                  out.B = 0.6 * flow
                else
                  out.B = 0.9 * flow
                end
        """,
        4.8,
    )


def test_a_variable_comes_before_a_total_of_the_same_name():
    optimum("goal: {minimize: makespan}\nvariables: {makespan: {min: 2.5, max: 9, integer: true}}", 3)


def random_rule(chance, depth):
    if depth == 0:
        return chance.choice("abcd")
    parts = [f"({random_rule(chance, chance.randrange(depth))})" for _ in range(3)]
    operator = chance.choice(["not", "and", "or", "xor", "=>", "<=>", "exactly", "atmost", "atleast"])
    if operator == "not":
        return f"not {parts[0]}"
    if operator in ("exactly", "atmost", "atleast"):
        return f"{operator}({chance.choice(['0', '1', '2', 'a'])}, {', '.join(parts)})"
    return f" {operator} ".join(parts[: chance.choice([2, 3])])


@pytest.mark.parametrize("seed", range(40))
def test_a_rule_allows_exactly_what_its_truth_table_does(seed):
    chance = random.Random(seed)
    rule = random_rule(chance, 4)
    for _ in range(3):
        prices = {
            name: chance.choice([-1, 1]) * 2**index for index, name in enumerate(chance.sample("abcd", 4))
        }
        processes = {name: {"inputs": {"M": 1}, "cost": {"fixed": price}} for name, price in prices.items()}
        design = from_data(
            {"format": 1, "goal": "cost", "materials": {"M": {}}, "processes": processes, "rules": [rule]}
        )
        subsets = (chosen for size in range(5) for chosen in itertools.combinations("abcd", size))
        costs = [
            sum(map(prices.get, chosen))
            for chosen in subsets
            if holds(parse_rule(rule), design, {(name,) for name in chosen})
        ]
        result = solve_here(design)
        assert (result.status, result.objective) == (
            ("optimal", min(costs)) if costs else ("infeasible", None)
        )
