format: 2
name: Plant before the weather is known
notes: Acres are chosen once; buying and selling follow the harvest. Try Studies, Risk. Data from Birge and Louveaux.
units: {money: $}
parameters: {weather: 1}
variables: {wheat_acres: {}, corn_acres: {}, beet_acres: {}}
materials:
  Wheat: {buy: {price: 238}, sell: {price: 170}, orders: [{amount: 200}]}
  Corn: {buy: {price: 210}, sell: {price: 150}, orders: [{amount: 240}]}
  Beet: {sell: {price: 36, max: 6000}}
  Surplus beet: {sell: {price: 10}}
pipes:
  - {from: Beet, to: Surplus beet}
processes:
  Grow wheat: {required: true, outputs: {Wheat: 2.5 * weather}, cost: {per_flow: 150}, equations: [flow = wheat_acres]}
  Grow corn: {required: true, outputs: {Corn: 3 * weather}, cost: {per_flow: 230}, equations: [flow = corn_acres]}
  Grow beet: {required: true, outputs: {Beet: 20 * weather}, cost: {per_flow: 260}, equations: [flow = beet_acres]}
equations:
  - wheat_acres + corn_acres + beet_acres <= 500
scenarios:
  Poor: {probability: 1/3, set: {weather: 0.8}}
  Fair: {probability: 1/3, set: {weather: 1}}
  Good: {probability: 1/3, set: {weather: 1.2}}
uncertain:
  weather: {min: 0.8, max: 1.2}
layout:
  items:
    Grow wheat: {x: 0, y: 0}
    Grow corn: {x: 0, y: 130}
    Grow beet: {x: 0, y: 260}
    Wheat: {x: 240, y: 0}
    Corn: {x: 240, y: 130}
    Beet: {x: 240, y: 260}
    Surplus beet: {x: 460, y: 260}
