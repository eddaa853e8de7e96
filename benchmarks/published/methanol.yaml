# Data: Turkay and Grossmann (1996), as in gdplib.
format: 1
name: Methanol synthesis (Turkay and Grossmann)
parameters: {g: 0.23077, kw: 0.72 / (7.5 * g), kq: 0.00306 * 35}
materials:
  Feed 1: {buy: {price: 795.6}}
  Feed 2: {buy: {price: 1009.8}}
  Product: {sell: {price: 7650, min: 0.1, max: 1}}
  Purge: {sell: {price: 642.6}}
  f_H2: {}
  f_CO: {}
  f_MeOH: {}
  f_CH4: {}
  hp_H2: {}
  hp_CO: {}
  hp_MeOH: {}
  hp_CH4: {}
  mix_H2: {}
  mix_CO: {}
  mix_MeOH: {}
  mix_CH4: {}
  rin_H2: {}
  rin_CO: {}
  rin_MeOH: {}
  rin_CH4: {}
  rout_H2: {}
  rout_CO: {}
  rout_MeOH: {}
  rout_CH4: {}
  fin_H2: {}
  fin_CO: {}
  fin_MeOH: {}
  fin_CH4: {}
  vap_H2: {}
  vap_CO: {}
  vap_MeOH: {}
  vap_CH4: {}
  liq_H2: {}
  liq_CO: {}
  liq_MeOH: {}
  liq_CH4: {}
  pg_H2: {}
  pg_CO: {}
  pg_MeOH: {}
  pg_CH4: {}
  rec_H2: {}
  rec_CO: {}
  rec_MeOH: {}
  rec_CH4: {}
  rhp_H2: {}
  rhp_CO: {}
  rhp_MeOH: {}
  rhp_CH4: {}
variables:
  T_hp: {min: 3, max: 9}
  T_mix: {min: 3, max: 9}
  T_cool: {min: 3, max: 9}
  T_rhp: {min: 3, max: 9}
  T_valve: {min: 3, max: 9}
  T_c1: {min: 3, max: 9}
  T_k1: {min: 3, max: 9}
  T_c2: {min: 3, max: 9}
  T_k2: {min: 3, max: 9}
  T_rin: {min: 4.23, max: 8.73}
  T_rout: {min: 5.23, max: 8.73}
  T_fl: {min: 3, max: 5}
  P_r: {min: 2.5, max: 15}
  P_fl: {min: 0.25, max: 15}
  P_1: {min: 0.1, max: 15}
  P_2: {min: 0.1, max: 15}
  x: {min: 0, max: 0.42}
  xe: {min: 0, max: 0.42}
  r: {min: 0, max: 5}
  split: {min: 0.01, max: 0.99}
  a1: {min: 0, max: 1.74}
  a2: {min: 0, max: 1.74}
  b1: {min: 0, max: 1.74}
  b2: {min: 0, max: 1.74}
  Wa: {min: 0, max: 50}
  Wb: {min: 0, max: 50}
  Qa: {min: 0, max: 50}
  Qb: {min: 0, max: 50}
  Q7: {min: 0, max: 50}
  Q8: {min: 0, max: 50}
  Q12: {min: 0, max: 50}
  Q14: {min: 0, max: 50}
  Q15: {min: 0, max: 50}
  pv_H2: {min: 0.001, max: 80}
  e_H2: {min: 0.01, max: 0.9999}
  pv_CO: {min: 0.001, max: 80}
  e_CO: {min: 0.01, max: 0.9999}
  pv_MeOH: {min: 0.001, max: 80}
  e_MeOH: {min: 0.01, max: 0.9999}
  pv_CH4: {min: 0.001, max: 80}
  e_CH4: {min: 0.01, max: 0.9999}
processes:
  Feed:
    required: true
    flow: {min: 0.5, max: 5}
    choices:
      source:
        options:
          cheap: {inputs: {Feed 1: 1}, outputs: {f_H2: 0.6, f_CO: 0.25, f_CH4: 0.15}}
          pure: {inputs: {Feed 2: 1}, outputs: {f_H2: 0.65, f_CO: 0.3, f_CH4: 0.05}}
  FeedCompressor:
    required: true
    inputs: {f_H2: {max: 20}, f_CO: {max: 20}, f_MeOH: {max: 20}, f_CH4: {max: 20}}
    outputs: {hp_H2: {max: 20}, hp_CO: {max: 20}, hp_MeOH: {max: 20}, hp_CH4: {max: 20}}
    flow: {max: 20}
    equations:
      - out.hp_H2 = in.f_H2
      - out.hp_CO = in.f_CO
      - out.hp_MeOH = in.f_MeOH
      - out.hp_CH4 = in.f_CH4
    choices:
      stages:
        options:
          one:
            cost: {formula: 175.255 * Wa}
            equations:
              - T_hp = a1 * 3
              - Wa = kw * (a1 - 1) * 3 * flow
              - P_r ^ g = a1 * 1 ^ g
          two:
            cost: {fixed: 50, formula: 2 * 175.255 * Wa + 700 * Qa}
            equations:
              - T_c1 = a1 * 3
              - Wa = kw * (a1 - 1) * 3 * flow
              - P_1 ^ g = a1 * 1 ^ g
              - Qa = kq * flow * (T_c1 - T_k1)
              - T_hp = a2 * T_k1
              - Wa = kw * (a2 - 1) * T_k1 * flow
              - P_r ^ g = a2 * P_1 ^ g
  Mixer:
    required: true
    inputs: {hp_H2: {max: 20}, hp_CO: {max: 20}, hp_MeOH: {max: 20}, hp_CH4: {max: 20}, rhp_H2: {max: 20}, rhp_CO: {max: 20}, rhp_MeOH: {max: 20}, rhp_CH4: {max: 20}}
    outputs: {mix_H2: {max: 20}, mix_CO: {max: 20}, mix_MeOH: {max: 20}, mix_CH4: {max: 20}}
    flow: {max: 20}
    equations:
      - out.mix_H2 = in.hp_H2 + in.rhp_H2
      - out.mix_CO = in.hp_CO + in.rhp_CO
      - out.mix_MeOH = in.hp_MeOH + in.rhp_MeOH
      - out.mix_CH4 = in.hp_CH4 + in.rhp_CH4
      - T_mix * flow = T_hp * (in.hp_H2 + in.hp_CO + in.hp_MeOH + in.hp_CH4) + T_rhp * (in.rhp_H2 + in.rhp_CO + in.rhp_MeOH + in.rhp_CH4)
  Preheat:
    required: true
    inputs: {mix_H2: {max: 20}, mix_CO: {max: 20}, mix_MeOH: {max: 20}, mix_CH4: {max: 20}}
    outputs: {rin_H2: {max: 20}, rin_CO: {max: 20}, rin_MeOH: {max: 20}, rin_CH4: {max: 20}}
    flow: {max: 20}
    cost: {formula: 700 * Q7 + 8000 * Q8}
    equations:
      - out.rin_H2 = in.mix_H2
      - out.rin_CO = in.mix_CO
      - out.rin_MeOH = in.mix_MeOH
      - out.rin_CH4 = in.mix_CH4
      - Q7 = kq * flow * (T_mix - T_cool)
      - Q8 = kq * flow * (T_rin - T_cool)
  Reactor:
    required: true
    inputs: {rin_H2: {max: 20}, rin_CO: {max: 20}, rin_MeOH: {max: 20}, rin_CH4: {max: 20}}
    outputs: {rout_H2: {min: 0.01, max: 20}, rout_CO: {min: 0.01, max: 20}, rout_MeOH: {min: 0.01, max: 20}, rout_CH4: {min: 0.01, max: 20}}
    flow: {max: 20}
    equations:
      - r = x * in.rin_H2
      - out.rout_H2 = in.rin_H2 - r
      - out.rout_CO = in.rin_CO - r / 2
      - out.rout_MeOH = in.rin_MeOH + r / 2
      - out.rout_CH4 = in.rin_CH4
      - 35 * (flow * T_rin - (out.rout_H2 + out.rout_CO + out.rout_MeOH + out.rout_CH4) * T_rout) = -0.15 * r
      - xe = 0.415 * (1 - 26.25 * exp(-18 / T_rout) / P_r ^ 2)
    choices:
      type:
        options:
          cheap: {cost: {fixed: 600}, equations: [x * flow = xe * (1 - exp(-5)) * (in.rin_H2 + in.rin_CO + in.rin_MeOH)]}
          costly: {cost: {fixed: 1250}, equations: [x * flow = xe * (1 - exp(-10)) * (in.rin_H2 + in.rin_CO + in.rin_MeOH)]}
  Letdown:
    required: true
    inputs: {rout_H2: {max: 20}, rout_CO: {max: 20}, rout_MeOH: {max: 20}, rout_CH4: {max: 20}}
    outputs: {fin_H2: {max: 20}, fin_CO: {max: 20}, fin_MeOH: {max: 20}, fin_CH4: {max: 20}}
    flow: {max: 20}
    cost: {formula: 700 * Q12}
    equations:
      - out.fin_H2 = in.rout_H2
      - out.fin_CO = in.rout_CO
      - out.fin_MeOH = in.rout_MeOH
      - out.fin_CH4 = in.rout_CH4
      - T_valve * (0.9 * P_r) ^ g = T_rout * P_fl ^ g
      - P_fl <= 0.9 * P_r
      - Q12 = kq * flow * (T_valve - T_fl)
  Flash:
    required: true
    inputs: {fin_H2: {max: 20}, fin_CO: {max: 20}, fin_MeOH: {max: 20}, fin_CH4: {max: 20}}
    outputs: {vap_H2: {max: 20}, vap_CO: {max: 20}, vap_MeOH: {max: 20}, vap_CH4: {max: 20}, liq_H2: {max: 20}, liq_CO: {max: 20}, liq_MeOH: {max: 20}, liq_CH4: {max: 20}}
    flow: {max: 20}
    equations:
      - in.fin_H2 = out.vap_H2 + out.liq_H2
      - in.fin_CO = out.vap_CO + out.liq_CO
      - in.fin_MeOH = out.vap_MeOH + out.liq_MeOH
      - in.fin_CH4 = out.vap_CH4 + out.liq_CH4
      - out.vap_H2 = e_H2 * in.fin_H2
      - out.vap_CO = e_CO * in.fin_CO
      - out.vap_MeOH = e_MeOH * in.fin_MeOH
      - out.vap_CH4 = e_CH4 * in.fin_CH4
      - (13.6333 - ln(7500.6168 * pv_H2)) * (100 * T_fl - (3.19)) = 164.9
      - (14.3686 - ln(7500.6168 * pv_CO)) * (100 * T_fl - (-13.15)) = 530.22
      - (18.5875 - ln(7500.6168 * pv_MeOH)) * (100 * T_fl - (-34.29)) = 3626.55
      - (15.2243 - ln(7500.6168 * pv_CH4)) * (100 * T_fl - (-7.16)) = 897.84
      - e_H2 * (e_CO * pv_H2 + (1 - e_CO) * pv_CO) = pv_H2 * e_CO
      - e_H2 * (e_MeOH * pv_H2 + (1 - e_MeOH) * pv_MeOH) = pv_H2 * e_MeOH
      - e_H2 * (e_CH4 * pv_H2 + (1 - e_CH4) * pv_CH4) = pv_H2 * e_CH4
      - P_fl * (out.liq_H2 + out.liq_CO + out.liq_MeOH + out.liq_CH4) = pv_H2 * out.liq_H2 + pv_CO * out.liq_CO + pv_MeOH * out.liq_MeOH + pv_CH4 * out.liq_CH4
  ProductHeater:
    required: true
    inputs: {liq_H2: {max: 20}, liq_CO: {max: 20}, liq_MeOH: {max: 20}, liq_CH4: {max: 20}}
    outputs: {Product: {}}
    flow: {max: 20}
    cost: {formula: 8000 * Q14}
    equations:
      - out.Product = flow
      - in.liq_MeOH >= 0.9 * flow
      - Q14 = kq * flow * (4 - T_fl)
  Splitter:
    required: true
    inputs: {vap_H2: {max: 20}, vap_CO: {max: 20}, vap_MeOH: {max: 20}, vap_CH4: {max: 20}}
    outputs: {rec_H2: {max: 20}, rec_CO: {max: 20}, rec_MeOH: {max: 20}, rec_CH4: {max: 20}, pg_H2: {max: 20}, pg_CO: {max: 20}, pg_MeOH: {max: 20}, pg_CH4: {max: 20}}
    flow: {max: 20}
    equations:
      - out.rec_H2 = split * in.vap_H2
      - out.rec_CO = split * in.vap_CO
      - out.rec_MeOH = split * in.vap_MeOH
      - out.rec_CH4 = split * in.vap_CH4
      - in.vap_H2 = out.rec_H2 + out.pg_H2
      - in.vap_CO = out.rec_CO + out.pg_CO
      - in.vap_MeOH = out.rec_MeOH + out.pg_MeOH
      - in.vap_CH4 = out.rec_CH4 + out.pg_CH4
  PurgeHeater:
    required: true
    inputs: {pg_H2: {max: 20}, pg_CO: {max: 20}, pg_MeOH: {max: 20}, pg_CH4: {max: 20}}
    outputs: {Purge: {}}
    flow: {max: 20}
    cost: {formula: 8000 * Q15}
    equations:
      - out.Purge = flow
      - Q15 = kq * flow * (4 - T_fl)
  RecycleCompressor:
    required: true
    inputs: {rec_H2: {max: 20}, rec_CO: {max: 20}, rec_MeOH: {max: 20}, rec_CH4: {max: 20}}
    outputs: {rhp_H2: {max: 20}, rhp_CO: {max: 20}, rhp_MeOH: {max: 20}, rhp_CH4: {max: 20}}
    flow: {max: 20}
    equations:
      - out.rhp_H2 = in.rec_H2
      - out.rhp_CO = in.rec_CO
      - out.rhp_MeOH = in.rec_MeOH
      - out.rhp_CH4 = in.rec_CH4
    choices:
      stages:
        options:
          one:
            cost: {formula: 175.255 * Wb}
            equations:
              - T_rhp = b1 * T_fl
              - Wb = kw * (b1 - 1) * T_fl * flow
              - P_r ^ g = b1 * P_fl ^ g
          two:
            cost: {fixed: 50, formula: 2 * 175.255 * Wb + 700 * Qb}
            equations:
              - T_c2 = b1 * T_fl
              - Wb = kw * (b1 - 1) * T_fl * flow
              - P_2 ^ g = b1 * P_fl ^ g
              - Qb = kq * flow * (T_c2 - T_k2)
              - T_rhp = b2 * T_k2
              - Wb = kw * (b2 - 1) * T_k2 * flow
              - P_r ^ g = b2 * P_2 ^ g
