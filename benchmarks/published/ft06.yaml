# Data: Fisher and Thompson (1963).
format: 1
name: Job shop ft06
time: {horizon: 70, step: 1}
goal: makespan
materials:
  J1_0: {storage: {initial: 1}}
  J1_1: {storage: {}}
  J1_2: {storage: {}}
  J1_3: {storage: {}}
  J1_4: {storage: {}}
  J1_5: {storage: {}}
  J1_6: {orders: [{amount: 1}], storage: {}}
  J2_0: {storage: {initial: 1}}
  J2_1: {storage: {}}
  J2_2: {storage: {}}
  J2_3: {storage: {}}
  J2_4: {storage: {}}
  J2_5: {storage: {}}
  J2_6: {orders: [{amount: 1}], storage: {}}
  J3_0: {storage: {initial: 1}}
  J3_1: {storage: {}}
  J3_2: {storage: {}}
  J3_3: {storage: {}}
  J3_4: {storage: {}}
  J3_5: {storage: {}}
  J3_6: {orders: [{amount: 1}], storage: {}}
  J4_0: {storage: {initial: 1}}
  J4_1: {storage: {}}
  J4_2: {storage: {}}
  J4_3: {storage: {}}
  J4_4: {storage: {}}
  J4_5: {storage: {}}
  J4_6: {orders: [{amount: 1}], storage: {}}
  J5_0: {storage: {initial: 1}}
  J5_1: {storage: {}}
  J5_2: {storage: {}}
  J5_3: {storage: {}}
  J5_4: {storage: {}}
  J5_5: {storage: {}}
  J5_6: {orders: [{amount: 1}], storage: {}}
  J6_0: {storage: {initial: 1}}
  J6_1: {storage: {}}
  J6_2: {storage: {}}
  J6_3: {storage: {}}
  J6_4: {storage: {}}
  J6_5: {storage: {}}
  J6_6: {orders: [{amount: 1}], storage: {}}
equipment:
  M0: {}
  M1: {}
  M2: {}
  M3: {}
  M4: {}
  M5: {}
processes:
  J1_op1: {duration: 1, equipment: M2, flow: 1, inputs: {J1_0: 1}, outputs: {J1_1: 1}}
  J1_op2: {duration: 3, equipment: M0, flow: 1, inputs: {J1_1: 1}, outputs: {J1_2: 1}}
  J1_op3: {duration: 6, equipment: M1, flow: 1, inputs: {J1_2: 1}, outputs: {J1_3: 1}}
  J1_op4: {duration: 7, equipment: M3, flow: 1, inputs: {J1_3: 1}, outputs: {J1_4: 1}}
  J1_op5: {duration: 3, equipment: M5, flow: 1, inputs: {J1_4: 1}, outputs: {J1_5: 1}}
  J1_op6: {duration: 6, equipment: M4, flow: 1, inputs: {J1_5: 1}, outputs: {J1_6: 1}}
  J2_op1: {duration: 8, equipment: M1, flow: 1, inputs: {J2_0: 1}, outputs: {J2_1: 1}}
  J2_op2: {duration: 5, equipment: M2, flow: 1, inputs: {J2_1: 1}, outputs: {J2_2: 1}}
  J2_op3: {duration: 10, equipment: M4, flow: 1, inputs: {J2_2: 1}, outputs: {J2_3: 1}}
  J2_op4: {duration: 10, equipment: M5, flow: 1, inputs: {J2_3: 1}, outputs: {J2_4: 1}}
  J2_op5: {duration: 10, equipment: M0, flow: 1, inputs: {J2_4: 1}, outputs: {J2_5: 1}}
  J2_op6: {duration: 4, equipment: M3, flow: 1, inputs: {J2_5: 1}, outputs: {J2_6: 1}}
  J3_op1: {duration: 5, equipment: M2, flow: 1, inputs: {J3_0: 1}, outputs: {J3_1: 1}}
  J3_op2: {duration: 4, equipment: M3, flow: 1, inputs: {J3_1: 1}, outputs: {J3_2: 1}}
  J3_op3: {duration: 8, equipment: M5, flow: 1, inputs: {J3_2: 1}, outputs: {J3_3: 1}}
  J3_op4: {duration: 9, equipment: M0, flow: 1, inputs: {J3_3: 1}, outputs: {J3_4: 1}}
  J3_op5: {duration: 1, equipment: M1, flow: 1, inputs: {J3_4: 1}, outputs: {J3_5: 1}}
  J3_op6: {duration: 7, equipment: M4, flow: 1, inputs: {J3_5: 1}, outputs: {J3_6: 1}}
  J4_op1: {duration: 5, equipment: M1, flow: 1, inputs: {J4_0: 1}, outputs: {J4_1: 1}}
  J4_op2: {duration: 5, equipment: M0, flow: 1, inputs: {J4_1: 1}, outputs: {J4_2: 1}}
  J4_op3: {duration: 5, equipment: M2, flow: 1, inputs: {J4_2: 1}, outputs: {J4_3: 1}}
  J4_op4: {duration: 3, equipment: M3, flow: 1, inputs: {J4_3: 1}, outputs: {J4_4: 1}}
  J4_op5: {duration: 8, equipment: M4, flow: 1, inputs: {J4_4: 1}, outputs: {J4_5: 1}}
  J4_op6: {duration: 9, equipment: M5, flow: 1, inputs: {J4_5: 1}, outputs: {J4_6: 1}}
  J5_op1: {duration: 9, equipment: M2, flow: 1, inputs: {J5_0: 1}, outputs: {J5_1: 1}}
  J5_op2: {duration: 3, equipment: M1, flow: 1, inputs: {J5_1: 1}, outputs: {J5_2: 1}}
  J5_op3: {duration: 5, equipment: M4, flow: 1, inputs: {J5_2: 1}, outputs: {J5_3: 1}}
  J5_op4: {duration: 4, equipment: M5, flow: 1, inputs: {J5_3: 1}, outputs: {J5_4: 1}}
  J5_op5: {duration: 3, equipment: M0, flow: 1, inputs: {J5_4: 1}, outputs: {J5_5: 1}}
  J5_op6: {duration: 1, equipment: M3, flow: 1, inputs: {J5_5: 1}, outputs: {J5_6: 1}}
  J6_op1: {duration: 3, equipment: M1, flow: 1, inputs: {J6_0: 1}, outputs: {J6_1: 1}}
  J6_op2: {duration: 3, equipment: M3, flow: 1, inputs: {J6_1: 1}, outputs: {J6_2: 1}}
  J6_op3: {duration: 9, equipment: M5, flow: 1, inputs: {J6_2: 1}, outputs: {J6_3: 1}}
  J6_op4: {duration: 10, equipment: M0, flow: 1, inputs: {J6_3: 1}, outputs: {J6_4: 1}}
  J6_op5: {duration: 4, equipment: M4, flow: 1, inputs: {J6_4: 1}, outputs: {J6_5: 1}}
  J6_op6: {duration: 1, equipment: M2, flow: 1, inputs: {J6_5: 1}, outputs: {J6_6: 1}}
