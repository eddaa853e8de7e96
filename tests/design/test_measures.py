import pytest

from designer.design.measures import factor, is_molar, parse_measure, scaled


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        ("$/kg", "k$/t", 1),
        ("kt", "tonnes", 1000),
        ("USD per lb", "$/kg", 2.2046226218),
        ("kmol/h", "mol/s", 1 / 3.6),
        ("MMBtu", "GJ", 1.05505585262),
        ("MW", "GJ/h", 3.6),
        ("kW h", "MJ", 3.6),
        ("M€/a", "kEUR/yr", 1000),
        ("$/(t/h)", "$ h/kg", 1e-3),
        ("$/t/y", "$/(kg·y)", 1e-3),
        ("kNm³", "Nm3", 1000),
        ("bbl", "L", 158.987294928),
        ("1/min", "1/h", 60),
        ("pallets", "pallets", 1),
    ],
)
def test_known_units_of_one_kind_have_a_factor(source, target, expected):
    assert float(factor(source, target)) == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize(
    ("source", "target"), [("$", "€"), ("Nm3", "m3"), ("kg", "kmol"), ("t/h", "t"), ("ton", "t"), ("mW", "W")]
)
def test_currencies_other_kinds_and_doubtful_units_have_none(source, target):
    assert factor(source, target) is None


@pytest.mark.parametrize("text", ["", "/", "$/", "/t", "(t", "t)", "()", "kg//h", "2 kg", "kg s-1"])
def test_broken_text_is_no_unit(text):
    assert parse_measure(text) is None


def test_scaling_adds_no_noise():
    assert scaled(0.07, factor("$/kg", "$/t")) == 70


def test_molar_units_are_told_from_all_others():
    units = ["kmol", "kmol/h", "lbmol", "Moles", "kg", "t/h", "kg/kmol", "bales", ""]
    assert [unit for unit in units if is_molar(unit)] == units[:4]
