format: 1
name: A batch schedule
notes: Draw the last step of a batch plant, and decide whether a tank between the steps pays.
units: {amount: kg, time: h, money: $}
time: {horizon: 8, step: 1}
exercise:
  task: |
    In an 8 h shift, the kettle can cook up to 100 kg of Slurry every 2 h. It must be filtered before it is worth anything.

    1. Add equipment, Filter: one unit, for batches of up to 50 kg.
    2. Add a process, Filtering, that runs on the Filter for 1 h and makes 0.9 kg of Pigment from each 1 kg of Slurry.
    3. A tank for Slurry would cost 300 $. Without one, slurry must go straight from the kettle into the filter. Decide, and pin the tank on or off.
  hints:
    - Sketch the Gantt chart. The filter can first start at 2 h, and must start its last batch at 7 h.
    - Without a tank, the kettle can cook only what the filter takes at once, and the filter idles every other hour.
    - A tank lets the filter run six batches instead of three. Each kilogram of slurry earns 0.9 x 5 $, less 1 $ for its feed.
  draw: [equipment.Filter, processes.Filtering]
  pin: [materials.Slurry.storage]
materials:
  Feed: {buy: {price: 1}}
  Slurry: {storage: {size: 100, optional: true, cost: {fixed: 300}}}
  Pigment: {storage: {final_value: 5}}
equipment:
  Kettle: {size: 100}
  Filter: {size: 50}
processes:
  Cooking: {inputs: {Feed: 1}, outputs: {Slurry: 1}, duration: 2, equipment: Kettle}
  Filtering: {inputs: {Slurry: 1}, outputs: {Pigment: 0.9}, duration: 1, equipment: Filter}
pins: {Slurry.storage: true}
layout:
  items:
    Feed: {x: 0, y: 0}
    Cooking: {x: 170, y: 0, symbol: reactor}
    Slurry: {x: 340, y: 0}
    Filtering: {x: 510, y: 0}
    Pigment: {x: 680, y: 0}
    Kettle: {x: 170, y: 160}
    Filter: {x: 510, y: 160}
