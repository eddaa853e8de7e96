format: 2
name: Every key of a schedule over time
units: {amount: kg, time: h, money: $}
time: {horizon: 4, step: 0.5}
materials:
  Milk:
    buy: {price: 1, total: {max: 14}}
    storage: {}
    deliveries: [{amount: 5, at: 1}]
  Cheese:
    sell: {price: 20, total: {max: 2}}
    storage: {size: 1, initial: cyclic}
    orders: [{amount: 2, due: 0.7, late: 3}]
equipment:
  Vat: {size: 6}
processes:
  Curdle: {inputs: {Milk: 1}, outputs: {Cheese: 0.2}, duration: 1, equipment: Vat}
