"""Small designs whose answers can be worked out on paper."""

from designer.design.edits import set_values
from designer.design.file import loads


def plant(text, **changes):
    """A change is keyed by its path, with __ between the keys."""
    design = loads(text)
    return set_values(design, {tuple(key.split("__")): value for key, value in changes.items()})


# Cheap earns 2 a tonne less 4, and Lean 3 a tonne less 11.5: they break even at 2 t and tie at 7.5 t.
TWO_ROUTES = """
units: {amount: t, money: k$}
parameters: {demand: 10, price: 4}
materials:
  Ore: {buy: {price: 1, max: 100}}
  Metal: {sell: {price: price, max: demand}}
processes:
  Cheap: {inputs: {Ore: 2}, outputs: {Metal: 1}, cost: {fixed: 4}}
  Lean: {inputs: {Ore: 1}, outputs: {Metal: 1}, cost: {fixed: 11.5}}
"""

SHORT_OF_ORE = """
materials:
  Ore: {buy: {price: 1, max: 10}}
  Metal: {sell: {price: 5, min: 8, max: 20}}
processes:
  Smelter: {inputs: {Ore: 1}, outputs: {Metal: 0.5}, flow: {max: 100}}
"""

# Three batches of 10 fit into the horizon.
KETTLE = """
time: {horizon: 6}
materials:
  Milk: {buy: {price: 0}}
  Cheese: {storage: {final_value: 2}}
equipment:
  Kettle: {size: 10}
processes:
  Curdle: {inputs: {Milk: 1}, outputs: {Cheese: 1}, duration: 2, equipment: Kettle}
"""

# Two vats give at most 2 × 150 × 0.11 = 33 kg of cheese at one instant.
DAIRY = """
units: {amount: kg, time: h, money: $}
time: {horizon: 12}
materials:
  Milk: {buy: {price: 1}}
  Past milk: {storage: {size: 300, cost: {fixed: 30}, optional: true}}
  Yoghurt: {storage: {size: 600, final_value: 2.5}}
  Cheese: {sell: {price: 22}}
processes:
  Pasteurise: {duration: 1, inputs: {Milk: 1}, outputs: {Past milk: 1}, equipment: Pasteuriser}
  Make yoghurt: {duration: 3, inputs: {Past milk: 1}, outputs: {Yoghurt: 1}, equipment: Vat}
  Make cheese:
    duration: 1
    inputs: {Past milk: 1}
    outputs: {Cheese: 1}
    equipment: Vat
    choices:
      Culture:
        options:
          Fast: {outputs: {Cheese: 0.09}, duration: 2}
          Slow: {outputs: {Cheese: 0.11}, duration: 4}
equipment:
  Pasteuriser: {size: 200}
  Vat: {size: 150, cost: {per_unit: 80}, count: {max: 2, min: 0}, cleaning: 1}
"""
