# Data: Adhya, Tawarmalani and Sahinidis (1999).
format: 1
name: Pooling adhya3
goal: cost
qualities: [q1, q2, q3, q4, q5, q6]
materials:
  c1: {buy: {price: 7.0, min: 0, max: 75.0, quality: {q1: 1.0, q2: 6.0, q3: 4.0, q4: 0.5, q5: 5.0, q6: 9.0}}}
  c2: {buy: {price: 3.0, min: 0, max: 75.0, quality: {q1: 4.0, q2: 1.0, q3: 3.0, q4: 2.0, q5: 4.0, q6: 4.0}}}
  c3: {buy: {price: 2.0, min: 0, max: 75.0, quality: {q1: 4.0, q2: 5.5, q3: 3.0, q4: 0.9, q5: 7.0, q6: 10.0}}}
  c4: {buy: {price: 10.0, min: 0, max: 75.0, quality: {q1: 3.0, q2: 3.0, q3: 3.0, q4: 1.0, q5: 3.0, q6: 4.0}}}
  c5: {buy: {price: 5.0, min: 0, max: 75.0, quality: {q1: 1.0, q2: 2.7, q3: 4.0, q4: 1.6, q5: 3.0, q6: 7.0}}}
  c6: {buy: {price: 5.0, min: 0, max: 75.0, quality: {q1: 1.8, q2: 2.7, q3: 4.0, q4: 3.5, q5: 6.1, q6: 3.0}}}
  c7: {buy: {price: 9.0, min: 0, max: 75.0, quality: {q1: 5.0, q2: 1.0, q3: 1.7, q4: 2.9, q5: 3.5, q6: 2.9}}}
  c8: {buy: {price: 11.0, min: 0, max: 75.0, quality: {q1: 3.0, q2: 3.0, q3: 3.0, q4: 1.0, q5: 5.0, q6: 2.0}}}
  o1 in: {}
  o1 out: {}
  o2 in: {}
  o2 out: {}
  o3 in: {}
  o3 out: {}
  p1: {sell: {price: 16.0, min: 0, max: 10, quality_max: {q1: 3.0, q2: 3.0, q3: 3.25, q4: 0.75, q5: 6.0, q6: 5.0}}}
  p2: {sell: {price: 25.0, min: 0, max: 25, quality_max: {q1: 4.0, q2: 2.5, q3: 3.5, q4: 1.5, q5: 7.0, q6: 6.0}}}
  p3: {sell: {price: 15.0, min: 0, max: 30, quality_max: {q1: 1.5, q2: 5.5, q3: 3.9, q4: 0.8, q5: 7.0, q6: 6.0}}}
  p4: {sell: {price: 10.0, min: 0, max: 10, quality_max: {q1: 3.0, q2: 4.0, q3: 4.0, q4: 1.8, q5: 8.0, q6: 6.0}}}
pipes:
  - {from: c1, to: o1 in}
  - {from: c2, to: o1 in}
  - {from: c3, to: o2 in}
  - {from: c4, to: o2 in}
  - {from: c5, to: o2 in}
  - {from: c6, to: o3 in}
  - {from: c7, to: o3 in}
  - {from: c8, to: o3 in}
  - {from: o1 out, to: p1, max: 10.0}
  - {from: o1 out, to: p2, max: 25.0}
  - {from: o1 out, to: p3, max: 30.0}
  - {from: o1 out, to: p4, max: 10.0}
  - {from: o2 out, to: p1, max: 10.0}
  - {from: o2 out, to: p2, max: 10.0}
  - {from: o2 out, to: p3, max: 25.0}
  - {from: o2 out, to: p4, max: 30.0}
  - {from: o3 out, to: p1, max: 30.0}
  - {from: o3 out, to: p2, max: 10.0}
  - {from: o3 out, to: p3, max: 10.0}
  - {from: o3 out, to: p4, max: 25.0}
processes:
  o1: {required: true, inputs: {o1 in: 1}, outputs: {o1 out: 1}, flow: {max: 75.0}}
  o2: {required: true, inputs: {o2 in: 1}, outputs: {o2 out: 1}, flow: {max: 75.0}}
  o3: {required: true, inputs: {o3 in: 1}, outputs: {o3 out: 1}, flow: {max: 75.0}}
