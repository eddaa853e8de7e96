format: 2
name: Hedge against the weather
notes: Size a boiler before the winter is known.
units: {amount: GWh, money: k$}
time: {periods: 3}
goal: cost
economics: {per_year: 1/3, rate: 0.08, life: 20}
exercise:
  task: |
    A town needs 60, 90 or 150 GWh of heat, in a mild, a usual or a hard winter. The three periods stand for these, and each counts a third, so the goal is the expected yearly cost. What its boiler cannot make, it buys from a neighbour.

    The boiler is chosen before the weather is known. Which would you pick for the mean winter? Pin the one that is best over all three.
  hints:
    - For the mean of 100 GWh, the medium boiler is best, at 4,900 k$ a year.
    - A mild winter saves 30 k$ on each GWh, and a hard one costs 120 k$. So the cost at the mean is not the mean cost.
    - The medium boiler really costs 6,400 k$. What the hedge saves on that is the value of the stochastic solution. Studies, Risk works it out for a design with scenarios.
  pin: [processes.Boiler.choices.size]
materials:
  Fuel: {buy: {price: 30}}
  Heat:
    buy: {price: 120}
    sell: {min: [60, 90, 150], max: [60, 90, 150]}
processes:
  Boiler:
    inputs: {Fuel: 1}
    outputs: {Heat: 1}
    choices:
      size:
        options:
          small: {flow: {max: 60}, cost: {fixed: 1200}}
          medium: {flow: {max: 100}, cost: {fixed: 1900}}
          large: {flow: {max: 150}, cost: {fixed: 2900}}
pins: {Boiler.size.large: true}
layout:
  items:
    Fuel: {x: 0, y: 0}
    Boiler: {x: 230, y: 0, symbol: exchanger}
    Heat: {x: 460, y: 0}
