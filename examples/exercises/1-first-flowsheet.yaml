format: 1
name: A first flowsheet
notes: Finish a biodiesel plant by drawing its separator and its by-product.
units: {amount: t, money: $}
exercise:
  task: |
    The reactor turns oil and methanol into a crude ester, which nobody will buy. Finish the plant.

    1. Add a material, Glycerol, that sells for 200 $/t.
    2. Add a process, Separator. From each 1 t of Crude it makes 0.9 t of Biodiesel and 0.1 t of Glycerol.
    3. The separator has a fixed cost of 3000 $, and costs 20 $ for each tonne of Crude that it treats.
  hints:
    - Drag a material and a process from the palette. Then drag from Crude to the process, and from the process to each product.
    - Select the separator to type its ratios and costs. With a ratio of 1 for Crude, its flow is the crude treated, so the 20 $/t is a cost per flow.
    - What a process makes must go somewhere. Until Glycerol can be sold, the best plan is to make nothing at all.
  draw: [materials.Glycerol, processes.Separator]
  seal:
    optimum: 17900.0
    given:
      materials.Oil: {buy: e6584c00c0ff2392}
      materials.Methanol: {buy: c35dc4f3a295e911}
      materials.Crude: {}
      materials.Biodiesel: {sell: 4d1fd7cb5c729da6}
      processes.Reactor: {inputs: 8780951583357ef6, outputs: 99e20841a855dbc6, cost: af36f3e2e92c1ade}
      time: {time: 74234e98afe7498f}
      goal: {goal: 58a3b285cba0a07a}
      qualities: {qualities: 4f53cda18c2baa0c}
      pipes: {pipes: 4f53cda18c2baa0c}
      equations: {}
      rules: {}
      pins: {}
    drawn:
      materials.Glycerol: {sell: c7d89b0a7f88fb52}
      processes.Separator:
        inputs: 510860dc47315b17
        outputs: f922fca36c3b31fb
        cost: f4e5ea0dcabaca0e
        flow: 76def2b9914324c3
    digest: 1eeba1ef8c8cc86c
materials:
  Oil: {buy: {price: 800, max: 100}}
  Methanol: {buy: {price: 400}}
  Crude: {}
  Biodiesel: {sell: {price: 1100}}
processes:
  Reactor: {inputs: {Oil: 1, Methanol: 0.1}, outputs: {Crude: 1.1}, cost: {fixed: 4000}}
layout:
  items:
    Oil: {x: 0, y: 0}
    Methanol: {x: 0, y: 160}
    Reactor: {x: 170, y: 80, symbol: reactor}
    Crude: {x: 340, y: 80}
    Biodiesel: {x: 680, y: 0}
