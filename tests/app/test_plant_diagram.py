from designer.app.plant_diagram import plant_diagram
from designer.design.file import loads
from designer.solving.pipeline import solve_here

PLANT = loads("""
units: {amount: kg}
time: {horizon: 2}
materials:
  Feed: {buy: {price: 1}, storage: {optional: true, size: {max: 50}, cost: {fixed: 1}}}
  Good: {sell: {price: 5}}
  Waste: {sell: {price: 0}}
equipment:
  Small: {size: 5, count: {max: 1}, cost: {fixed: 1}}
  Large: {size: 20, count: {max: 2}, cost: {per_unit: 1}}
processes:
  React:
    inputs: {Feed: 1}
    duration: 2
    choices:
      reactor:
        options:
          small: {equipment: Small, outputs: {Good: 0.5, Waste: 0.5}}
          large: {equipment: Large, outputs: {Good: 0.9}}
""")


def test_a_unit_is_piped_only_to_what_its_own_options_take_and_make():
    diagram = plant_diagram(PLANT)
    assert {(line.source, line.target) for line in diagram.lines} == {
        ("Feed", "Small"),
        ("Feed", "Large"),
        ("Small", "Good"),
        ("Small", "Waste"),
        ("Large", "Good"),
    }
    assert {unit.name: unit.detail for unit in diagram.units} == {
        "Small": "0–1 × 5 kg",
        "Large": "0–2 × 20 kg",
    }


def test_after_solving_it_shows_what_is_built_and_what_flows():
    diagram = plant_diagram(PLANT, solve_here(PLANT))
    assert {unit.name: unit.detail for unit in diagram.units} == {
        "Small": "not installed",
        "Large": "2 × 20 kg",
    }
    assert [(line.target, line.detail) for line in diagram.lines if line.used] == [
        ("Large", "40 kg"),
        ("Good", "36 kg"),
    ]
    assert [(vessel.detail, vessel.used) for vessel in diagram.vessels] == [
        ("no tank", False),
        ("", True),
        ("", False),
    ]
