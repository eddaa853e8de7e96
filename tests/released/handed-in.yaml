format: 1
name: Nest a choice
notes: Add a second drying technology, with a choice of its own inside it.
units: {amount: t, money: $}
exercise:
  task: |
    A dairy dries concentrate on a drum, and scorches some of the powder. Let it consider a spray dryer too.

    1. Give the Dryer's technology a second option, spray. It makes 0.48 t of Powder from each tonne of Concentrate, and has a fixed cost of 9000 $.
    2. Inside spray, add a choice, heat, with two options.
    3. The option gas costs 60 $ for each tonne of Concentrate. The option heat_pump costs only 20 $ for each tonne, but has a fixed cost of 5000 $.

    Then solve. Which heat source wins, and below what throughput would the other?
  hints:
    - Select the Dryer to add an option to its choice. Select that option to give it an output, a cost and a choice of its own.
    - An option holds only what differs. The Dryer already takes Concentrate with a ratio of 1, so the heating costs are costs per flow.
    - Costs add up along the path taken, so the 9000 $ belongs on spray, once. The heat pump pays back when 40 $/t times the throughput passes 5000 $.
  draw: [processes.Dryer.choices.technology.options.spray]
  seal:
    optimum: 33200.0
    given:
      materials.Milk: {buy: 38f7378f92f86a78}
      materials.Concentrate: {}
      materials.Water: {sell: 44136fa355b3678a}
      materials.Powder: {sell: 66cbb2809aecb7a2}
      processes.Evaporator: {inputs: 90927b1fa9ca2234, outputs: 4fa118c446038ddb, cost: 9c0f106f7de59a28}
      processes.Dryer: {inputs: eefe4985fb3dff86}
      processes.Dryer.choices.technology: {}
      processes.Dryer.choices.technology.options.drum: {outputs: 2db896e3aaf254e8, cost: 4393d48ff2ea40eb}
      time: {time: 74234e98afe7498f}
      goal: {goal: 58a3b285cba0a07a}
      qualities: {qualities: 4f53cda18c2baa0c}
      pipes: {pipes: 4f53cda18c2baa0c}
      equations: {}
      rules: {}
      pins: {}
    drawn:
      processes.Dryer.choices.technology.options.spray: {outputs: fea19c55a26579e2, cost: 68a53642743fb1be}
      processes.Dryer.choices.technology.options.spray.choices.heat: {}
      processes.Dryer.choices.technology.options.spray.choices.heat.options.gas: {cost: 3ddcf4d692a8f200}
      processes.Dryer.choices.technology.options.spray.choices.heat.options.heat_pump:
        cost: d91ad49fbedab28f
    digest: 77baa2d75f87f1e7
materials:
  Milk: {buy: {price: 300, max: 800}}
  Concentrate: {}
  Water: {sell: {price: 0}}
  Powder: {sell: {price: 3200}}
processes:
  Evaporator:
    inputs: {Milk: 1}
    outputs: {Concentrate: 0.25, Water: 0.75}
    cost: {fixed: 8000, per_flow: 10}
  Dryer:
    inputs: {Concentrate: 1}
    choices:
      technology:
        options:
          drum: {outputs: {Powder: 0.46}, cost: {fixed: 4000, per_flow: 45}}
          spray:
            outputs: {Powder: 0.48}
            cost: {fixed: 9000}
            choices:
              heat:
                options:
                  gas: {cost: {per_flow: 60}}
                  heat_pump: {cost: {fixed: 5000, per_flow: 20}}
layout:
  items:
    Milk: {x: 0, y: 0}
    Evaporator: {x: 170, y: 0, symbol: exchanger}
    Concentrate: {x: 350, y: 0}
    Water: {x: 350, y: 150}
    Dryer: {x: 540, y: 0}
    Powder: {x: 730, y: 0}
