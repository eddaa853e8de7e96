format: 2
name: Capital in a plan over years
units: {amount: t, money: k$}
time: {periods: 4, discount: 0.1}
goal: npv
impacts:
  CO2: {unit: t, price: 0.5, max: 60}
materials:
  Ore: {buy: {price: 1, impacts: {CO2: 0.2}}}
  Metal:
    sell: {price: 12, max: [2, 6, 9, 14], impacts: {CO2: -0.1}}
    storage: {cost: {capital: {cost: 3, size: 2, exponent: 1}}}
  Scrap: {buy: {price: 6, max: 3}}
utilities:
  Power: {price: 0.1, impacts: {CO2: 0.3}}
processes:
  Smelter:
    inputs: {Ore: 2}
    outputs: {Metal: 1}
    uses: {Power: {per_flow: 2}}
    impacts: {CO2: 1}
    expansion: {max: 12, lead: 1, module: 4, capital: {points: [[4, 20], [8, 32], [12, 40]]}}
  Remelter:
    inputs: {Scrap: 1}
    outputs: {Metal: 1}
    size: {min: 1, max: 5}
    availability: [1, 0.5, 0, 1]
    cost: {capital: {cost: 4}}
choices:
  site:
    options:
      coast: {cost: {capital: 5}}
      inland: {cost: {fixed: 7}}
equations:
  - Remelter.size <= 2.5
  - capital <= 200
