format: 1
name: Workshop
units: {amount: kg, time: h, money: €}
time: {horizon: 10, step: 1}
materials:
  Resin: {buy: {price: 1}}
  White: {storage: {size: 60}, sell: {price: 4}, orders: [{amount: 40, due: 4}]}
  Blue: {storage: {}, orders: [{amount: 70, due: 10}]}
equipment:
  Mixer: {count: 2, size: 40, cleaning: 1, downtime: [{start: 4, end: 6, unit: 2}]}
utilities:
  Steam: {limit: 5, price: 0.1, unit: t/h}
processes:
  Whiten: {inputs: {Resin: 1}, outputs: {White: 1}, duration: 2, equipment: Mixer, uses: {Steam: 2}}
  Tint:
    inputs: {Resin: 1}
    duration: 2
    equipment: Mixer
    uses: {Steam: 3}
    choices:
      pigment:
        options:
          cobalt: {outputs: {Blue: 1}}
          indigo: {outputs: {Blue: 0.5}}
