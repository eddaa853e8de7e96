format: 2
units: {amount: MWh, time: h, money: $}
economics: {per_year: 8000, rate: 0.08, life: 20}
blocks:
  Boiler and turbine:
    notes: Fuel to steam, which goes through a back-pressure or a condensing turbine, or past it. The figures are only typical.
    ports: [Fuel, Power, Heat]
    parameters:
      boiler efficiency: 0.88
      back-pressure yield: 0.17
      condensing yield: 0.33
      most steam: 500
      boiler capital per MW: 120000
      turbine capital per MW: 150000
    materials:
      Fuel: {unit: MWh}
      Steam: {unit: MWh}
      Power: {unit: MWh}
      Heat: {unit: MWh}
    processes:
      Boiler:
        inputs: {Fuel: 1 / `boiler efficiency`}
        outputs: {Steam: 1}
        size: {max: '`most steam`'}
        cost: {capital: {cost: '`boiler capital per MW`', size: 1, exponent: 1}}
      Turbine:
        inputs: {Steam: 1}
        size: {max: '`most steam`'}
        cost: {capital: {cost: '`turbine capital per MW`', size: 1, exponent: 1}}
        choices:
          type:
            options:
              back-pressure:
                outputs: {Power: '`back-pressure yield`', Heat: 0.97 - `back-pressure yield`}
              condensing:
                outputs: {Power: '`condensing yield`'}
      Let-down:
        inputs: {Steam: 1}
        outputs: {Heat: 1}
    layout:
      items:
        Fuel: {x: 0, y: 60}
        Boiler: {x: 170, y: 60}
        Steam: {x: 340, y: 60}
        Turbine: {x: 570, y: 0}
        Let-down: {x: 570, y: 130}
        Power: {x: 830, y: 0}
        Heat: {x: 830, y: 130}
instances:
  Boiler and turbine 1: {block: Boiler and turbine}
