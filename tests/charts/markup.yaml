format: 1
name: </title></script><img src=x onerror="window.injected=1">
notes: <img src=x onerror="window.injected=1">
units: {amount: "<i>kg</i>", time: "$$t$$", money: "$$"}
time: {horizon: 2, step: 1}
materials:
  <b>A</b>: {buy: {price: 1, max: 10}}
  "say \"hi\"\nit's\a": {storage: {size: 10}, sell: {price: 3, max: 4}}
equipment:
  $$x$$: {size: 10}
utilities:
  \(u\): {limit: 5, unit: <u>W</u>}
variables:
  "@title": {min: 1, max: 2}
processes:
  <img src=x onerror="window.injected=1">:
    inputs: {<b>A</b>: 1}
    outputs: {"say \"hi\"\nit's\a": 1}
    duration: 1
    equipment: $$x$$
    uses: {\(u\): 1}
    choices:
      "=1+1": {options: {"$$y$$": {}}}
