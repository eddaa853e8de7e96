format: 2
name: Light-ends separation train
notes: In which order should three columns split propane, isobutane, butane and pentane? The numbers are ours.
units: {amount: kmol, time: h, money: $}
goal: cost
parameters: {propane: 20}
economics: {per_year: 8000, rate: 0.08, life: 20}
components:
  C3: {formula: C3H8}
  iC4: {formula: C4H10}
  nC4: {formula: C4H10}
  C5: {formula: C5H12}
materials:
  Feed:
    buy: {min: 900, max: 900, composition: {C3: propane, iC4: 15, nC4: 25, C5: 40}}
  C3–nC4: {}
  iC4–C5: {}
  C3–iC4: {}
  iC4–nC4: {}
  nC4–C5: {}
  Propane: {sell: {}}
  Isobutane: {sell: {}}
  Butane: {sell: {}}
  Pentane: {sell: {}}
utilities:
  Steam: {unit: MW, price: 30}
processes:
  C3 | iC4–C5:
    inputs: {Feed: {}}
    outputs:
      Propane: {split: {C3: 1}}
      iC4–C5: {}
    uses: {Steam: {per_flow: 0.0019}}
    cost: {capital: {cost: 900000, size: 900, exponent: 0.6}}
  C3–iC4 | nC4–C5:
    inputs: {Feed: {}}
    outputs:
      C3–iC4: {split: {C3: 1, iC4: 1}}
      nC4–C5: {}
    uses: {Steam: {per_flow: 0.0096}}
    cost: {capital: {cost: 2600000, size: 900, exponent: 0.6}}
  C3–nC4 | C5:
    inputs: {Feed: {}}
    outputs:
      C3–nC4: {split: {C3: 1, iC4: 1, nC4: 1}}
      Pentane: {}
    uses: {Steam: {per_flow: 0.0034}}
    cost: {capital: {cost: 1000000, size: 900, exponent: 0.6}}
  C3 | iC4–nC4:
    inputs: {C3–nC4: {}}
    outputs:
      Propane: {split: {C3: 1}}
      iC4–nC4: {}
    uses: {Steam: {per_flow: 0.0018}}
    cost: {capital: {cost: 900000, size: 900, exponent: 0.6}}
  C3–iC4 | nC4:
    inputs: {C3–nC4: {}}
    outputs:
      C3–iC4: {split: {C3: 1, iC4: 1}}
      Butane: {}
    uses: {Steam: {per_flow: 0.009}}
    cost: {capital: {cost: 2600000, size: 900, exponent: 0.6}}
  iC4 | nC4–C5:
    inputs: {iC4–C5: {}}
    outputs:
      Isobutane: {split: {iC4: 1}}
      nC4–C5: {}
    uses: {Steam: {per_flow: 0.0068}}
    cost: {capital: {cost: 2600000, size: 900, exponent: 0.6}}
  iC4–nC4 | C5:
    inputs: {iC4–C5: {}}
    outputs:
      iC4–nC4: {split: {iC4: 1, nC4: 1}}
      Pentane: {}
    uses: {Steam: {per_flow: 0.0026}}
    cost: {capital: {cost: 1000000, size: 900, exponent: 0.6}}
  C3 | iC4:
    inputs: {C3–iC4: {}}
    outputs:
      Propane: {split: {C3: 1}}
      Isobutane: {}
    uses: {Steam: {per_flow: 0.0016}}
    cost: {capital: {cost: 900000, size: 900, exponent: 0.6}}
  iC4 | nC4:
    inputs: {iC4–nC4: {}}
    outputs:
      Isobutane: {split: {iC4: 1}}
      Butane: {}
    uses: {Steam: {per_flow: 0.0062}}
    cost: {capital: {cost: 2600000, size: 900, exponent: 0.6}}
  nC4 | C5:
    inputs: {nC4–C5: {}}
    outputs:
      Butane: {split: {nC4: 1}}
      Pentane: {}
    uses: {Steam: {per_flow: 0.0018}}
    cost: {capital: {cost: 1000000, size: 900, exponent: 0.6}}
sliders:
  propane: {min: 0, max: 100, step: 10, label: Parts of propane to 80 of the rest}
layout:
  items:
    Feed: {x: 0, y: 0}
    C3–nC4: {x: 280, y: 170}
    iC4–C5: {x: 280, y: -170}
    C3–iC4: {x: 590, y: 160}
    iC4–nC4: {x: 590, y: 0}
    nC4–C5: {x: 590, y: -160}
    Propane: {x: 910, y: 210}
    Isobutane: {x: 910, y: 70}
    Butane: {x: 910, y: -70}
    Pentane: {x: 910, y: -210}
    C3 | iC4–C5: {x: 140, y: -170, symbol: column}
    C3–iC4 | nC4–C5: {x: 140, y: 0, symbol: column}
    C3–nC4 | C5: {x: 140, y: 170, symbol: column}
    C3 | iC4–nC4: {x: 420, y: 110, symbol: column}
    C3–iC4 | nC4: {x: 420, y: 220, symbol: column}
    iC4 | nC4–C5: {x: 420, y: -220, symbol: column}
    iC4–nC4 | C5: {x: 420, y: -110, symbol: column}
    C3 | iC4: {x: 730, y: 160, symbol: column}
    iC4 | nC4: {x: 730, y: 0, symbol: column}
    nC4 | C5: {x: 730, y: -160, symbol: column}
