format: 2
name: Every key of a batch over time
units: {amount: kg, time: h, money: $}
time: {horizon: 6}
materials:
  Milk: {buy: {price: 1}}
  Curd: {}
  Cheese: {sell: {price: 6}, storage: {}, orders: [{amount: 2, due: 1, late: 1}]}
equipment:
  Vat: {size: 6}
  Press:
    size: 6
    neighbours_only: true
    changeovers: [{from: Squeeze, to: Squeeze, time: 1, cost: 2}]
processes:
  Curdle: {inputs: {Milk: 1}, outputs: {Curd: 1}, duration: {fixed: 0.5, per_flow: 0.25}, wait: 2, equipment: Vat}
  Squeeze: {inputs: {Curd: 1}, outputs: {Cheese: 0.5}, duration: 1, equipment: Press}
batches:
  - {process: Squeeze, equipment: Press, unit: 1, start: 3, size: 6}
  - {process: Curdle, start: -1, size: 6}
