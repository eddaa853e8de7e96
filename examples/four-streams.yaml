format: 2
name: Four streams
notes: The least heating and cooling. Data from Kemp, Pinch Analysis and Process Integration.
units: {temperature: °C, heat: kW}
goal: cost
parameters: {approach: 10}
heat: {approach: approach}
materials: {}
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
layout:
  items:
    Plant: {x: 0, y: 0, symbol: exchanger}
