import pytest

from designer.design.checks import check
from designer.design.file import loads
from designer.design.messages import did_you_mean


def priced(text):
    design = loads(
        f"name: 10-20\nparameters: {{demand: 5}}\nmaterials:\n  Ore:\n    buy:\n      price: {text}\n"
    )
    return design.materials["Ore"].buy.price, [each for each in check(design) if "looks like" in each.message]


@pytest.mark.parametrize(
    ("text", "value", "kind"),
    [
        ("10-20", -10, "range"),
        ("1.5 - 2.5", -1, "range"),
        ("-5−10", -15, "range"),
        ("2026-01-01", 2024, "date"),
        ("1/2/2026", 0.5 / 2026, "date"),
        ("12/31/26", 12 / 31 / 26, "date"),
        ("2026/27", 2026 / 27, "date"),
    ],
)
def test_a_range_or_a_date_keeps_its_value_and_gets_a_warning(text, value, kind):
    price, (problem,) = priced(text)
    assert price == pytest.approx(value)
    assert (problem.severity, problem.line) == ("warning", 6)
    assert f"buy.price of Ore, '{text}' looks like a {kind}" in problem.message


@pytest.mark.parametrize(
    "text", ["1/6", "demand - 2", "1 - 0.05", "8000/24/365", "1/2000", "(10-20)", "1e-3"]
)
def test_arithmetic_that_is_meant_gets_none(text):
    assert priced(text)[1] == []


def test_lists_parameters_and_short_forms_are_looked_at_too():
    text = "time: {periods: 2}\nparameters: {p: 1-2}\nmaterials: {A: {buy: {price: [1, 3-4]}}}\n"
    problems = check(loads(text + "processes: {P: {inputs: {A: 1/2/2026}}}"))
    assert sum("looks like" in problem.message for problem in problems) == 3


@pytest.mark.parametrize(
    ("typed", "known"),
    [
        ("quality_min", "quality_max"),
        ("Min expansion", "Max expansion"),
        ("minflow", "Max flow"),
        ("sellPrice", "buyPrice"),
        ("inputs", "outputs"),
        ("minimise", "maximize"),
        ("pipe_from", "pipe_to"),
        ("start time", "end time"),
        ("Ore.bought", "Ore.sold"),
        ("import", "export"),
    ],
)
def test_the_opposite_is_never_suggested(typed, known):
    assert did_you_mean(typed, [known]) == did_you_mean(known, [typed]) == ""


def test_a_slip_still_finds_its_own_side():
    assert did_you_mean("Buy minn", ["Buy max", "Buy min", "Sell min"]) == " Did you mean 'Buy min'?"
    assert did_you_mean("output", ["inputs", "outputs"]) == " Did you mean 'outputs'?"
