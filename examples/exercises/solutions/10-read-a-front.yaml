format: 2
name: Read a front
notes: Trace cost against carbon, and pick the design for a cap.
units: {amount: MWh, time: h, money: $}
goal: cost
impacts:
  CO2: {unit: t, max: 3.8}
exercise:
  task: |
    A dairy needs 20 MWh of steam an hour, and may emit 3.8 t of CO2 in that time. It can build any of three boilers.

    Under Studies, Trade-offs, trace the front of cost against CO2, and see where the structure changes as the cap tightens. Then pin each boiler on or off, for the cheapest plant within the cap.
  hints:
    - Gas alone would emit 4.4 t. There is only enough wood for 8 MWh of steam.
    - The front is straight while one fuel replaces another, and jumps where a boiler is added.
    - Wood makes the cheapest steam, but its boiler pays only below about 3.7 t.
  pin: ["processes.`Gas boiler`", "processes.`Wood boiler`", "processes.`Electric boiler`"]
materials:
  Gas: {buy: {price: 35, impacts: {CO2: 0.2}}}
  Wood: {buy: {price: 30, max: 10, impacts: {CO2: 0.016}}}
  Power: {buy: {price: 70, impacts: {CO2: 0.03}}}
  Steam: {sell: {min: 20, max: 20}}
processes:
  Gas boiler: {inputs: {Gas: 1.1}, outputs: {Steam: 1}, cost: {fixed: 40}}
  Wood boiler: {inputs: {Wood: 1.25}, outputs: {Steam: 1}, cost: {fixed: 190}}
  Electric boiler: {inputs: {Power: 1}, outputs: {Steam: 1}, cost: {fixed: 60}}
pins: {'`Gas boiler`': true, '`Wood boiler`': false, '`Electric boiler`': true}
layout:
  items:
    Gas: {x: 0, y: 0}
    Wood: {x: 0, y: 130}
    Power: {x: 0, y: 260}
    Gas boiler: {x: 220, y: 0, symbol: exchanger}
    Wood boiler: {x: 220, y: 130, symbol: exchanger}
    Electric boiler: {x: 220, y: 260, symbol: exchanger}
    Steam: {x: 460, y: 130}
