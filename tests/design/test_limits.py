import pytest

from designer.design import edits, limits
from designer.design.checks import require_solvable
from designer.design.document import from_data
from designer.design.file import loads
from designer.design.problems import DesignError

LAUGHS = "a0: &a0 [x, x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}, *a{n}]\n" for n in range(40))
STREAMS = {f"c{n}": {"options": {"a": {"inputs": {f"M{n}": 1}}, "b": {}}} for n in range(40)}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("#" * (limits.FILE_BYTES + 1), "10 MB"),
        ("notes: " + "[" * 100_000, "nested deeper"),
        (LAUGHS, "what its aliases stand for"),
        ("name: &a x\nrules: [" + "*a, " * 3000 + "]", "2,000 YAML aliases"),
        ("name: &a " + "x" * 20_000 + "\nrules: [" + "*a, " * 1000 + "]", "characters of text"),
        ("goal: {minimize: " + "1+" * 11_000 + "1}", "limit is 20,000"),
        ("goal: {minimize: " + "-" * 5000 + "1}", "nested more than 100"),
        ("time: {periods: 1000000000}", "limit is 10,000"),
        ("time: {horizon: 1e200, step: 1e-200}", "limit is 10,000"),
        ("materials:\n" + "".join(f"  M{n}:\n" for n in range(5001)), "limit is 5,000"),
        (
            "parameters:\n" + "".join(f"  p{n}: p{n + 1}\n" for n in range(2000)) + "  p2000: 1",
            "too long a chain",
        ),
    ],
    ids=lambda value: value[:20],
)
def test_a_file_past_a_limit_is_refused(text, said):
    with pytest.raises(DesignError, match=said):
        loads(text)


@pytest.mark.parametrize(
    ("data", "said"),
    [
        ({"time": {"periods": 10_000}, "processes": {f"P{n}": {} for n in range(100)}}, "limit is 500,000"),
        ({"time": {"horizon": 5}, "equipment": {"R": {"count": 1e9}}}, "limit is 500,000"),
        (
            {"materials": {f"M{n}": {} for n in range(40)}, "processes": {"P": {"choices": STREAMS}}},
            "2,000 ways",
        ),
    ],
)
def test_a_model_past_a_limit_is_refused_before_it_is_built(data, said):
    with pytest.raises(DesignError, match=said):
        require_solvable(from_data(data))


def test_data_that_holds_itself_is_refused():
    data = {}
    data["notes"] = data
    with pytest.raises(DesignError, match="nested deeper"):
        from_data(data)


def test_an_edit_cannot_make_a_design_that_would_not_open_again():
    with pytest.raises(DesignError, match="characters of text"):
        edits.set_value(from_data({}), ("notes",), "x" * (limits.CHARACTERS + 1))


def test_a_flood_of_errors_is_cut_short():
    with pytest.raises(DesignError) as caught:
        from_data({"rules": [f"P{n}" for n in range(1000)]})
    assert len(caught.value.problems) == limits.PROBLEMS + 1


@pytest.mark.parametrize(
    ("data", "said"),
    [
        ({"time": {"periods": 10_001}}, "limit is 10,000"),
        ({"goal": {"minimize": "1+" * 11_000 + "1"}}, "limit is 20,000"),
        ({"time": {"periods": 10_000}, "processes": {f"P{n}": {} for n in range(100)}}, "limit is 500,000"),
    ],
)
def test_a_limit_is_held_before_much_algebra_is_parsed(data, said):
    with pytest.raises(DesignError, match=said) as caught:
        from_data(data | {"equations": ["unreadable " * 1000] * 10})
    assert len(caught.value.problems) == 1
