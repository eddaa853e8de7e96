# Every key that a schedule may have.
format: 1
name: Schedule
notes: Released files must open for ever.
units: {amount: kg, time: h, money: $}
time: {horizon: 6, step: 1}
goal: {maximize: profit - 0.1*makespan}
parameters:
  price: 4  # a quote
  half: price / 2
materials:
  Raw: {buy: {price: 1, max: [50, 0, 0, 50, 0, 0, 0]}}
  # The tank is the question.
  Hot A:
    storage:
      optional: true
      size: {max: 40}
      cost: {fixed: 1, per_size: 0.01}
      initial: 0
      holding: 0.01
      final_value: -1
      shortfall: 0
  Product:
    sell: {price: price, max: .inf}
    orders: [{amount: 5, due: 6}]
    storage: {}
  Waste: {sell: {price: 0}}
pipes:
  - {from: Hot A, to: Waste, max: 5, cost: 0.1}
  - {from: Product, to: Waste, max: 1}
equipment:
  Kettle:
    count: {max: 2}
    size: {min: 5, max: 20}
    cost: {fixed: 1, per_unit: 0.5, per_size: 0.01}
    cleaning: 1
    changeovers: [{from: Heat, to: React, time: 2}]
    downtime: [{start: 4, end: 5, unit: 1}]
  Still: {size: 15}
utilities:
  Steam: {limit: 10, price: 0.01, unit: t/h}
processes:
  Heat:
    inputs: {Raw: 1}
    outputs: {Hot A: {ratio: 1, delay: 1}}
    duration: 1
    equipment: [Kettle, Still]
    uses: {Steam: {fixed: 1, per_flow: 0.1}}
    cost: {per_run: 0.1}
  React:
    inputs: {Hot A: 1}
    duration: 2
    equipment:
      Kettle: {}
      Still: {duration: 1, flow: {max: 10}, cost: {per_flow: half / 10}}
    equations:
      - in.`Hot A`  <=  5*price
    choices:
      catalyst:
        options:
          cheap: {outputs: {Product: 0.7, Waste: 0.3}}
          dear:
            outputs: {Product: 0.9, Waste: 0.1}
            cost: {fixed: 3}
rules:
  - React.catalyst.dear => `Hot A`.storage or Still
pins: {Heat: true}
scenarios:
  slump:
    set: {price: 2, materials.Raw.buy.price: 1.5, pipes.1.max: 2}
    pins: {React.catalyst.cheap: true}
layout:
  items:
    Raw: {x: 0, y: 0}
    Heat: {x: 200, y: 0, symbol: exchanger}
    React: {x: 600, y: 100}
