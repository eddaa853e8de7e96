format: 2
units: {amount: kmol, time: h, money: $}
economics: {per_year: 8000, rate: 0.08, life: 20}
components: {A: {}, B: {}, Inert: {}}
blocks:
  Reactor loop:
    notes: A reactor whose unreacted feed goes round again. The solver picks the purge, which lets the inert out.
    ports: [Feed, Product, Purge]
    parameters: {conversion: 0.3, recovery: 0.98, most flow: 1000, cost of circulation: 0.1}
    materials: {Feed: {}, Effluent: {}, Gas: {}, Recycle: {}, Product: {}, Purge: {}}
    processes:
      Reactor:
        inputs: {Feed: {}, Recycle: {}}
        outputs: {Effluent: {}}
        flow: {max: '`most flow`'}
        reactions:
          main: {equation: A -> B, conversion: conversion}
        cost: {per_flow: '`cost of circulation`'}
      Separator:
        inputs: {Effluent: {}}
        outputs: {Product: {split: {B: recovery, Inert: 0}}, Gas: {}}
      Splitter:
        inputs: {Gas: {}}
        outputs: {Purge: {split: {min: 0, max: 1}}, Recycle: {}}
    layout:
      items:
        Feed: {x: 0, y: 0}
        Reactor: {x: 180, y: 0, symbol: reactor}
        Effluent: {x: 350, y: 0}
        Separator: {x: 520, y: 0, symbol: column}
        Product: {x: 720, y: -40}
        Gas: {x: 680, y: 110}
        Splitter: {x: 840, y: 110, symbol: splitter}
        Purge: {x: 1020, y: 60}
        Recycle: {x: 1020, y: 200}
instances:
  Reactor loop 1: {block: Reactor loop}
