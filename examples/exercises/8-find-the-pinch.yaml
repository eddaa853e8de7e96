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
  seal:
    optimum: 5500.0
    given:
      utilities.Steam: {unit: 034cce4fe8aa2485, price: 184999fc4112ff83, hot: 919d68ff83320b42}
      utilities.`Cooling water`: {unit: 034cce4fe8aa2485, price: f1e42019aecc858f, cold: f860f633e0ff62b9}
      processes.Plant: {flow: 84aa749fad1c6787, heat: 71b416b0f67c1978, required: b5bea41b6c623f7c}
      processes.Column: {flow: 84aa749fad1c6787, required: b5bea41b6c623f7c}
      processes.Column.choices.pressure: {}
      processes.Column.choices.pressure.options.vacuum: {cost: de3781a9ef9445bd, heat: 72c299504f940a6c}
      processes.Column.choices.pressure.options.atmospheric: {heat: 8a0b000c50a0f179}
      processes.Column.choices.pressure.options.raised: {cost: af36f3e2e92c1ade, heat: 458c39021d31b2cf}
      time: {time: 74234e98afe7498f}
      goal: {goal: 4791767fc1375d98}
      qualities: {qualities: 4f53cda18c2baa0c}
      pipes: {pipes: 4f53cda18c2baa0c}
      heat: {heat: af704d272d8b80e0}
      equations: {}
      rules: {}
      pins: {}
    drawn: {}
    digest: d7b48bccbc21a835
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
layout:
  items: {Plant: {x: 0, y: 0, symbol: exchanger}, Column: {x: 300, y: 0, symbol: column}}
