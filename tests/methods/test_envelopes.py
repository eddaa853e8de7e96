import math

import pytest

from designer.engines.highs import RepeatedLP
from designer.methods.curves import is_convex
from designer.methods.domain import has_value_throughout
from designer.methods.envelopes import Envelope
from designer.program.formula import evaluate
from designer.program.model import Program, Row
from designer.program.outcome import Control

X, Y = ("var", 0), ("var", 1)
FORMULAS = [
    ("*", ("+", X, -1.0), ("*", -2.0, Y)),
    ("*", X, X),
    ("/", X, ("+", Y, 4.0)),
    ("/", 1.0, X),
    ("^", X, 3.0),
    ("^", ("+", X, -5.0), -2.0),
    ("^", ("+", X, -5.0), -1.0),
    ("^", X, 0.7),
    ("^", 2.0, X),
    ("^", ("+", Y, 4.0), X),
    ("ln", ("+", X, Y)),
    ("sqrt", ("+", ("^", X, 2.0), ("^", Y, 2.0))),
    ("exp", ("*", X, Y)),
]


@pytest.mark.parametrize("formula", FORMULAS)
def test_an_envelope_holds_every_point_of_its_formula(formula):
    program = Program([-2.0, -3.0, -math.inf], [3.0, 2.0, math.inf], [False] * 3, list("xyz"))
    program.rows.append(Row({2: -1.0}, 0.0, 0.0, formula))
    envelope = Envelope(program, Control())
    envelope.refine([1.3, 0.4, 0.0])
    linear = RepeatedLP(envelope.linear)
    for point in ([x / 2, y / 2] for x in range(-4, 7) for y in range(-6, 5)):
        if math.isfinite(value := evaluate(formula, point)):
            for column, fixed in enumerate([*point, value]):
                linear.set_bounds(column, fixed, fixed)
            assert linear.solve().status == "optimal", point


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (Row({}, upper=1, formula=("+", ("^", X, 2.0), ("exp", Y))), True),
        (Row({}, lower=1, formula=("*", -1.0, ("^", X, 2.0))), True),
        (Row({}, 1, 1, ("^", X, 2.0)), False),
        (Row({}, upper=1, formula=("^", X, 3.0)), False),
        (Row({}, upper=1, formula=("*", X, Y)), False),
    ],
)
def test_convexity_is_claimed_only_where_it_holds(row, expected):
    assert is_convex(row, [-1, -1], [1, 1]) == expected


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (("ln", X), False),
        (("sqrt", X), True),
        (("^", X, 0.7), True),
        (("^", Y, 0.7), False),
        (("/", 1.0, X), False),
    ],
)
def test_where_a_formula_has_a_value(formula, expected):
    assert has_value_throughout(formula, [0, -1], [1, 1]) == expected
