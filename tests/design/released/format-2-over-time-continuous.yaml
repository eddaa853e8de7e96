format: 2
name: A schedule with no grid
units: {amount: t, time: h, money: $}
time: {horizon: 5, step: continuous}
materials:
  Feed: {buy: {price: 1}}
  Crude: {storage: {size: 4}}
  Product: {storage: {final_value: 6}, orders: [{amount: 2, due: 4}]}
equipment: {Vat: {size: 10, cleaning: 0.3}}
processes:
  React: {inputs: {Feed: 1}, outputs: {Crude: 1}, duration: {fixed: 1.7, per_flow: 0.1}, wait: 0.4, equipment: Vat}
  Dry: {inputs: {Crude: 1}, outputs: {Product: 0.9}, duration: 1.3, equipment: Vat}
