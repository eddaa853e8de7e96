format: 2
units: {amount: kmol, time: h, money: $}
economics: {per_year: 8000, rate: 0.08, life: 20}
blocks:
  Compressor:
    notes: An ideal gas, compressed in one stage, or in two with cooling between. The base cost is for 100 kmol/h, and only typical.
    ports: [Gas in, Gas out, Power]
    parameters:
      pressure ratio: 6
      inlet kelvin: 300
      Cp over Cv: 1.4
      efficiency: 0.75
      most flow: 10000
      base cost: 200000
    materials:
      Gas in: {}
      Gas out: {}
      Power: {unit: kWh}
    processes:
      Machine:
        inputs: {Gas in: {}}
        outputs: {Gas out: {}}
        flow: {max: '`most flow`'}
        equations: [flow == in.`Gas in`, out.`Gas out` == in.`Gas in`]
        choices:
          stages:
            options:
              one stage:
                inputs:
                  Power: 8.314 / 3600 * `inlet kelvin` / efficiency / (1 - 1 / `Cp over Cv`) * (`pressure ratio` ^ (1 - 1 / `Cp over Cv`) - 1)
                cost: {capital: {cost: '`base cost`', size: 100, exponent: 0.67}}
              two stages:
                inputs:
                  Power: 2 * 8.314 / 3600 * `inlet kelvin` / efficiency / (1 - 1 / `Cp over Cv`) * (`pressure ratio` ^ ((1 - 1 / `Cp over Cv`) / 2) - 1)
                cost: {capital: {cost: 1.4 * `base cost`, size: 100, exponent: 0.67}}
    layout:
      items: {Gas in: {x: 0, y: 0}, Power: {x: 0, y: 130}, Machine: {x: 250, y: 60}, Gas out: {x: 500, y: 60}}
instances:
  Compressor 1: {block: Compressor}
