format: 1
name: Flowsheet
notes: A steady-state plant with a choice of reactor, then a separator.
units: {amount: t, money: k$}
materials:
  Feed: {buy: {price: 1, max: 100}}
  Crude: {}
  Product: {sell: {price: 3}}
  Waste: {sell: {price: 0}}
processes:
  Reactor:
    inputs: {Feed: 1}
    choices:
      type:
        options:
          stirred: {outputs: {Crude: 0.8}, cost: {fixed: 20}}
          tubular: {outputs: {Crude: 0.95}, cost: {fixed: 45}}
  Separator:
    inputs: {Crude: 1}
    outputs: {Product: 0.9, Waste: 0.1}
    cost: {fixed: 15, per_flow: 0.1}
layout:
  items:
    Feed: {x: 0, y: 0}
    Reactor: {x: 180, y: 0, symbol: reactor}
    Crude: {x: 370, y: 0}
    Separator: {x: 520, y: 0, symbol: column}
    Product: {x: 700, y: -60}
    Waste: {x: 700, y: 60}
