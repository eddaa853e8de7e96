format: 2
name: Methanol synthesis
notes: >-
  Which feed, which reactor, and one or two stages in each compressor, with every temperature and pressure left to the
  solver. Temperatures are in 100 K and pressures in MPa. Data from Turkay and Grossmann (1996).
units: {amount: kmol, time: s, money: k$}
parameters: {g: 0.23077, kw: 0.72 / (7.5 * g), kq: 0.00306 * 35, power: 175.255, cooling: 700, heating: 8000}
components:
  H2: {formula: H2}
  CO: {formula: CO}
  MeOH: {formula: CH3OH}
  CH4: {formula: CH4}
materials:
  Cheap gas: {buy: {price: 795.6, composition: {H2: 0.6, CO: 0.25, CH4: 0.15}}}
  Pure gas: {buy: {price: 1009.8, composition: {H2: 0.65, CO: 0.3, CH4: 0.05}}}
  Syngas: {}
  Charge: {}
  Effluent: {}
  Cooled: {}
  Liquid: {}
  Vapour: {}
  Bleed: {}
  Return: {}
  Recycle: {}
  Methanol: {sell: {price: 7650, min: 0.1, max: 1, composition: {MeOH: {min: 0.9}}}}
  Purge: {sell: {price: 642.6}}
processes:
  Compressor:
    required: true
    outputs: {Syngas: {}}
    flow: {min: 0.5, max: 5}
    variables: {T: {min: 3, max: 9}, rise: {max: 1.74}, work: {max: 50}}
    equations: [work = kw * (rise - 1) * 3 * flow]
    choices:
      feed:
        options:
          cheap: {inputs: {Cheap gas: {}}}
          pure: {inputs: {Pure gas: {}}}
      stages:
        options:
          one:
            cost: {formula: power * work}
            equations:
              - T = rise * 3
              - Reactor.P ^ g = rise
          two:
            variables: {second_rise: {max: 1.74}, T_between: {min: 3, max: 9}, cooled: {max: 50}}
            cost: {fixed: 50, formula: 2 * power * work + cooling * cooled}
            equations:
              - cooled = kq * flow * (rise * 3 - T_between)
              - T = second_rise * T_between
              - work = kw * (second_rise - 1) * T_between * flow
              - Reactor.P ^ g = second_rise * rise
  Preheater:
    required: true
    inputs: {Syngas: {}, Recycle: {}}
    outputs: {Charge: {}}
    flow: {max: 20}
    variables: {T_mixed: {min: 3, max: 9}, T: {min: 4.23, max: 8.73}, cooled: {max: 50}, heated: {max: 50}}
    cost: {formula: cooling * cooled + heating * heated}
    equations:
      - T_mixed * flow = Compressor.T * in.Syngas + Recompressor.T * in.Recycle
      - heated - cooled = kq * flow * (T - T_mixed)
  Reactor:
    required: true
    inputs: {Charge: {}}
    outputs: {Effluent: {}}
    flow: {max: 20}
    reactions:
      synthesis: {equation: CO + 2 H2 -> MeOH, of: H2, conversion: {max: 0.42}}
    variables: {T: {min: 5.23, max: 8.73}, P: {min: 2.5, max: 15}, x: {max: 0.42}, x_eq: {max: 0.42}}
    equations:
      - 2 * extent.synthesis = x * in.Charge.H2
      - 35 * (out.Effluent * T - flow * Preheater.T) = 0.3 * extent.synthesis
      - x_eq = 0.415 * (1 - 26.25 * exp(-18 / T) / P ^ 2)
      - out.Effluent.CO >= 0.01
    choices:
      type:
        options:
          cheap:
            cost: {fixed: 600}
            equations: [x * flow = x_eq * (1 - exp(-5)) * (flow - in.Charge.CH4)]
          costly:
            cost: {fixed: 1250}
            equations: [x * flow = x_eq * (1 - exp(-10)) * (flow - in.Charge.CH4)]
  Letdown:
    required: true
    inputs: {Effluent: {}}
    outputs: {Cooled: {}}
    flow: {max: 20}
    variables: {T: {min: 3, max: 9}, cooled: {max: 50}}
    cost: {formula: cooling * cooled}
    equations:
      - T * (0.9 * Reactor.P) ^ g = Reactor.T * Flash.P ^ g
      - Flash.P <= 0.9 * Reactor.P
      - cooled = kq * flow * (T - Flash.T)
  Flash:
    notes: Each component has a vapour pressure p, by Antoine's equation, and a share e that leaves as vapour.
    required: true
    inputs: {Cooled: {}}
    outputs: {Vapour: {split: free}, Liquid: {}}
    flow: {max: 20}
    variables:
      T: {min: 3, max: 5}
      P: {min: 0.25, max: 15}
      p_H2: {min: 0.001, max: 80}
      p_CO: {min: 0.001, max: 80}
      p_MeOH: {min: 0.001, max: 80}
      p_CH4: {min: 0.001, max: 80}
      e_H2: {min: 0.01, max: 0.9999}
      e_CO: {min: 0.01, max: 0.9999}
      e_MeOH: {min: 0.01, max: 0.9999}
      e_CH4: {min: 0.01, max: 0.9999}
    equations:
      - out.Vapour.H2 = e_H2 * in.Cooled.H2
      - out.Vapour.CO = e_CO * in.Cooled.CO
      - out.Vapour.MeOH = e_MeOH * in.Cooled.MeOH
      - out.Vapour.CH4 = e_CH4 * in.Cooled.CH4
      - (13.6333 - ln(7500.6168 * p_H2)) * (100 * T - 3.19) = 164.9
      - (14.3686 - ln(7500.6168 * p_CO)) * (100 * T + 13.15) = 530.22
      - (18.5875 - ln(7500.6168 * p_MeOH)) * (100 * T + 34.29) = 3626.55
      - (15.2243 - ln(7500.6168 * p_CH4)) * (100 * T + 7.16) = 897.84
      - e_H2 * (e_CO * p_H2 + (1 - e_CO) * p_CO) = p_H2 * e_CO
      - e_H2 * (e_MeOH * p_H2 + (1 - e_MeOH) * p_MeOH) = p_H2 * e_MeOH
      - e_H2 * (e_CH4 * p_H2 + (1 - e_CH4) * p_CH4) = p_H2 * e_CH4
      - P * out.Liquid = p_H2 * out.Liquid.H2 + p_CO * out.Liquid.CO + p_MeOH * out.Liquid.MeOH + p_CH4 * out.Liquid.CH4
  Product heater:
    required: true
    inputs: {Liquid: {}}
    outputs: {Methanol: {}}
    variables: {heated: {max: 50}}
    cost: {formula: heating * heated}
    equations: [heated = kq * flow * (4 - Flash.T)]
  Splitter:
    required: true
    inputs: {Vapour: {}}
    outputs: {Bleed: {split: {min: 0.01, max: 0.99}}, Return: {}}
  Purge heater:
    required: true
    inputs: {Bleed: {}}
    outputs: {Purge: {}}
    variables: {heated: {max: 50}}
    cost: {formula: heating * heated}
    equations: [heated = kq * flow * (4 - Flash.T)]
  Recompressor:
    required: true
    inputs: {Return: {}}
    outputs: {Recycle: {}}
    variables: {T: {min: 3, max: 9}, rise: {max: 1.74}, work: {max: 50}}
    equations: [work = kw * (rise - 1) * Flash.T * flow]
    choices:
      stages:
        options:
          one:
            cost: {formula: power * work}
            equations:
              - T = rise * Flash.T
              - Reactor.P ^ g = rise * Flash.P ^ g
          two:
            variables: {second_rise: {max: 1.74}, T_between: {min: 3, max: 9}, cooled: {max: 50}}
            cost: {fixed: 50, formula: 2 * power * work + cooling * cooled}
            equations:
              - cooled = kq * flow * (rise * Flash.T - T_between)
              - T = second_rise * T_between
              - work = kw * (second_rise - 1) * T_between * flow
              - Reactor.P ^ g = second_rise * rise * Flash.P ^ g
layout:
  items:
    Cheap gas: {x: 0, y: -60}
    Pure gas: {x: 0, y: 60}
    Compressor: {x: 190, y: 0}
    Syngas: {x: 375, y: 0}
    Preheater: {x: 530, y: 0, symbol: exchanger}
    Charge: {x: 690, y: 0}
    Reactor: {x: 880, y: 0, symbol: reactor}
    Effluent: {x: 880, y: 150}
    Letdown: {x: 880, y: 290, symbol: exchanger}
    Cooled: {x: 880, y: 420}
    Flash: {x: 700, y: 420, symbol: column}
    Vapour: {x: 545, y: 340}
    Splitter: {x: 385, y: 340, symbol: splitter}
    Return: {x: 20, y: 280}
    Recompressor: {x: 190, y: 170}
    Recycle: {x: 385, y: 170}
    Bleed: {x: 290, y: 450}
    Purge heater: {x: 150, y: 450, symbol: exchanger}
    Purge: {x: 0, y: 450}
    Liquid: {x: 545, y: 560}
    Product heater: {x: 720, y: 560, symbol: exchanger}
    Methanol: {x: 890, y: 560}
