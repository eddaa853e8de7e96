format: 2
name: Every key of a plan over time
units: {amount: t, time: week, money: k$}
time: {periods: 5, discount: 0.01}
materials:
  Ore:
    buy: {price: [1, 3, 3, 2, 1], max: 12, total: {max: 36}}
    storage: {size: 6, initial: cyclic, holding: 0.05}
    deliveries: [{amount: 4, at: 2}]
  Metal:
    sell: {price: [5, 2, 9, 1, 8], max: 6, total: {min: 2, max: 12}}
    orders: [{amount: 9, due: 1, late: 0.5}, {amount: 1, due: 4}]
processes:
  Smelter:
    inputs: {Ore: 1}
    outputs: {Metal: 0.5}
    flow: {min: 4, max: 12}
    min_up: 2
    min_down: 2
    cost: {per_start: 3}
