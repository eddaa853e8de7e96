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
