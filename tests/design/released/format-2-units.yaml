format: 2
name: Electrolyser
units: {amount: kg, time: h, money: $}
time: {horizon: 180 min, step: 30 min}
parameters: {tariff: 0.02 $/kWh}
materials:
  Power: {unit: MWh, buy: {price: tariff}}
  Water: {unit: t, buy: {price: 0.002 $/kg}}
  Hydrogen: {sell: {price: 4 k$/t}}
  Oxygen: {unit: t, storage: {size: 5000 kg}}
equipment:
  Stack: {size: 0.1 t}
processes:
  Electrolysis:
    inputs: {Power: 50 kWh/kg, Water: 9 kg/kg}
    outputs: {Hydrogen: 1, Oxygen: 0.008}
    duration: 90 min
    equipment: Stack
    cost: {fixed: 0.1 k$}
scenarios:
  Dear power: {set: {tariff: 40 $/MWh}}
