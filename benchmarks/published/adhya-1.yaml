# Data: Adhya, Tawarmalani and Sahinidis (1999).
format: 1
name: Pooling adhya1
goal: cost
qualities: [q1, q2, q3, q4]
materials:
  c1: {buy: {price: 7.0, min: 0, max: 75.0, quality: {q1: 1.0, q2: 6.0, q3: 4.0, q4: 0.5}}}
  c2: {buy: {price: 3.0, min: 0, max: 75.0, quality: {q1: 4.0, q2: 1.0, q3: 3.0, q4: 2.0}}}
  c3: {buy: {price: 2.0, min: 0, max: 75.0, quality: {q1: 4.0, q2: 5.5, q3: 3.0, q4: 0.9}}}
  c4: {buy: {price: 10.0, min: 0, max: 75.0, quality: {q1: 3.0, q2: 3.0, q3: 3.0, q4: 1.0}}}
  c5: {buy: {price: 5.0, min: 0, max: 75.0, quality: {q1: 1.0, q2: 2.7, q3: 4.0, q4: 1.6}}}
  o1 in: {}
  o1 out: {}
  o2 in: {}
  o2 out: {}
  p1: {sell: {price: 16.0, min: 0, max: 10, quality_max: {q1: 3.0, q2: 3.0, q3: 3.25, q4: 0.75}}}
  p2: {sell: {price: 25.0, min: 0, max: 25, quality_max: {q1: 4.0, q2: 2.5, q3: 3.5, q4: 1.5}}}
  p3: {sell: {price: 15.0, min: 0, max: 30, quality_max: {q1: 1.5, q2: 5.5, q3: 3.9, q4: 0.8}}}
  p4: {sell: {price: 10.0, min: 0, max: 10, quality_max: {q1: 3.0, q2: 4.0, q3: 4.0, q4: 1.8}}}
pipes:
  - {from: c1, to: o1 in}
  - {from: c2, to: o1 in}
  - {from: c3, to: o2 in}
  - {from: c4, to: o2 in}
  - {from: c5, to: o2 in}
  - {from: o1 out, to: p1, max: 10.0}
  - {from: o1 out, to: p2, max: 25.0}
  - {from: o1 out, to: p3, max: 30.0}
  - {from: o1 out, to: p4, max: 10.0}
  - {from: o2 out, to: p1, max: 30.0}
  - {from: o2 out, to: p2, max: 10.0}
  - {from: o2 out, to: p3, max: 10.0}
  - {from: o2 out, to: p4, max: 25.0}
processes:
  o1: {required: true, inputs: {o1 in: 1}, outputs: {o1 out: 1}, flow: {max: 75.0}}
  o2: {required: true, inputs: {o2 in: 1}, outputs: {o2 out: 1}, flow: {max: 75.0}}
