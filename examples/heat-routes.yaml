format: 2
name: Routes that share heat
notes: The column that is dearer alone wins once its condenser can run the evaporator. The numbers are ours.
units: {amount: t, time: h, money: $, temperature: °C, heat: MW}
parameters: {approach: 10}
heat: {approach: approach}
materials:
  Broth: {buy: {price: 20, max: 100}}
  Stillage: {}
  Spirit: {sell: {price: 600}}
  Syrup: {sell: {price: 90}}
  Wastewater: {sell: {price: -2}}
utilities:
  High-pressure steam: {price: 42, unit: MW, hot: 250}
  Low-pressure steam: {price: 28, unit: MW, hot: 140}
  Cooling water: {price: 2, unit: MW, cold: {from: 20, to: 30}}
processes:
  Still:
    inputs: {Broth: 1}
    outputs: {Spirit: 0.08, Stillage: 0.92}
    choices:
      pressure:
        options:
          atmospheric:
            cost: {fixed: 200}
            heat:
              Preheater: {takes: 0.06, from: 30, to: 85}
              Reboiler: {takes: 0.2, at: 102}
              Condenser: {gives: 0.19, at: 78}
          raised:
            cost: {fixed: 260}
            heat:
              Preheater: {takes: 0.1, from: 30, to: 120}
              Reboiler: {takes: 0.22, at: 145}
              Condenser: {gives: 0.2, at: 118}
              Cooler: {gives: 0.05, from: 145, to: 100}
  Evaporator:
    inputs: {Stillage: 1}
    outputs: {Syrup: 0.15, Wastewater: 0.85}
    cost: {fixed: 150}
    heat:
      Calandria: {takes: 0.24, at: 100}
      Vapour: {gives: 0.22, at: 60}
pipes:
  - {from: Stillage, to: Wastewater, cost: 1}
layout:
  items:
    Broth: {x: 0, y: 110}
    Still: {x: 190, y: 110, symbol: column}
    Spirit: {x: 390, y: 0}
    Stillage: {x: 390, y: 200}
    Evaporator: {x: 570, y: 130, symbol: exchanger}
    Syrup: {x: 770, y: 90}
    Wastewater: {x: 770, y: 230}
