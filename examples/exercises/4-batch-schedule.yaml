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
  seal:
    optimum: 750.0
    given:
      materials.Feed: {buy: 25fd7d7bf791e552}
      materials.Slurry: {storage: 00370c411bb1ab57}
      materials.Pigment: {storage: bb93bba377449b2b}
      equipment.Kettle: {size: 5637cf6e9c368e17}
      processes.Cooking:
        inputs: dc71e89bdc5a9094
        outputs: 9f2983891efee54a
        duration: d84bdb34d4eeef40
        equipment: 739c196d740d9a43
      time: {time: 01d4e18689546088}
      goal: {goal: 58a3b285cba0a07a}
      qualities: {qualities: 4f53cda18c2baa0c}
      pipes: {pipes: 4f53cda18c2baa0c}
      equations: {}
      rules: {}
      pins: {}
    drawn:
      equipment.Filter: {size: 5eafd675ed5b6663}
      processes.Filtering:
        inputs: 9f2983891efee54a
        outputs: 2f8dda4f84847374
        duration: d0ff5974b6aa52cf
        equipment: b8854eac37830bac
    digest: 8fb2a3adf5c4fd41
materials:
  Feed: {buy: {price: 1}}
  Slurry:
    storage: {size: 100, optional: true, cost: {fixed: 300}}
  Pigment: {storage: {final_value: 5}}
equipment:
  Kettle: {size: 100}
processes:
  Cooking: {inputs: {Feed: 1}, outputs: {Slurry: 1}, duration: 2, equipment: Kettle}
layout:
  items:
    Feed: {x: 0, y: 0}
    Cooking: {x: 170, y: 0, symbol: reactor}
    Slurry: {x: 340, y: 0}
    Pigment: {x: 680, y: 0}
    Kettle: {x: 170, y: 160}
