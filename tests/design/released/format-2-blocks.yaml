# Every key of blocks, sliders and the grid diagram.
format: 2
name: Blocks
time: {horizon: 4}
parameters: {price: 6}
blocks:
  Line:
    notes: Grinds, and finishes wet or dry.
    ports: [In, Out]
    parameters: {share: 0.5, most: 10}
    materials: {In: {}, Mid: {}, Done: {}, Out: {}}
    pipes:
      - {from: Done, to: Out}
    equipment:
      Vat: {size: most}
    processes:
      Mill: {inputs: {In: 1}, outputs: {Mid: share}, duration: 1, equipment: Vat}
      Wet: {inputs: {Mid: 1}, outputs: {Done: 1}, duration: 1, equipment: Vat, cost: {fixed: 8}}
      Dry: {inputs: {Mid: 1}, outputs: {Done: 0.8}, duration: 1, equipment: Vat, cost: {fixed: 1}}
    choices:
      finish: {options: {wet: {processes: [Wet]}, dry: {processes: [Dry]}}}
    variables:
      peak: {max: 100}
    equations: [Mill.flow <= peak]
    rules: [Wet => Mill]
    layout:
      items: {In: {x: 0, y: 0}, Mill: {x: 200, y: 0, symbol: reactor}}
  Pair:
    ports: [Feed, Goods]
    materials: {Feed: {}, Goods: {}}
    instances:
      A: {block: Line, ports: {In: Feed, Out: Goods}}
      B: {block: Line, ports: {In: Feed, Out: Goods}, parameters: {most: 40}}
  Sieve:
    ports: [In, Out]
    materials: {In: {}, Out: {}}
    processes:
      Shake: {inputs: {In: 1}, outputs: {Out: 0.3}, duration: 1, equipment: Screen}
materials:
  Ore: {buy: {price: 1}}
  Metal: {sell: {price: price}}
equipment:
  Screen: {size: 5}
instances:
  North: {block: Pair, ports: {Feed: Ore, Goods: Metal}, parameters: {A/share: 0.25}}
  Spare: {block: Sieve, ports: {In: Ore, Out: Metal}, option: extra.sieve, notes: Only with its option.}
choices:
  extra: {options: {sieve: {}, none: {}}}
variables:
  middle: {min: 20, max: 80}
rules: ['`North/A/Wet` => `North/B/Wet`']
sliders:
  price: {min: 2, max: 8, step: 3, label: Price of metal}
layout:
  items: {North: {x: 200, y: 0}}
  grid:
    streams:
      Ore: {start: 80, through: [middle], end: 20}
    stages: {Spare/Shake: 1}
