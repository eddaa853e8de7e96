# Data: ND Pyomo Cookbook, 4.3.
format: 1
name: Three jobs on three machines
time: {horizon: 176, step: 1}
goal: makespan
materials:
  P1_0: {storage: {initial: 1}}
  P1_1: {storage: {}}
  P1_2: {orders: [{amount: 1}], storage: {}}
  P2_0: {storage: {initial: 1}}
  P2_1: {storage: {}}
  P2_2: {storage: {}}
  P2_3: {orders: [{amount: 1}], storage: {}}
  P3_0: {storage: {initial: 1}}
  P3_1: {storage: {}}
  P3_2: {storage: {}}
  P3_3: {orders: [{amount: 1}], storage: {}}
equipment:
  Blue: {}
  Green: {}
  Yellow: {}
processes:
  P1_op1: {duration: 45, equipment: Blue, flow: 1, inputs: {P1_0: 1}, outputs: {P1_1: 1}}
  P1_op2: {duration: 10, equipment: Yellow, flow: 1, inputs: {P1_1: 1}, outputs: {P1_2: 1}}
  P2_op1: {duration: 10, equipment: Green, flow: 1, inputs: {P2_0: 1}, outputs: {P2_1: 1}}
  P2_op2: {duration: 20, equipment: Blue, flow: 1, inputs: {P2_1: 1}, outputs: {P2_2: 1}}
  P2_op3: {duration: 34, equipment: Yellow, flow: 1, inputs: {P2_2: 1}, outputs: {P2_3: 1}}
  P3_op1: {duration: 28, equipment: Yellow, flow: 1, inputs: {P3_0: 1}, outputs: {P3_1: 1}}
  P3_op2: {duration: 12, equipment: Blue, flow: 1, inputs: {P3_1: 1}, outputs: {P3_2: 1}}
  P3_op3: {duration: 17, equipment: Green, flow: 1, inputs: {P3_2: 1}, outputs: {P3_3: 1}}
