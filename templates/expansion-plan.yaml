format: 1
name: Expansion plan
notes: When to build capacity, and how much, as demand grows over five years.
units: {amount: kt, time: year, money: M$}
time: {periods: 5, discount: 0.08}
materials:
  Feed: {buy: {price: 1}}
  Product: {sell: {price: 3, max: [10, 14, 20, 28, 36]}}
processes:
  Plant:
    inputs: {Feed: 1.1}
    outputs: {Product: 1}
    cost: {per_run: 2}
    expansion: {max: 25, fixed: 8, per_size: 1.5}
layout:
  items:
    Feed: {x: 0, y: 0}
    Plant: {x: 190, y: 0, symbol: reactor}
    Product: {x: 380, y: 0}
