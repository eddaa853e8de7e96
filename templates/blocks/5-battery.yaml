format: 2
units: {amount: MWh, time: h, money: $}
time: {periods: 24}
economics: {per_year: 365, rate: 0.08, life: 15}
blocks:
  Battery:
    notes: Stores power from one period to another, and ends as it began. The solver sizes it. The costs are only typical.
    ports: [Power]
    parameters: {efficiency each way: 0.95, most power: 50, most energy: 200, capital per MWh: 200000}
    materials:
      Power: {unit: MWh}
      Charge:
        unit: MWh
        storage:
          size: {max: '`most energy`'}
          initial: cyclic
          cost: {capital: {cost: '`capital per MWh`', size: 1, exponent: 1}}
    processes:
      Charging:
        inputs: {Power: 1}
        outputs: {Charge: '`efficiency each way`'}
        flow: {max: '`most power`'}
      Discharging:
        inputs: {Charge: 1 / `efficiency each way`}
        outputs: {Power: 1}
        flow: {max: '`most power`'}
    layout:
      items: {Power: {x: 0, y: 0}, Charging: {x: 190, y: 0}, Charge: {x: 380, y: 0}, Discharging: {x: 570, y: 0}}
instances:
  Battery 1: {block: Battery}
