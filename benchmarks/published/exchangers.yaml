# Data: Yee and Grossmann (1990), as in gdplib.
format: 1
name: Yee-Grossmann two-stage heat exchanger network
goal: cost
parameters: {k: 14.91530399, b: 0.03059254}
materials:
  Steam: {buy: {price: 80}}
  Water: {sell: {price: -20}}
  H1: {buy: {min: 3300, max: 3300}}
  H2: {buy: {min: 1800, max: 1800}}
  C1: {sell: {min: 2300, max: 2300}}
  C2: {sell: {min: 2400, max: 2400}}
variables:
  TH1_1: {min: 333, max: 443}
  TH1_2: {min: 333, max: 443}
  TH2_1: {min: 303, max: 423}
  TH2_2: {min: 303, max: 423}
  TC1_0: {min: 293, max: 408}
  TC1_1: {min: 293, max: 408}
  TC2_0: {min: 353, max: 413}
  TC2_1: {min: 353, max: 413}
  A_H1C1s1: {max: 500}
  d1_H1C1s1: {min: 0.1, max: 160}
  d2_H1C1s1: {min: 0.1, max: 160}
  A_H1C1s2: {max: 500}
  d1_H1C1s2: {min: 0.1, max: 160}
  d2_H1C1s2: {min: 0.1, max: 160}
  A_H1C2s1: {max: 500}
  d1_H1C2s1: {min: 0.1, max: 160}
  d2_H1C2s1: {min: 0.1, max: 160}
  A_H1C2s2: {max: 500}
  d1_H1C2s2: {min: 0.1, max: 160}
  d2_H1C2s2: {min: 0.1, max: 160}
  A_CoolH1: {max: 500}
  d1_CoolH1: {min: 0.1, max: 160}
  d2_CoolH1: {min: 0.1, max: 160}
  A_H2C1s1: {max: 500}
  d1_H2C1s1: {min: 0.1, max: 160}
  d2_H2C1s1: {min: 0.1, max: 160}
  A_H2C1s2: {max: 500}
  d1_H2C1s2: {min: 0.1, max: 160}
  d2_H2C1s2: {min: 0.1, max: 160}
  A_H2C2s1: {max: 500}
  d1_H2C2s1: {min: 0.1, max: 160}
  d2_H2C2s1: {min: 0.1, max: 160}
  A_H2C2s2: {max: 500}
  d1_H2C2s2: {min: 0.1, max: 160}
  d2_H2C2s2: {min: 0.1, max: 160}
  A_CoolH2: {max: 500}
  d1_CoolH2: {min: 0.1, max: 160}
  d2_CoolH2: {min: 0.1, max: 160}
  A_HeatC1: {max: 500}
  d1_HeatC1: {min: 0.1, max: 160}
  d2_HeatC1: {min: 0.1, max: 160}
  A_HeatC2: {max: 500}
  d1_HeatC2: {min: 0.1, max: 160}
  d2_HeatC2: {min: 0.1, max: 160}
processes:
  H1C1s1:
    inputs: {H1: 1}
    outputs: {C1: 1}
    cost: {fixed: 2000, formula: 1000 * k * ln(b * A_H1C1s1 + 1)}
    equations:
      - d1_H1C1s1 <= 443 - TC1_0
      - d2_H1C1s1 <= TH1_1 - TC1_1
      - flow <= 0.8 * A_H1C1s1 * (d1_H1C1s1 * d2_H1C1s1 * (d1_H1C1s1 + d2_H1C1s1) / 2) ^ (1/3)
  H1C1s2:
    inputs: {H1: 1}
    outputs: {C1: 1}
    cost: {fixed: 2000, formula: 1000 * k * ln(b * A_H1C1s2 + 1)}
    equations:
      - d1_H1C1s2 <= TH1_1 - TC1_1
      - d2_H1C1s2 <= TH1_2 - 293
      - flow <= 0.8 * A_H1C1s2 * (d1_H1C1s2 * d2_H1C1s2 * (d1_H1C1s2 + d2_H1C1s2) / 2) ^ (1/3)
  H1C2s1:
    inputs: {H1: 1}
    outputs: {C2: 1}
    cost: {fixed: 2000, formula: 1000 * k * ln(b * A_H1C2s1 + 1)}
    equations:
      - d1_H1C2s1 <= 443 - TC2_0
      - d2_H1C2s1 <= TH1_1 - TC2_1
      - flow <= 0.8 * A_H1C2s1 * (d1_H1C2s1 * d2_H1C2s1 * (d1_H1C2s1 + d2_H1C2s1) / 2) ^ (1/3)
  H1C2s2:
    inputs: {H1: 1}
    outputs: {C2: 1}
    cost: {fixed: 2000, formula: 1000 * k * ln(b * A_H1C2s2 + 1)}
    equations:
      - d1_H1C2s2 <= TH1_1 - TC2_1
      - d2_H1C2s2 <= TH1_2 - 353
      - flow <= 0.8 * A_H1C2s2 * (d1_H1C2s2 * d2_H1C2s2 * (d1_H1C2s2 + d2_H1C2s2) / 2) ^ (1/3)
  CoolH1:
    inputs: {H1: 1}
    outputs: {Water: 1}
    cost: {fixed: 2000, formula: 1000 * k * ln(b * A_CoolH1 + 1)}
    equations:
      - d1_CoolH1 <= TH1_2 - 313
      - d2_CoolH1 <= 40
      - flow <= 0.8 * A_CoolH1 * (d1_CoolH1 * d2_CoolH1 * (d1_CoolH1 + d2_CoolH1) / 2) ^ (1/3)
  H2C1s1:
    inputs: {H2: 1}
    outputs: {C1: 1}
    cost: {fixed: 2000, formula: 1000 * k * ln(b * A_H2C1s1 + 1)}
    equations:
      - d1_H2C1s1 <= 423 - TC1_0
      - d2_H2C1s1 <= TH2_1 - TC1_1
      - flow <= 0.8 * A_H2C1s1 * (d1_H2C1s1 * d2_H2C1s1 * (d1_H2C1s1 + d2_H2C1s1) / 2) ^ (1/3)
  H2C1s2:
    inputs: {H2: 1}
    outputs: {C1: 1}
    cost: {fixed: 2000, formula: 1000 * k * ln(b * A_H2C1s2 + 1)}
    equations:
      - d1_H2C1s2 <= TH2_1 - TC1_1
      - d2_H2C1s2 <= TH2_2 - 293
      - flow <= 0.8 * A_H2C1s2 * (d1_H2C1s2 * d2_H2C1s2 * (d1_H2C1s2 + d2_H2C1s2) / 2) ^ (1/3)
  H2C2s1:
    inputs: {H2: 1}
    outputs: {C2: 1}
    cost: {fixed: 2000, formula: 1000 * k * ln(b * A_H2C2s1 + 1)}
    equations:
      - d1_H2C2s1 <= 423 - TC2_0
      - d2_H2C2s1 <= TH2_1 - TC2_1
      - flow <= 0.8 * A_H2C2s1 * (d1_H2C2s1 * d2_H2C2s1 * (d1_H2C2s1 + d2_H2C2s1) / 2) ^ (1/3)
  H2C2s2:
    inputs: {H2: 1}
    outputs: {C2: 1}
    cost: {fixed: 2000, formula: 1000 * k * ln(b * A_H2C2s2 + 1)}
    equations:
      - d1_H2C2s2 <= TH2_1 - TC2_1
      - d2_H2C2s2 <= TH2_2 - 353
      - flow <= 0.8 * A_H2C2s2 * (d1_H2C2s2 * d2_H2C2s2 * (d1_H2C2s2 + d2_H2C2s2) / 2) ^ (1/3)
  CoolH2:
    inputs: {H2: 1}
    outputs: {Water: 1}
    cost: {fixed: 2000, formula: 1000 * k * ln(b * A_CoolH2 + 1)}
    equations:
      - d1_CoolH2 <= TH2_2 - 313
      - d2_CoolH2 <= 10
      - flow <= 0.8 * A_CoolH2 * (d1_CoolH2 * d2_CoolH2 * (d1_CoolH2 + d2_CoolH2) / 2) ^ (1/3)
  HeatC1:
    inputs: {Steam: 1}
    outputs: {C1: 1}
    cost: {fixed: 2000, formula: 1200 * k * ln(b * A_HeatC1 + 1)}
    equations:
      - d1_HeatC1 <= 42
      - d2_HeatC1 <= 450 - TC1_0
      - flow <= 1.2 * A_HeatC1 * (d1_HeatC1 * d2_HeatC1 * (d1_HeatC1 + d2_HeatC1) / 2) ^ (1/3)
  HeatC2:
    inputs: {Steam: 1}
    outputs: {C2: 1}
    cost: {fixed: 2000, formula: 1200 * k * ln(b * A_HeatC2 + 1)}
    equations:
      - d1_HeatC2 <= 37
      - d2_HeatC2 <= 450 - TC2_0
      - flow <= 1.2 * A_HeatC2 * (d1_HeatC2 * d2_HeatC2 * (d1_HeatC2 + d2_HeatC2) / 2) ^ (1/3)
equations:
  - 30 * (443 - TH1_1) = H1C1s1.flow + H1C2s1.flow
  - 30 * (TH1_1 - TH1_2) = H1C1s2.flow + H1C2s2.flow
  - 15 * (423 - TH2_1) = H2C1s1.flow + H2C2s1.flow
  - 15 * (TH2_1 - TH2_2) = H2C1s2.flow + H2C2s2.flow
  - 20 * (TC1_0 - TC1_1) = H1C1s1.flow + H2C1s1.flow
  - 20 * (TC1_1 - 293) = H1C1s2.flow + H2C1s2.flow
  - 40 * (TC2_0 - TC2_1) = H1C2s1.flow + H2C2s1.flow
  - 40 * (TC2_1 - 353) = H1C2s2.flow + H2C2s2.flow
