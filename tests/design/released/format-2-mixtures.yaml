format: 2
name: Every key of mixtures
units: {amount: t}
time: {periods: 2}
qualities: [Odour]
components:
  H2: {formula: H2}
  CO: {formula: CO}
  MeOH: {formula: CH3OH}
  Char: {molar_mass: 12}
  Wood: {}
materials:
  Chips: {buy: {price: 1, max: 100, composition: {Wood: 1}, quality: {Odour: 4}}}
  Syngas:
    storage: {size: 20, initial: 10, composition: {CO: 7, H2: 1}, quality: {Odour: 1}}
  Effluent: {}
  Solids: {sell: {}}
  Gas: {}
  Methanol: {sell: {price: 1, composition: {MeOH: {min: 0.9}}, component_prices: {MeOH: [9, 10]}}}
  Flare: {sell: {}}
  Fuel: {sell: {price: 0.5}}
processes:
  Gasifier:
    inputs: {Chips: {}}
    yields: {CO: 0.7, H2: 0.1, Char: 0.2}
    outputs: {Solids: {split: {Char: 1}}, Syngas: {}}
  Reactor:
    inputs: {Syngas: {}}
    outputs: {Effluent: {}}
    variables: {T: {min: 400, max: 500}}
    reactions:
      synthesis: {equation: CO + 2 H2 -> MeOH, conversion: {min: 0.1, max: 0.5}, of: H2}
  Flash:
    inputs: {Effluent: {}}
    outputs: {Methanol: {split: free}, Gas: {}}
  Splitter:
    inputs: {Gas: {}}
    outputs: {Flare: {split: {min: 0.1, max: 0.3}}, Fuel: {}}
