format: 2
name: Least quality
units: {amount: t, money: $}
qualities: [octane]
materials:
  Naphtha: {buy: {price: 1, quality: {octane: 70}}}
  Reformate: {buy: {price: 3, max: 20, quality: {octane: 100}}}
  Petrol: {sell: {price: 4, max: 9, quality_min: {octane: 90}, quality_max: {octane: 98}}}
pipes:
  - {from: Naphtha, to: Petrol}
  - {from: Reformate, to: Petrol}
