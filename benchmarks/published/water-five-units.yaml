# Data: Ruiz and Grossmann, as in gdplib.
format: 1
name: Water treatment network (Ruiz and Grossmann)
goal: cost
qualities: [A, B, C, D]
materials:
  Feed 1: {buy: {min: 10, max: 10, quality: {A: 1, B: 1, C: 1, D: 1}}}
  Feed 2: {buy: {min: 15, max: 15, quality: {A: 4/3, B: 0, C: 0, D: 2/3}}}
  Feed 3: {buy: {min: 5, max: 5, quality: {A: 2, B: 2, C: 0, D: 4}}}
  Feed 4: {buy: {min: 20, max: 20, quality: {A: 1.5, B: 0.5, C: 0.5, D: 0}}}
  Feed 5: {buy: {min: 10, max: 10, quality: {A: 2, B: 2, C: 0, D: 0}}}
  In 1: {}
  Out 1: {}
  In 2: {}
  Out 2: {}
  In 3: {}
  Out 3: {}
  In 4: {}
  Out 4: {}
  In 5: {}
  Out 5: {}
  Discharge: {sell: {quality_max: {A: 0.5, B: 0.5, C: 0.5, D: 0.5}}}
pipes:
  - {from: Feed 1, to: In 1}
  - {from: Feed 1, to: In 2}
  - {from: Feed 1, to: In 3}
  - {from: Feed 1, to: In 4}
  - {from: Feed 1, to: In 5}
  - {from: Feed 1, to: Discharge}
  - {from: Feed 2, to: In 1}
  - {from: Feed 2, to: In 2}
  - {from: Feed 2, to: In 3}
  - {from: Feed 2, to: In 4}
  - {from: Feed 2, to: In 5}
  - {from: Feed 2, to: Discharge}
  - {from: Feed 3, to: In 1}
  - {from: Feed 3, to: In 2}
  - {from: Feed 3, to: In 3}
  - {from: Feed 3, to: In 4}
  - {from: Feed 3, to: In 5}
  - {from: Feed 3, to: Discharge}
  - {from: Feed 4, to: In 1}
  - {from: Feed 4, to: In 2}
  - {from: Feed 4, to: In 3}
  - {from: Feed 4, to: In 4}
  - {from: Feed 4, to: In 5}
  - {from: Feed 4, to: Discharge}
  - {from: Feed 5, to: In 1}
  - {from: Feed 5, to: In 2}
  - {from: Feed 5, to: In 3}
  - {from: Feed 5, to: In 4}
  - {from: Feed 5, to: In 5}
  - {from: Feed 5, to: Discharge}
  - {from: Out 1, to: In 1}
  - {from: Out 1, to: In 2}
  - {from: Out 1, to: In 3}
  - {from: Out 1, to: In 4}
  - {from: Out 1, to: In 5}
  - {from: Out 1, to: Discharge}
  - {from: Out 2, to: In 1}
  - {from: Out 2, to: In 2}
  - {from: Out 2, to: In 3}
  - {from: Out 2, to: In 4}
  - {from: Out 2, to: In 5}
  - {from: Out 2, to: Discharge}
  - {from: Out 3, to: In 1}
  - {from: Out 3, to: In 2}
  - {from: Out 3, to: In 3}
  - {from: Out 3, to: In 4}
  - {from: Out 3, to: In 5}
  - {from: Out 3, to: Discharge}
  - {from: Out 4, to: In 1}
  - {from: Out 4, to: In 2}
  - {from: Out 4, to: In 3}
  - {from: Out 4, to: In 4}
  - {from: Out 4, to: In 5}
  - {from: Out 4, to: Discharge}
  - {from: Out 5, to: In 1}
  - {from: Out 5, to: In 2}
  - {from: Out 5, to: In 3}
  - {from: Out 5, to: In 4}
  - {from: Out 5, to: In 5}
  - {from: Out 5, to: Discharge}
processes:
  T1: {inputs: {In 1: 1}, outputs: {Out 1: 1}, flow: {min: 5, max: 60}, removal: {A: 0.95, B: 0.95, C: 0.6, D: 0}, cost: {per_flow: 8000, formula: 1500 * flow ^ 0.7}}
  T2: {inputs: {In 2: 1}, outputs: {Out 2: 1}, flow: {min: 3, max: 60}, removal: {A: 0.08, B: 0.8, C: 0.6, D: 0}, cost: {per_flow: 8000, formula: 1000 * flow ^ 0.7}}
  T3: {inputs: {In 3: 1}, outputs: {Out 3: 1}, flow: {min: 4, max: 60}, removal: {A: 0, B: 0.6, C: 0.95, D: 0.95}, cost: {per_flow: 8000, formula: 4000 * flow ^ 0.7}}
  T4: {inputs: {In 4: 1}, outputs: {Out 4: 1}, flow: {min: 3, max: 60}, removal: {A: 0, B: 0.6, C: 0.8, D: 0.85}, cost: {per_flow: 8000, formula: 3000 * flow ^ 0.7}}
  T5: {inputs: {In 5: 1}, outputs: {Out 5: 1}, flow: {min: 1, max: 60}, removal: {A: 0, B: 0.6, C: 0.85, D: 0.8}, cost: {per_flow: 8000, formula: 3000 * flow ^ 0.7}}
