format: 2
name: Ethylene oxide with recycle
notes: A low conversion and a large recycle. Data from Murphy, Introduction to Chemical Processes, Example 3.19.
units: {amount: kmol, time: h}
goal: {maximize: Product.sold.Oxide}
parameters: {conversion: 0.06}
components:
  Ethylene: {formula: C2H4}
  Oxygen: {formula: O2}
  Oxide: {formula: C2H4O}
materials:
  Feed: {buy: {min: 280.5, max: 280.5, composition: {Ethylene: 196, Oxygen: 84.5}}}
  Effluent: {}
  Recycle: {}
  Product: {sell: {}}
processes:
  Reactor:
    inputs: {Feed: {}, Recycle: {}}
    reactions:
      oxidation: {equation: 2 Ethylene + Oxygen -> 2 Oxide, conversion: conversion}
    outputs: {Effluent: {}}
  Separator:
    inputs: {Effluent: {}}
    outputs:
      Recycle: {split: {Ethylene: 0.98, Oxygen: 0.995, Oxide: 0.03}}
      Product: {}
layout:
  items:
    Feed: {x: 0, y: 0}
    Reactor: {x: 190, y: 0, symbol: reactor}
    Effluent: {x: 380, y: 0}
    Separator: {x: 570, y: 0, symbol: column}
    Product: {x: 760, y: 0}
    Recycle: {x: 380, y: -140}
