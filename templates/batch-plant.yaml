format: 1
name: Batch plant
notes: Two steps scheduled over a shift, with the reactors counted and a tank sized.
units: {amount: kg, time: h, money: $}
time: {horizon: 8, step: 1}
materials:
  Feed: {buy: {price: 1}}
  Intermediate:
    storage: {optional: true, size: {max: 100}, cost: {fixed: 10, per_size: 0.1}}
  Product: {sell: {price: 4}}
equipment:
  Reactor: {count: {max: 2}, size: 100, cost: {per_unit: 150}}
  Dryer: {size: 60}
processes:
  Reaction: {inputs: {Feed: 1}, outputs: {Intermediate: 1}, duration: 3, equipment: Reactor}
  Drying: {inputs: {Intermediate: 1}, outputs: {Product: 0.9}, duration: 1, equipment: Dryer}
layout:
  items:
    Feed: {x: 0, y: 0}
    Reaction: {x: 160, y: 0, symbol: reactor}
    Intermediate: {x: 330, y: 0}
    Drying: {x: 500, y: 0, symbol: exchanger}
    Product: {x: 680, y: 0}
    Reactor: {x: 160, y: 130}
    Dryer: {x: 500, y: 130}
