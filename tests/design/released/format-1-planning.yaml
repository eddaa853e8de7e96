format: 1
name: Planning
time: {periods: 3, discount: 0.1}
materials:
  Ore: {buy: {price: [1, 1, 2], max: 30}}
  Metal:
    sell: {price: 5, min: [0, 2, 2], max: 20}
    orders: [{amount: 1, due: 2}]
    storage: {size: 5, initial: full}
processes:
  Smelter:
    inputs: {Ore: {ratio: 2, cost: 0.1}}
    outputs: {Metal: 1}
    cost: {fixed: 3, per_flow: 0.2, per_run: 1}
    expansion: {max: 8, fixed: 1, per_size: 0.5, initial: 2}
