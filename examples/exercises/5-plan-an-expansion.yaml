format: 1
name: Plan an expansion
notes: Meet a growing market with small steps or one large plant, when later money counts for less.
units: {amount: t, time: year, money: k$}
time: {periods: 6, discount: 0.1}
exercise:
  task: |
    The market for hydrogen grows from 10 t to 60 t a year. A reformer can serve it from gas. Add a rival that can grow with the market.

    1. Add a process, Electrolyser, that makes Hydrogen, and takes 2 units of Power for each tonne of it.
    2. Give it an expansion: at most 20 t a year of new capacity at a time, for a fixed 5 k$ plus 3 k$ for each tonne.
    3. Money is discounted by 10% a year. Decide which of the two to build, and pin each one on or off.
  hints:
    - Give Hydrogen the ratio 1, so that flow and capacity are both in tonnes of hydrogen.
    - The reformer earns 4.5 k$ on a tonne and the electrolyser 4 k$, but every enlargement of the reformer costs a fixed 90 k$.
    - Pin one plant on and the other off, solve, and look at capacity by period. A high fixed cost forces one large step, paid for years before it is used.
  draw: [processes.Electrolyser]
  pin: [processes.Reformer, processes.Electrolyser]
  seal:
    optimum: 454.6201203
    given:
      materials.Gas: {buy: 281a58ceecf0a9cc}
      materials.Power: {buy: 25fd7d7bf791e552}
      materials.Hydrogen: {sell: 12223fc37d675a1b}
      processes.Reformer:
        inputs: 31c9a0cc25ef5505
        outputs: 9523e87f6ad2b313
        cost: 4b9bae173a7bb39c
        expansion: e5e690dadb587c3c
      time: {time: d5e5b85f8c91a198}
      goal: {goal: 58a3b285cba0a07a}
      qualities: {qualities: 4f53cda18c2baa0c}
      pipes: {pipes: 4f53cda18c2baa0c}
      equations: {}
      rules: {}
      pins: {}
    drawn:
      processes.Electrolyser:
        inputs: dfcab6f40390e5ce
        outputs: 9523e87f6ad2b313
        expansion: 6e23754889683a85
    digest: 09331d0220a147ed
materials:
  Gas: {buy: {price: 0.5}}
  Power: {buy: {price: 1}}
  Hydrogen:
    sell: {price: 6, max: [10, 20, 30, 40, 50, 60]}
processes:
  Reformer:
    inputs: {Gas: 3}
    outputs: {Hydrogen: 1}
    cost: {fixed: 40}
    expansion: {max: 60, fixed: 90, per_size: 2}
layout:
  items:
    Gas: {x: 0, y: 0}
    Power: {x: 0, y: 180}
    Reformer: {x: 220, y: 0, symbol: reactor}
    Hydrogen: {x: 440, y: 90}
