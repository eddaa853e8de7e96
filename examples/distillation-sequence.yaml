format: 2
name: Distillation sequence
notes: Every sequence of sharp splits for four components. Data after Biegler, Grossmann and Westerberg (1997).
units: {amount: kmol, money: k$}
goal: cost
components: {A: {}, B: {}, C: {}, D: {}}
materials:
  Feed: {buy: {min: 1000, max: 1000, composition: {A: 0.15, B: 0.3, C: 0.35, D: 0.2}}}
  ABC: {}
  BCD: {}
  AB: {}
  BC: {}
  CD: {}
  Pure A: {sell: {composition: {A: {min: 0.99}}}}
  Pure B: {sell: {composition: {B: {min: 0.99}}}}
  Pure C: {sell: {composition: {C: {min: 0.99}}}}
  Pure D: {sell: {composition: {D: {min: 0.99}}}}
utilities:
  Steam: {price: 34}
  Cooling water: {price: 1.3}
processes:
  A/BCD:
    inputs: {Feed: {}}
    outputs: {Pure A: {split: {A: 1}}, BCD: {}}
    cost: {fixed: 145, per_flow: 0.42}
    uses: {Steam: {per_flow: 0.028}, Cooling water: {per_flow: 0.028}}
  AB/CD:
    inputs: {Feed: {}}
    outputs: {AB: {split: {A: 1, B: 1}}, CD: {}}
    cost: {fixed: 52, per_flow: 0.12}
    uses: {Steam: {per_flow: 0.042}, Cooling water: {per_flow: 0.042}}
  ABC/D:
    inputs: {Feed: {}}
    outputs: {ABC: {split: {A: 1, B: 1, C: 1}}, Pure D: {}}
    cost: {fixed: 76, per_flow: 0.25}
    uses: {Steam: {per_flow: 0.054}, Cooling water: {per_flow: 0.054}}
  A/BC:
    inputs: {ABC: {}}
    outputs: {Pure A: {split: {A: 1}}, BC: {}}
    cost: {fixed: 125, per_flow: 0.78}
    uses: {Steam: {per_flow: 0.024}, Cooling water: {per_flow: 0.024}}
  AB/C:
    inputs: {ABC: {}}
    outputs: {AB: {split: {A: 1, B: 1}}, Pure C: {}}
    cost: {fixed: 44, per_flow: 0.11}
    uses: {Steam: {per_flow: 0.039}, Cooling water: {per_flow: 0.039}}
  B/CD:
    inputs: {BCD: {}}
    outputs: {Pure B: {split: {B: 1}}, CD: {}}
    cost: {fixed: 38, per_flow: 0.14}
    uses: {Steam: {per_flow: 0.04}, Cooling water: {per_flow: 0.04}}
  BC/D:
    inputs: {BCD: {}}
    outputs: {BC: {split: {B: 1, C: 1}}, Pure D: {}}
    cost: {fixed: 66, per_flow: 0.21}
    uses: {Steam: {per_flow: 0.047}, Cooling water: {per_flow: 0.047}}
  A/B:
    inputs: {AB: {}}
    outputs: {Pure A: {split: {A: 1}}, Pure B: {}}
    cost: {fixed: 112, per_flow: 0.39}
    uses: {Steam: {per_flow: 0.022}, Cooling water: {per_flow: 0.022}}
  B/C:
    inputs: {BC: {}}
    outputs: {Pure B: {split: {B: 1}}, Pure C: {}}
    cost: {fixed: 37, per_flow: 0.08}
    uses: {Steam: {per_flow: 0.036}, Cooling water: {per_flow: 0.036}}
  C/D:
    inputs: {CD: {}}
    outputs: {Pure C: {split: {C: 1}}, Pure D: {}}
    cost: {fixed: 58, per_flow: 0.19}
    uses: {Steam: {per_flow: 0.044}, Cooling water: {per_flow: 0.044}}
layout:
  items:
    Feed: {x: 0, y: 0}
    A/BCD: {x: 140, y: -170, symbol: column}
    AB/CD: {x: 140, y: 0, symbol: column}
    ABC/D: {x: 140, y: 170, symbol: column}
    BCD: {x: 280, y: -170}
    ABC: {x: 280, y: 170}
    B/CD: {x: 420, y: -220, symbol: column}
    BC/D: {x: 420, y: -110, symbol: column}
    A/BC: {x: 420, y: 110, symbol: column}
    AB/C: {x: 420, y: 220, symbol: column}
    CD: {x: 590, y: -160}
    BC: {x: 590, y: 0}
    AB: {x: 590, y: 160}
    C/D: {x: 730, y: -160, symbol: column}
    B/C: {x: 730, y: 0, symbol: column}
    A/B: {x: 730, y: 160, symbol: column}
    Pure D: {x: 910, y: -210}
    Pure C: {x: 910, y: -70}
    Pure B: {x: 910, y: 70}
    Pure A: {x: 910, y: 210}
