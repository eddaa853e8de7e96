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
  seal:
    optimum: 1415.614034
    given:
      materials.Syngas: {buy: c969552d2152332e}
      materials.Recycle: {}
      materials.Effluent: {}
      materials.Gas: {}
      materials.Ammonia: {sell: 2aca1e84b665cef2}
      materials.Purge: {sell: c403331e8ff0570f}
      processes.Converter:
        inputs: 669493c478d0a373
        outputs: 49afdc47cd639747
        flow: cf6afb6c9ceb8ff4
        reactions: 2abda8455684a7ae
      processes.Condenser: {inputs: 49afdc47cd639747, outputs: 8c9e295e9da219f7}
      time: {time: 74234e98afe7498f}
      goal: {goal: 58a3b285cba0a07a}
      qualities: {qualities: 4f53cda18c2baa0c}
      pipes: {pipes: 05fdfec0aac8a319}
      components: {components: 8dbe2c4dc16a197e}
      equations: {}
      rules: {}
      pins: {}
    drawn:
      processes.Compressor: {inputs: 03771fd972954399, outputs: 183d6e8be3cd44a8, cost: db8c53d1bb83d40a}
    digest: 186dd7067df31dac
components:
  N2: {formula: N2}
  H2: {formula: H2}
  Ar: {formula: Ar}
  NH3: {formula: NH3}
materials:
  Syngas:
    buy: {price: 1.5, max: 1000, composition: {N2: 24.75, H2: 74.25, Ar: 1}}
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
    reactions: {synthesis: {equation: N2 + 3 H2 -> 2 NH3, conversion: 0.25}}
  Condenser:
    inputs: {Effluent: {}}
    outputs:
      Ammonia: {split: {NH3: 1}}
      Gas: {}
layout:
  items:
    Syngas: {x: 0, y: 0}
    Converter: {x: 190, y: 0, symbol: reactor}
    Effluent: {x: 370, y: 0}
    Condenser: {x: 550, y: 0, symbol: exchanger}
    Ammonia: {x: 780, y: -40}
    Gas: {x: 720, y: 110}
    Purge: {x: 900, y: 110}
    Recycle: {x: 40, y: 140}
