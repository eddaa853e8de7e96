format: 2
name: Uncertain prices
parameters: {demand: 10, power: 3}
materials:
  Ore: {buy: {price: 2}}
  Metal: {sell: {price: 9, max: demand}}
processes:
  Smelter: {inputs: {Ore: 2}, outputs: {Metal: 1}, cost: {fixed: 12, per_flow: power}}
scenarios:
  Slump: {probability: 1/3, set: {demand: 4}}
  Boom: {probability: 2/3, set: {demand: 14}}
uncertain:
  demand: {min: 4, likely: 10, max: 14}
  power: {mean: 3, deviation: 0.5, lognormal: true}
  materials.Ore.buy.price: {min: 1.5, max: 2.5}
  materials.Metal.sell.price: {mean: 9, deviation: 1, min: 7}
