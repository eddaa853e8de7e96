format: 2
name: A week's schedule against a year's money
units: {amount: kg, time: d, money: $}
time: {horizon: 6}
economics: {per_year: 50, rate: 0.1, life: 10, maintenance: 0.04, tax: 0.3, depreciation: 5}
materials:
  Feed: {buy: {price: 2}}
  Resin:
    storage: {cost: {fixed: 300, capital: {points: [[0, 1000], [100, 5000], [400, 9000]]}}}
    orders: [{amount: 240}]
equipment:
  Kettle:
    count: {max: 2}
    size: {min: 10, max: 200}
    cost: {per_unit: 500, capital: {cost: 40000, size: 50, exponent: 0.6}}
processes:
  Cook:
    inputs: {Feed: 1}
    outputs: {Resin: 1}
    duration: 2
    equipment: {Kettle: {cost: {capital: 2000}}}
    cost: {per_run: 10, capital: 3000}
