# Data: Chu, Wassick and You (2013), as in Kantor's STN-Scheduler.
format: 1
name: Batch plant with changeovers
time: {horizon: 1290, step: 6}
goal: cost
materials:
  I1: {storage: {size: 100}}
  I2: {storage: {size: 100}}
  I3: {storage: {size: 100}}
  I4: {storage: {size: 100}}
  I5: {storage: {size: 100}}
  I6: {storage: {size: 100}}
  M1: {storage: {initial: 500, size: 500}}
  M2: {storage: {initial: 500, size: 500}}
  M3: {storage: {initial: 500, size: 500}}
  M4: {storage: {initial: 500, size: 500}}
  P1: {orders: [{amount: 200}], storage: {size: 500}}
  P2: {orders: [{amount: 200}], storage: {size: 500}}
  P3: {orders: [{amount: 100}], storage: {size: 500}}
  P4: {orders: [{amount: 100}], storage: {size: 500}}
equipment:
  Drumming: {}
  Finishing: {changeovers: [{from: Pack1, time: 6, to: Pack2}, {from: Pack2, time: 6, to: Pack1}]}
  Mixer: {}
  Reactor1: {changeovers: [{from: Rx1, time: 12, to: Rx1}, {from: Rx1, time: 30, to: Rx2}, {from: Rx1, time: 30, to: Rx3}, {from: Rx2, time: 30, to: Rx1}, {from: Rx2, time: 12, to: Rx2}, {from: Rx2, time: 6, to: Rx3}, {from: Rx3, time: 30, to: Rx1}, {from: Rx3, time: 30, to: Rx2}, {from: Rx3, time: 12, to: Rx3}]}
  Reactor2: {changeovers: [{from: Rx1, time: 12, to: Rx1}, {from: Rx1, time: 30, to: Rx2}, {from: Rx1, time: 30, to: Rx3}, {from: Rx2, time: 30, to: Rx1}, {from: Rx2, time: 12, to: Rx2}, {from: Rx2, time: 6, to: Rx3}, {from: Rx3, time: 30, to: Rx1}, {from: Rx3, time: 30, to: Rx2}, {from: Rx3, time: 12, to: Rx3}]}
processes:
  Drum1: {cost: {per_flow: 50, per_run: 200}, duration: 90, equipment: Drumming, flow: {max: 50}, inputs: {I5: 1}, outputs: {P2: 1}}
  Drum2: {cost: {per_flow: 50, per_run: 200}, duration: 90, equipment: Drumming, flow: {max: 50}, inputs: {I6: 1}, outputs: {P3: 1}}
  Pack1: {cost: {per_flow: 20, per_run: 500}, duration: 108, equipment: Finishing, flow: {max: 100}, inputs: {I3: 1}, outputs: {I5: 0.5, P1: 0.5}}
  Pack2: {cost: {per_flow: 20, per_run: 500}, duration: 108, equipment: Finishing, flow: {max: 100}, inputs: {I4: 1}, outputs: {I6: 0.5, P4: 0.5}}
  Prep: {cost: {per_flow: 50, per_run: 1000}, duration: 72, equipment: Mixer, flow: {max: 100}, inputs: {M2: 0.5, M3: 0.5}, outputs: {I1: 1}}
  Rx1: {cost: {per_flow: 250, per_run: 3000}, duration: 162, equipment: [Reactor1, Reactor2], flow: {max: 80}, inputs: {I1: 0.2, M1: 0.8}, outputs: {I3: 1}}
  Rx2: {cost: {per_flow: 150, per_run: 1500}, duration: 138, equipment: [Reactor1, Reactor2], flow: {max: 50}, inputs: {I1: 0.3, M4: 0.7}, outputs: {I2: 1}}
  Rx3: {cost: {per_flow: 100, per_run: 2000}, duration: 162, equipment: [Reactor1, Reactor2], flow: {max: 80}, inputs: {I1: 0.4, I2: 0.6}, outputs: {I4: 1}}
