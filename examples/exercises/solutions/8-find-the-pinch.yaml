format: 2
name: Find the pinch
notes: Place a column where the plant has heat to spare.
units: {temperature: °C, heat: kW, money: $}
goal: cost
heat: {approach: 10}
exercise:
  task: |
    A plant has two hot and two cold streams, which exchange heat across at least 10 °C. A column is to join it, at one of three pressures. Each boils with 50 kW and condenses 50 kW, at its own temperatures.

    Select the plant to read its streams, and find its pinch with a problem table. Then pin the pressure that costs least in all.
  hints:
    - Shift hot streams down by 5 °C and cold ones up, and cascade the heat from the top. The plant alone needs 20 kW of steam and 60 kW of cooling.
    - The pinch is at 90 °C on the hot side and 80 °C on the cold. A column that boils above it and condenses below adds its whole duty to both utilities.
    - Pin an option, solve, and look at the grand composite curve.
  pin: [processes.Column.choices.pressure]
utilities:
  Steam: {price: 120, unit: kW, hot: 200}
  Cooling water: {price: 10, unit: kW, cold: {from: 10, to: 15}}
processes:
  Plant:
    required: true
    flow: 1
    heat:
      Feed: {takes: 230, from: 20, to: 135}
      Effluent: {gives: 330, from: 170, to: 60}
      Bottoms: {takes: 240, from: 80, to: 140}
      Product: {gives: 180, from: 150, to: 30}
  Column:
    required: true
    flow: 1
    choices:
      pressure:
        options:
          vacuum:
            heat: {Reboiler: {takes: 50, at: 55}, Condenser: {gives: 50, at: 35}}
            cost: {fixed: 2500}
          atmospheric:
            heat: {Reboiler: {takes: 50, at: 100}, Condenser: {gives: 50, at: 75}}
          raised:
            heat: {Reboiler: {takes: 50, at: 150}, Condenser: {gives: 50, at: 130}}
            cost: {fixed: 4000}
pins: {Column.pressure.vacuum: true}
layout:
  items:
    Plant: {x: 0, y: 0, symbol: exchanger}
    Column: {x: 300, y: 0, symbol: column}
