"""The grammar, its arithmetic, the time grid and the tree of options."""

import pytest

from designer.design.arithmetic import number
from designer.design.document import from_data
from designer.design.hierarchy import as_built, decisions
from designer.design.parser import ExpressionError, parse_equation, parse_expression, parse_path, parse_rule
from designer.design.syntax import Assign, If, Relation, spell
from designer.design.timeline import Timeline


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 + 2 * 3", 7),
        ("10 - 3 - 2", 5),
        ("8 / 4 / 2 * 3", 3),
        ("-2 ^ 2", -4),
        ("2 ^ 3 ^ 2", 512),
        ("2 ** -1", 0.5),
        ("max(1, `a b`, 2) + min(4) - abs(-1)", 8),
        ("ln(exp(2)) + log10(1e3) + sqrt(.25)", 5.5),
    ],
)
def test_arithmetic(text, value):
    assert number(text, {"a b": 5.0}.get) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("1 / 0", "no value"),
        ("(-8) ^ 0.5", "no value"),
        ("9 ^ 9 ^ 9", "no value"),
        ("sin(1)", "not a function"),
        ("(1 + 2", "bracket"),
        ("2 x", "operator may be missing"),
        ("1,5 * 2", "decimal point"),
        ("1 <= 2", "where a number is needed"),
    ],
)
def test_what_has_no_value_says_why(text, said):
    with pytest.raises(ExpressionError, match=said):
        number(text, {}.get)


def test_rules_bind_in_the_documented_order():
    assert parse_rule("not a and b xor c or d => e => f <=> g") == parse_rule(
        "(((((not a) and b) xor c) or d) => (e => f)) <=> g"
    )


def test_else_if_nests_and_statements_keep_their_order():
    branch, last = parse_equation("if x >= 1 then\n y := 1\nelse if x <= 0 then\n y := 2\nend\n0 <= y <= 3")
    assert isinstance(branch.then[0], Assign) and isinstance(branch.otherwise[0], If)
    assert isinstance(last, Relation) and last.operators == ("<=", "<=")


@pytest.mark.parametrize("name", ["plain", "Hot A", "if", "ending", "min", "a.b", "`", "1", "é", "a\nb"])
def test_any_name_can_be_spelled(name):
    assert parse_expression(spell([name, name])).parts == parse_path(spell([name, name])) == (name, name)


def test_times_round_to_the_grid_without_float_noise():
    timeline = Timeline.of(from_data({"time": {"horizon": 0.75, "step": 0.1}}))
    assert (timeline.times[3], timeline.last) == (0.3, 7)
    assert (timeline.steps_up(0.3), timeline.steps_down(0.3), timeline.steps_up(0.31)) == (3, 3, 4)
    assert (timeline.point_by(0.29), timeline.point_by(9), timeline.point_by(None)) == (2, 7, 7)


def test_periods_count_from_one_and_are_discounted():
    timeline = Timeline.of(from_data({"time": {"periods": 3, "discount": 0.25}}))
    assert (timeline.point_by(1), timeline.worth(0), timeline.worth(2)) == (0, 1, pytest.approx(0.64))


def test_a_process_as_built_joins_its_options_and_equipment(schedule):
    built = as_built(schedule, "React", {("React", "catalyst", "dear")})
    assert built.outputs["Product"].ratio == 0.9
    assert sum(cost.fixed for _, cost in built.costs) == 3
    assert (built.on("Kettle").duration, built.on("Still").duration, built.on("Still").flow.max) == (2, 1, 10)
    assert {("Hot A", "storage"), ("Still",), ("React", "catalyst", "cheap")} <= decisions(schedule).keys()


@pytest.mark.parametrize("word", ["profit", "min", "iffy", "Öl_2", "e1", "_"])
def test_a_lone_word_is_read_as_the_grammar_reads_it(word):
    assert parse_expression(word) == parse_expression(f"{word} ")
