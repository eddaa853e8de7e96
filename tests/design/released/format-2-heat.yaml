format: 2
name: Every key of heat
units: {amount: t, time: h, money: $, temperature: °C, heat: kW}
heat: {approach: 10}
materials:
  Milk: {buy: {price: 1, max: 10}}
  Powder: {sell: {price: 200}}
utilities:
  Steam: {price: 500, unit: MW, hot: 180}
  Flue gas: {price: 0.2, limit: 30, hot: {from: 300, to: 150}}
  Water: {price: 0.05, cold: {from: 15, to: 25}}
processes:
  Dryer:
    inputs: {Milk: 1}
    outputs: {Powder: 0.1}
    heat:
      Heater: {takes: {fixed: 5, per_flow: 8}, from: 20, to: 90}
      Vapour: {gives: {fixed: 2, per_flow: 6}, at: 60}
    choices:
      effects:
        options:
          one: {}
          two: {cost: {fixed: 5}, heat: {Vapour: {gives: 6, at: 85}}}
