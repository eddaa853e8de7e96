format: 1
name: Steady
goal: {minimize: cost + penalty}
qualities: [salt]
variables:
  penalty: {max: 10}
  trains: {min: 1, max: 3, integer: true}
materials:
  Well: {buy: {price: 1, max: 20, quality: {salt: 50}}}
  Clean: {sell: {min: 10, quality_max: {salt: 20}}}
processes:
  Filter:
    inputs: {Well: 1}
    outputs: {Clean: 1}
    removal: {salt: 0.7}
    flow: {max: 20}
    cost: {fixed: 2, formula: 0.01 * flow ^ 2}
  Membrane:
    inputs: {Well: {max: 20}}
    outputs: {Clean: {}}
    removal: {salt: 0.9}
    equations: [out.Clean = 0.9 * in.Well]
  Pump: {required: true, inputs: {Well: 1}, flow: 1}
choices:
  route:
    options:
      simple: {processes: [Filter], cost: {fixed: 1}}
      fine:
        processes: [Membrane]
        equations: [Membrane.in.Well <= 8 * trains]
        choices:
          spare:
            options:
              NO: {equations: [penalty >= 2]}
              on: {cost: {fixed: 1}}
equations:
  - |
    if Well.bought >= 12 then
      penalty >= 1
    end
rules:
  - atmost(1, Filter, route.fine.spare.on)
layout:
  frames: {route.fine.spare.NO: {x: 10, y: 10}}
  folded: [route.fine]
