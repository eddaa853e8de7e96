# Data: Kondili, Pantelides and Sargent (1993).
format: 1
name: Kondili network, a day
time: {horizon: 24}
materials:
  A: {buy: {price: 0}}
  AB: {storage: {final_value: -1, size: 200}}
  B: {buy: {price: 0}}
  BC: {storage: {final_value: -1, size: 150}}
  C: {buy: {price: 0}}
  E: {storage: {final_value: -1, size: 100}}
  HotA: {storage: {final_value: -1, size: 100}}
  P1: {storage: {final_value: 10}}
  P2: {storage: {final_value: 10}}
equipment:
  Heater: {size: 100}
  R1: {size: 80}
  R2: {size: 50}
  Still: {size: 200}
processes:
  Heat: {duration: 1, equipment: Heater, inputs: {A: 1}, outputs: {HotA: 1}}
  Rx1: {duration: 2, equipment: [R1, R2], inputs: {B: 0.5, C: 0.5}, outputs: {BC: 1}}
  Rx2: {duration: 2, equipment: [R1, R2], inputs: {BC: 0.6, HotA: 0.4}, outputs: {AB: 0.6, P1: 0.4}}
  Rx3: {duration: 1, equipment: [R1, R2], inputs: {AB: 0.8, C: 0.2}, outputs: {E: 1}}
  Sep: {duration: 2, equipment: Still, inputs: {E: 1}, outputs: {AB: 0.1, P2: {delay: 1, ratio: 0.9}}}
