format: 1
name: Big-M against hull
notes: See how far two relaxations of one choice stray from its true optimum.
goal: {maximize: 2 * temperature + 3 * pressure}
exercise:
  task: |
    A reactor is safe in only three windows of scaled temperature and pressure, and its heater and compressor share one power supply, so the two add up to at most 12. It earns 2 for each unit of temperature and 3 for pressure.

    Solvers first drop the rule that exactly one window holds whole, and solve that relaxation. The closer it is, the less they must search.

    1. In the Lab tab, compare big-m with M = 100, tight-m and hull. Note each relaxation, and view the regions for temperature and pressure.
    2. Even the hull's relaxation is above the optimum. Find in the picture why.
    3. Work out the best point of each window by hand, and pin the best window.
  hints:
    - With M = 100 the windows all but vanish. Only the variables' bounds and the power supply are left, and the relaxation is 34.
    - The hull is the smallest convex region around the three windows. The power limit cuts across it between two windows, at a point that lies in neither.
    - Look at each window's top right corner. Where that breaks the power limit, give up temperature first, as it earns less.
  pin: [choices.window]
  seal:
    optimum: 28.0
    given:
      variables.temperature: {max: f1e42019aecc858f}
      variables.pressure: {max: f1e42019aecc858f}
      choices.window: {}
      choices.window.options.cool:
        equations: a23234f7d826dc57
      choices.window.options.mild:
        equations: f4c4d6c05f4b87f3
      choices.window.options.hot:
        equations: 51a478cde868ccaf
      time: {time: 74234e98afe7498f}
      goal: {goal: 5fd532a6bb7bcd65}
      qualities: {qualities: 4f53cda18c2baa0c}
      pipes: {pipes: 4f53cda18c2baa0c}
      equations:
        95ddea466de4985b: ''
      rules: {}
      pins: {}
    drawn: {}
    digest: 9cfe31c3f0a4d7fc
variables:
  temperature: {min: 0, max: 10}
  pressure: {min: 0, max: 10}
equations:
  - temperature + pressure <= 12
choices:
  window:
    options:
      cool:
        equations:
          - 0 <= temperature <= 1
          - 6 <= pressure <= 8
      mild:
        equations:
          - 3 <= temperature <= 4
          - 3 <= pressure <= 5
      hot:
        equations:
          - 7 <= temperature <= 10
          - 1 <= pressure <= 4
