import re

import pytest

from designer.app.plant_diagram import plant_diagram
from designer.charts.captions import captions
from designer.design.document import from_data
from designer.design.file import loads
from designer.exchange.report import to_html
from designer.solving.pipeline import solve_here

OVERRIDDEN = loads("""
units: {amount: kg, time: h, money: $}
time: {horizon: 6}
materials:
  Feed: {buy: {price: 1}}
  Good: {sell: {price: 9}}
equipment:
  Old: {size: 50}
  New: {size: 50}
  Spare: {size: 50}
processes:
  React:
    duration: 1
    flow: {max: 5}
    cost: {fixed: 10}
    equipment: Spare
    inputs: {Feed: 1}
    outputs: {Good: 1}
    choices:
      pace:
        options:
          quick: {duration: 2, flow: {max: 20}, cost: {fixed: 5}, outputs: {Good: 0.5}}
          slow: {duration: 4, flow: {max: 30}, outputs: {Good: 0.6}}
      place:
        options:
          old: {equipment: Old}
          new: {equipment: {New: {duration: 6, cost: {fixed: 100}}}}
""")


def rows(html):
    return [re.findall(r"<td[^>]*>(.*?)</td>", row) for row in re.findall(r"<tr>(.*?)</tr>", html)]


def test_a_process_has_the_range_of_its_options_and_equipment_and_then_what_is_in_force():
    drawn = captions(OVERRIDDEN, None)["React"]
    assert drawn.phrases == ("2–6 h", "cost 10–115 $", "batch ≤ 20–30 kg")
    assert "Runs on Old or New" in drawn.details
    assert drawn.links[1].wordings == ("0.5\nor 0.6",)

    solved = captions(OVERRIDDEN, solve_here(OVERRIDDEN))["React"]
    assert solved.phrases == ("2 h", "3 batches", "cost 15 $", "batch ≤ 20 kg")
    assert [link.target for link in solved.links if link.is_used] == ["React", "Good", "Old"]
    assert solved.links[1].details == ("30 kg in all", "Ratio 0.5")


def test_the_equipment_diagram_gives_each_unit_its_own_durations():
    durations = {unit.name: unit.tasks[0].duration for unit in plant_diagram(OVERRIDDEN).units}
    assert durations == {"Old": "2–4 h", "New": "6 h", "Spare": ""}


def test_the_reports_tables_give_no_value_that_is_not_in_force():
    drawn = rows(to_html(OVERRIDDEN))
    assert ["React", "Feed: 1", "Good: 0.5–0.6", "20–30", "10–115", "2–6", "Old, New"] in drawn
    assert ["React", "", "out", "Good", "1 (overridden)"] in drawn
    solved = rows(to_html(OVERRIDDEN, solve_here(OVERRIDDEN)))
    assert ["React", "Feed: 1", "Good: 0.5", "20", "15", "2", "Old"] in solved


def test_many_choices_are_not_multiplied_out():
    extras = {f"extra {at}": {"options": {"no": {}, "yes": {"cost": {"fixed": 2**at}}}} for at in range(19)}
    design = from_data({"format": 1, "processes": {"P": {"choices": extras}}})
    assert captions(design, None)["P"].phrases == ("cost 0–524,287",)


@pytest.mark.parametrize(
    ("time", "unit", "most", "phrase"),
    [
        (None, "h", 600, "sell ≤ 600"),
        ({"periods": 2}, "", [500, 600], "sell ≤ 500–600 each period"),
        ({"horizon": 4}, "day", 600, "sell ≤ 600 each day"),
        ({"horizon": 4, "step": 2}, "h", 600, "sell ≤ 600 every 2 h"),
        ({"horizon": 4}, "", 600, "sell ≤ 600 each step"),
    ],
)
def test_a_limit_says_when_it_holds(time, unit, most, phrase):
    data = {"format": 1, "units": {"time": unit}, "materials": {"A": {"sell": {"max": most}}}}
    design = from_data(data | ({"time": time} if time else {}))
    assert captions(design, None)["A"].phrases == (phrase,)
