format: 2
name: Straw biorefinery
notes: Should 80 t/h of straw become ethanol or diesel, and is its lignin better burnt or sold? The numbers are ours.
units: {amount: t, time: h, money: $}
parameters: {ethanol price: 850, power price: 70}
economics: {per_year: 8000, rate: 0.08, life: 25, maintenance: 0.03}
materials:
  Straw: {buy: {price: 60, max: 80}}
  Pulp: {}
  Lignin: {}
  Syngas: {}
  Ethanol: {sell: {price: '`ethanol price`'}}
  Pellets: {sell: {price: 75}}
  Power: {unit: MWh, sell: {price: '`power price`'}}
  Diesel: {sell: {price: 1250}}
processes:
  Pretreatment:
    inputs: {Straw: 1}
    choices:
      method:
        options:
          dilute acid:
            outputs: {Pulp: 0.6, Lignin: 0.3}
            cost: {per_flow: 22, capital: {cost: 75 M$, size: 80, exponent: 0.65}}
          steam explosion:
            outputs: {Pulp: 0.53, Lignin: 0.37}
            cost: {per_flow: 9, capital: {cost: 55 M$, size: 80, exponent: 0.65}}
  Fermentation:
    inputs: {Pulp: 1}
    cost: {capital: {cost: 110 M$, size: 48, exponent: 0.7}}
    choices:
      yeast:
        options:
          C6 sugars: {outputs: {Ethanol: 0.31}, cost: {per_flow: 30}}
          C5 and C6: {outputs: {Ethanol: 0.43}, cost: {per_flow: 48, capital: 20 M$}}
  Pellet mill:
    inputs: {Lignin: 1}
    outputs: {Pellets: 0.9}
    cost: {per_flow: 12, capital: {cost: 12 M$, size: 25, exponent: 0.7}}
  Power plant:
    inputs: {Lignin: 1}
    outputs: {Power: 1.5}
    cost: {per_flow: 6, capital: {cost: 60 M$, size: 25, exponent: 0.7}}
  Gasifier:
    inputs: {Straw: 1}
    outputs: {Syngas: 0.9}
    cost: {per_flow: 12, capital: {cost: 170 M$, size: 80, exponent: 0.7}}
  Fischer–Tropsch:
    inputs: {Syngas: 1}
    outputs: {Diesel: 0.16, Power: 0.3}
    cost: {per_flow: 10, capital: {cost: 140 M$, size: 72, exponent: 0.7}}
sliders:
  ethanol price: {min: 600, max: 1200, step: 50, label: Ethanol price in $/t}
  power price: {min: 30, max: 130, step: 20, label: Power price in $/MWh}
layout:
  items:
    Straw: {x: 0, y: 200}
    Pretreatment: {x: 200, y: 60, symbol: reactor}
    Pulp: {x: 410, y: 0}
    Lignin: {x: 410, y: 200}
    Fermentation: {x: 620, y: 0, symbol: reactor}
    Pellet mill: {x: 620, y: 150}
    Power plant: {x: 620, y: 260}
    Gasifier: {x: 200, y: 400, symbol: reactor}
    Syngas: {x: 410, y: 400}
    Fischer–Tropsch: {x: 620, y: 400, symbol: reactor}
    Ethanol: {x: 850, y: 0}
    Pellets: {x: 850, y: 150}
    Power: {x: 850, y: 260}
    Diesel: {x: 850, y: 400}
