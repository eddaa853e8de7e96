# Data: ND Pyomo Cookbook, 4.3.
format: 1
name: Six batches, with cleaning
time: {horizon: 40, step: 0.5}
goal: makespan
materials:
  A1_0: {storage: {initial: 1}}
  A1_1: {storage: {}}
  A1_2: {storage: {}}
  A1_3: {storage: {}}
  A1_4: {orders: [{amount: 1}], storage: {}}
  A2_0: {storage: {initial: 1}}
  A2_1: {storage: {}}
  A2_2: {storage: {}}
  A2_3: {storage: {}}
  A2_4: {orders: [{amount: 1}], storage: {}}
  B1_0: {storage: {initial: 1}}
  B1_1: {storage: {}}
  B1_2: {orders: [{amount: 1}], storage: {}}
  B2_0: {storage: {initial: 1}}
  B2_1: {storage: {}}
  B2_2: {orders: [{amount: 1}], storage: {}}
  C1_0: {storage: {initial: 1}}
  C1_1: {storage: {}}
  C1_2: {storage: {}}
  C1_3: {orders: [{amount: 1}], storage: {}}
  C2_0: {storage: {initial: 1}}
  C2_1: {storage: {}}
  C2_2: {storage: {}}
  C2_3: {orders: [{amount: 1}], storage: {}}
equipment:
  Mixer: {cleaning: 0.5}
  Packaging: {cleaning: 0.5}
  Reactor: {cleaning: 0.5}
  Separator: {cleaning: 0.5}
processes:
  A1_op1: {duration: 1, equipment: Mixer, flow: 1, inputs: {A1_0: 1}, outputs: {A1_1: 1}}
  A1_op2: {duration: 5, equipment: Reactor, flow: 1, inputs: {A1_1: 1}, outputs: {A1_2: 1}}
  A1_op3: {duration: 4, equipment: Separator, flow: 1, inputs: {A1_2: 1}, outputs: {A1_3: 1}}
  A1_op4: {duration: 1.5, equipment: Packaging, flow: 1, inputs: {A1_3: 1}, outputs: {A1_4: 1}}
  A2_op1: {duration: 1, equipment: Mixer, flow: 1, inputs: {A2_0: 1}, outputs: {A2_1: 1}}
  A2_op2: {duration: 5, equipment: Reactor, flow: 1, inputs: {A2_1: 1}, outputs: {A2_2: 1}}
  A2_op3: {duration: 4, equipment: Separator, flow: 1, inputs: {A2_2: 1}, outputs: {A2_3: 1}}
  A2_op4: {duration: 1.5, equipment: Packaging, flow: 1, inputs: {A2_3: 1}, outputs: {A2_4: 1}}
  B1_op1: {duration: 4.5, equipment: Separator, flow: 1, inputs: {B1_0: 1}, outputs: {B1_1: 1}}
  B1_op2: {duration: 1, equipment: Packaging, flow: 1, inputs: {B1_1: 1}, outputs: {B1_2: 1}}
  B2_op1: {duration: 4.5, equipment: Separator, flow: 1, inputs: {B2_0: 1}, outputs: {B2_1: 1}}
  B2_op2: {duration: 1, equipment: Packaging, flow: 1, inputs: {B2_1: 1}, outputs: {B2_2: 1}}
  C1_op1: {duration: 5, equipment: Separator, flow: 1, inputs: {C1_0: 1}, outputs: {C1_1: 1}}
  C1_op2: {duration: 3, equipment: Reactor, flow: 1, inputs: {C1_1: 1}, outputs: {C1_2: 1}}
  C1_op3: {duration: 1.5, equipment: Packaging, flow: 1, inputs: {C1_2: 1}, outputs: {C1_3: 1}}
  C2_op1: {duration: 5, equipment: Separator, flow: 1, inputs: {C2_0: 1}, outputs: {C2_1: 1}}
  C2_op2: {duration: 3, equipment: Reactor, flow: 1, inputs: {C2_1: 1}, outputs: {C2_2: 1}}
  C2_op3: {duration: 1.5, equipment: Packaging, flow: 1, inputs: {C2_2: 1}, outputs: {C2_3: 1}}
