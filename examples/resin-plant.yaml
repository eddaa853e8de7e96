format: 2
name: Multiproduct resin plant
notes: How many reactors and blenders do three resins need, and which batch runs when? The numbers are ours.
units: {amount: t, time: h, money: €}
time: {horizon: 24, step: 1}
economics: {per_year: 300, rate: 0.08, life: 15}
materials:
  Oil: {buy: {price: 1100}}
  Anhydride: {buy: {price: 1200}}
  Glycol: {buy: {price: 900}}
  Monomer: {buy: {price: 1500}}
  Alkyd base: {}
  Polyester base: {}
  Alkyd: {sell: {price: 1500, total: {max: 40}}}
  Polyester: {sell: {price: 1450, total: {max: 36}}}
  Acrylic: {sell: {price: 1800, total: {max: 24}}}
equipment:
  Reactor: {count: {max: 3}, size: 12, cleaning: 1, cost: {capital: 9 M€}}
  Blender: {count: {max: 2}, size: 20, cost: {capital: 2 M€}}
processes:
  Cook alkyd:
    inputs: {Oil: 0.65, Anhydride: 0.4}
    outputs: {Alkyd base: 1}
    duration: 8
    equipment: Reactor
    cost: {per_run: 900}
  Cook polyester:
    inputs: {Anhydride: 0.6, Glycol: 0.5}
    outputs: {Polyester base: 1}
    duration: 6
    equipment: Reactor
    cost: {per_run: 900}
  Polymerise:
    inputs: {Monomer: 0.8}
    outputs: {Acrylic: 1}
    duration: 5
    equipment: Reactor
    cost: {per_run: 700}
  Thin alkyd:
    inputs: {Alkyd base: 0.6}
    outputs: {Alkyd: 1}
    duration: 3
    equipment: Blender
    cost: {per_run: 200, per_flow: 320}
  Thin polyester:
    inputs: {Polyester base: 0.65}
    outputs: {Polyester: 1}
    duration: 2
    equipment: Blender
    cost: {per_run: 200, per_flow: 400}
layout:
  items:
    Oil: {x: 0, y: 0}
    Anhydride: {x: 0, y: 100}
    Glycol: {x: 0, y: 200}
    Monomer: {x: 0, y: 340}
    Cook alkyd: {x: 200, y: 20, symbol: reactor}
    Cook polyester: {x: 200, y: 180, symbol: reactor}
    Polymerise: {x: 200, y: 340, symbol: reactor}
    Reactor: {x: 330, y: 470}
    Alkyd base: {x: 430, y: 20}
    Polyester base: {x: 430, y: 180}
    Thin alkyd: {x: 620, y: 20, symbol: mixer}
    Thin polyester: {x: 620, y: 180, symbol: mixer}
    Blender: {x: 740, y: 470}
    Alkyd: {x: 850, y: 20}
    Polyester: {x: 850, y: 180}
    Acrylic: {x: 850, y: 340}
