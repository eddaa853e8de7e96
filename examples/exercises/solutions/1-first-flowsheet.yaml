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
materials:
  Oil: {buy: {price: 800, max: 100}}
  Methanol: {buy: {price: 400}}
  Crude: {}
  Biodiesel: {sell: {price: 1100}}
  Glycerol: {sell: {price: 200}}
processes:
  Reactor: {inputs: {Oil: 1, Methanol: 0.1}, outputs: {Crude: 1.1}, cost: {fixed: 4000}}
  Separator:
    inputs: {Crude: 1}
    outputs: {Biodiesel: 0.9, Glycerol: 0.1}
    cost: {fixed: 3000, per_flow: 20}
layout:
  items:
    Oil: {x: 0, y: 0}
    Methanol: {x: 0, y: 160}
    Reactor: {x: 170, y: 80, symbol: reactor}
    Crude: {x: 340, y: 80}
    Separator: {x: 510, y: 80, symbol: column}
    Biodiesel: {x: 680, y: 0}
    Glycerol: {x: 680, y: 160}
