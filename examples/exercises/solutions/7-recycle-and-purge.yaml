format: 2
name: Recycle and purge
notes: Close an ammonia loop, and let the argon out.
units: {amount: kmol, time: h, money: $}
exercise:
  task: |
    One pass through the converter turns a quarter of the nitrogen into ammonia. The rest leaves the condenser as Gas, and is burnt.

    1. Add a process, Compressor, that takes Gas and gives Recycle. Leave both ratios empty, as these are mixtures.
    2. Give it a fixed cost of 60 $, and a cost of 0.1 $ for each kmol of flow.
    3. Solve, and follow the argon in the stream table. Why is some gas still burnt?
  hints:
    - The pipe from Gas to Purge is the purge. The solver picks how much goes each way.
    - Argon enters with the feed and never reacts, so the purge must carry out all that comes in.
    - With less purge, argon builds up and fills the converter, which takes at most 3,000 kmol.
  draw: [processes.Compressor]
components:
  N2: {formula: N2}
  H2: {formula: H2}
  Ar: {formula: Ar}
  NH3: {formula: NH3}
materials:
  Syngas: {buy: {price: 1.5, max: 1000, composition: {N2: 24.75, H2: 74.25, Ar: 1}}}
  Recycle: {}
  Effluent: {}
  Gas: {}
  Ammonia: {sell: {price: 8}}
  Purge: {sell: {price: 0.8}}
pipes:
  - {from: Gas, to: Purge}
processes:
  Converter:
    inputs: {Syngas: {}, Recycle: {}}
    outputs: {Effluent: {}}
    flow: {max: 3000}
    reactions:
      synthesis: {equation: N2 + 3 H2 -> 2 NH3, conversion: 0.25}
  Condenser:
    inputs: {Effluent: {}}
    outputs: {Ammonia: {split: {NH3: 1}}, Gas: {}}
  Compressor:
    inputs: {Gas: {}}
    outputs: {Recycle: {}}
    cost: {fixed: 60, per_flow: 0.1}
layout:
  items:
    Syngas: {x: 0, y: 0}
    Converter: {x: 190, y: 0, symbol: reactor}
    Effluent: {x: 370, y: 0}
    Condenser: {x: 550, y: 0, symbol: exchanger}
    Ammonia: {x: 780, y: -40}
    Gas: {x: 720, y: 110}
    Purge: {x: 900, y: 110}
    Compressor: {x: 460, y: 220}
    Recycle: {x: 40, y: 140}
