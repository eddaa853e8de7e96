format: 2
name: Series, modes and a continuous process
units: {amount: t, time: h, money: $}
time: {horizon: 4}
parameters:
  tariff: [1, 1, 5, 5, 2]
  recovery: [0.9, 0.9, 0.8, 0.95, 0.95]
materials:
  Feed: {buy: {price: tariff}}
  Bulk: {storage: {size: 15}}
  Packs: {sell: {price: 7}}
equipment: {Vat: {size: 10}}
processes:
  Make:
    outputs: {Bulk: 1}
    equipment: Vat
    choices:
      mode:
        each_time: true
        options:
          fast: {inputs: {Feed: 2}, duration: 1, cost: {fixed: 7}}
          slow: {inputs: {Feed: 1}, duration: 2, cost: {fixed: 3}}
  Pack:
    continuous: true
    inputs: {Bulk: 1}
    outputs: {Packs: recovery}
    flow: {min: 2, max: [8, 8, 6, 8, 8]}
    min_up: 2
    cost: {per_start: 4}
equations:
  - Pack.flow - previous(Pack.flow) <= 7
  - total(tariff * Feed.bought) <= 60
