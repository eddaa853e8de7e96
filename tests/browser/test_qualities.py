import pytest

from tests.browser.inspecting import Inspector
from tests.browser.solving import solve

BLEND = {
    "format": 1,
    "qualities": ["octane"],
    "materials": {
        "Naphtha": {"buy": {"price": 1, "quality": {"octane": 70}}},
        "Reformate": {"buy": {"price": 3, "quality": {"octane": 100}}},
        "Petrol": {"sell": {"price": 4, "max": 9}},
    },
    "pipes": [{"from": "Naphtha", "to": "Petrol"}, {"from": "Reformate", "to": "Petrol"}],
}


def test_a_least_quality_is_typed_and_solved(app):
    app.open(BLEND)
    app.select("Petrol")
    Inspector(app).fill("Sell least octane", 90)
    assert app.design["materials"]["Petrol"]["sell"]["quality_min"] == {"octane": 90}
    assert app.design["format"] == 2
    assert solve(app) == pytest.approx(15, rel=2e-4)
