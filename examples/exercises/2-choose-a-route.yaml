format: 1
name: Choose a route
notes: Work out the best path through a nested choice, and pin it.
units: {amount: t, money: k$}
exercise:
  task: |
    Up to 50 t of feed can become product in one step, or in two steps with one of three separators. The separator matters only on the two-step route: its choice is nested in that option.

    Select each process to read its yield and costs, and work out the profit of all four plants. Then pin the best route and, if it needs one, the best separator.
  hints:
    - Every plant gains on each extra tonne, so each runs on all 50 t of feed. Profit is sales, less feed, less the costs of the processes installed.
    - The one-step plant sells 35 t for 70 k$, pays 30 k$ for feed and 12 k$ for its reactor, and so earns 28 k$.
    - With the cheapest separator, two steps lose to one. That does not rule out the route, and the highest yield need not win either.
  pin: [choices.route, choices.route.options.two_steps.choices.separator]
  seal:
    optimum: 33.8
    given:
      materials.Feed: {buy: bb937f08a2abe294}
      materials.Crude: {}
      materials.Product: {sell: e0af91a553463790}
      processes.`Direct reactor`:
        inputs: dc71e89bdc5a9094
        outputs: fd60e3003dc0480c
        cost: bc870958fab280c9
      processes.`Selective reactor`:
        inputs: dc71e89bdc5a9094
        outputs: 4a45a8b35492ab8b
        cost: 0032627396c91e1a
      processes.Flash: {inputs: 386e5d829fd929eb, outputs: 6d9de8127c41b83e, cost: c7c0ffe964f2e605}
      processes.Column: {inputs: 386e5d829fd929eb, outputs: 6228c8fcc1e7728f, cost: 2930f63b93c78998}
      processes.Membrane: {inputs: 386e5d829fd929eb, outputs: 8ac38455e68e3b50, cost: 113f0cf764ea3813}
      choices.route: {}
      choices.route.options.one_step: {processes: d4c32730967583ee}
      choices.route.options.two_steps: {processes: b1cfd76e67e7b338}
      choices.route.options.two_steps.choices.separator: {}
      choices.route.options.two_steps.choices.separator.options.flash: {processes: 9cfa2984f07fcccc}
      choices.route.options.two_steps.choices.separator.options.column: {processes: 702506166294c031}
      choices.route.options.two_steps.choices.separator.options.membrane: {processes: a64e390db454690e}
      time: {time: 74234e98afe7498f}
      goal: {goal: 58a3b285cba0a07a}
      qualities: {qualities: 4f53cda18c2baa0c}
      pipes: {pipes: 4f53cda18c2baa0c}
      equations: {}
      rules: {}
      pins: {}
    drawn: {}
    digest: ac44c4d5869a17cc
materials:
  Feed: {buy: {price: 0.6, max: 50}}
  Crude: {}
  Product: {sell: {price: 2}}
processes:
  Direct reactor: {inputs: {Feed: 1}, outputs: {Product: 0.7}, cost: {fixed: 12}}
  Selective reactor: {inputs: {Feed: 1}, outputs: {Crude: 0.96}, cost: {fixed: 16}}
  Flash: {inputs: {Crude: 1}, outputs: {Product: 0.78}, cost: {fixed: 3}}
  Column: {inputs: {Crude: 1}, outputs: {Product: 0.95}, cost: {fixed: 9, per_flow: 0.05}}
  Membrane: {inputs: {Crude: 1}, outputs: {Product: 0.99}, cost: {fixed: 8, per_flow: 0.2}}
choices:
  route:
    options:
      one_step: {processes: [Direct reactor]}
      two_steps:
        processes: [Selective reactor]
        choices:
          separator:
            options:
              flash: {processes: [Flash]}
              column: {processes: [Column]}
              membrane: {processes: [Membrane]}
layout:
  items:
    Feed: {x: 0, y: 160}
    Direct reactor: {x: 220, y: 40, symbol: reactor}
    Selective reactor: {x: 220, y: 295, symbol: reactor}
    Crude: {x: 390, y: 295}
    Flash: {x: 560, y: 190, symbol: splitter}
    Column: {x: 560, y: 295, symbol: column}
    Membrane: {x: 560, y: 400}
    Product: {x: 820, y: 40}
