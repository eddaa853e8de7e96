format: 2
name: Methanol loop with a purge
notes: Which gas, which reactor, how much to purge, and does it pay to recover hydrogen? The numbers are ours.
units: {amount: t, time: h, money: $}
components:
  H2: {formula: H2}
  CO: {formula: CO}
  CH4: {formula: CH4}
  MeOH: {formula: CH4O}
materials:
  Lean gas: {buy: {price: 150, composition: {H2: 0.12, CO: 0.74, CH4: 0.14}}}
  Rich gas: {buy: {price: 185, composition: {H2: 0.135, CO: 0.84, CH4: 0.025}}}
  Syngas: {}
  Effluent: {}
  Vapour: {}
  Recycle: {}
  Fuel: {sell: {price: 40}}
  Methanol: {sell: {price: 420, max: 50, composition: {MeOH: {min: 0.98}}}}
  Power: {unit: MWh, buy: {price: 70}}
pipes:
  - {from: Vapour, to: Fuel}
processes:
  Feed compressor:
    inputs: {Power: 0.25}
    outputs: {Syngas: {}}
    flow: {max: 100}
    choices:
      gas:
        options:
          lean: {inputs: {Lean gas: {}}}
          rich: {inputs: {Rich gas: {}}}
  Reactor:
    inputs: {Syngas: {}, Recycle: {}}
    outputs: {Effluent: {}}
    flow: {max: 400}
    choices:
      type:
        options:
          quench:
            reactions: {synthesis: {equation: CO + 2 H2 -> MeOH, conversion: 0.25}}
            cost: {fixed: 300, per_flow: 2}
          tubular:
            cost: {fixed: 700, per_flow: 4}
            choices:
              catalyst:
                options:
                  standard: {reactions: {synthesis: {equation: CO + 2 H2 -> MeOH, conversion: 0.4}}}
                  promoted:
                    reactions: {synthesis: {equation: CO + 2 H2 -> MeOH, conversion: 0.5}}
                    cost: {per_flow: 3}
  Flash:
    inputs: {Effluent: {}}
    outputs:
      Methanol: {split: {MeOH: 0.96, CO: 0.004, CH4: 0.01}}
      Vapour: {}
    flow: {max: 400}
    cost: {fixed: 80}
  Recycle compressor:
    inputs: {Vapour: {}, Power: 0.06}
    outputs: {Recycle: {}}
    flow: {max: 400}
    cost: {fixed: 120}
  Membrane:
    inputs: {Vapour: {}, Power: 0.15}
    outputs:
      Recycle: {split: {H2: 0.9, CO: 0.3, CH4: 0.05}}
      Fuel: {}
    flow: {max: 60}
    cost: {fixed: 150, per_flow: 6}
sliders:
  materials.`Rich gas`.buy.price: {min: 155, max: 275, step: 15, label: Price of rich gas in $/t}
layout:
  items:
    Lean gas: {x: 0, y: 90}
    Rich gas: {x: 0, y: 200}
    Power: {x: 0, y: -160}
    Feed compressor: {x: 190, y: 140}
    Syngas: {x: 335, y: 140}
    Reactor: {x: 545, y: 140, symbol: reactor}
    Effluent: {x: 725, y: 140}
    Flash: {x: 855, y: 140, symbol: column}
    Methanol: {x: 1000, y: 140}
    Vapour: {x: 855, y: -40}
    Recycle compressor: {x: 590, y: -40}
    Membrane: {x: 590, y: -170, symbol: splitter}
    Recycle: {x: 400, y: -40}
    Fuel: {x: 1000, y: -170}
