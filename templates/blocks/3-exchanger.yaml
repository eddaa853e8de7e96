format: 2
units: {amount: kWh, time: h, money: $}
economics: {per_year: 8000, rate: 0.08, life: 20}
blocks:
  Exchanger:
    notes: >-
      Heat passed in counter-current between given temperatures. Its capital follows its area, by Chen's mean
      temperature difference. U is in kW/m²K, and the costs are only typical.
    ports: [Heat given, Heat taken]
    parameters:
      hot in: 150
      hot out: 90
      cold in: 40
      cold out: 110
      U: 0.5
      fixed capital: 10000
      capital at 1 m²: 800
      exponent: 0.8
      most area: 1000
      duty per m²: >-
        U * ((`hot in` - `cold out`) * (`hot out` - `cold in`) * (`hot in` - `cold out` + `hot out` - `cold in`) / 2) ^ (1 / 3)
    materials:
      Heat given: {unit: kWh}
      Heat taken: {unit: kWh}
    processes:
      Shell:
        inputs: {Heat given: 1}
        outputs: {Heat taken: 1}
        size: {max: '`most area` * `duty per m²`'}
        cost: {capital: '`fixed capital`'}
        choices:
          surface:
            options:
              tubes:
                cost: {capital: {cost: '`capital at 1 m²`', size: '`duty per m²`', exponent: exponent}}
    layout:
      items: {Heat given: {x: 0, y: 0}, Shell: {x: 210, y: 0, symbol: exchanger}, Heat taken: {x: 420, y: 0}}
instances:
  Exchanger 1: {block: Exchanger}
