format: 2
name: Break even
notes: Find the price at which a plant just pays for itself.
units: {amount: t, time: h, money: $}
goal: npv
economics: {per_year: 8000, rate: 0.1, life: 15}
exercise:
  task: |
    A buyer wants exactly 10 t/h of biodiesel, for 8,000 hours a year and 15 years. Money is discounted by 10% a year. The plant may use virgin oil, or waste oil, which is cheaper and needs more equipment.

    For each feed, work out the price of biodiesel at which the net present value is 0. Pin the feed that breaks even at the lower price.
  hints:
    - 1 $ a year for 15 years is worth 7.606 $ today. So capital of 1 M$ adds 1.64 $ to each tonne.
    - On virgin oil, a tonne costs 909 $ of oil, 60 $ to run and 49 $ of capital, so it breaks even at 1,018 $/t.
    - Pin a feed, and check your figure under Studies, Break-even.
  pin: [processes.Plant.choices.feed]
  seal:
    optimum: 36829381.22
    given:
      materials.`Virgin oil`: {buy: 8865b5ac1d4a1df9}
      materials.`Waste oil`: {buy: fcd1312d4be25673}
      materials.Biodiesel: {sell: 8a543c76e6eb1cf6}
      processes.Plant: {outputs: 61b268627c5ec410}
      processes.Plant.choices.feed: {}
      processes.Plant.choices.feed.options.virgin: {inputs: 838dcf8663ba8462, cost: 5767f559dbe77654}
      processes.Plant.choices.feed.options.waste: {inputs: 28314a90ab1c3f5a, cost: 3e52dd476749c79c}
      time: {time: 74234e98afe7498f}
      goal: {goal: 3f742f139b20b878}
      qualities: {qualities: 4f53cda18c2baa0c}
      pipes: {pipes: 4f53cda18c2baa0c}
      economics: {economics: fe6636f1c0685d3c}
      equations: {}
      rules: {}
      pins: {}
    drawn: {}
    digest: 98521b164259e2af
materials:
  Virgin oil: {buy: {price: 900}}
  Waste oil: {buy: {price: 650}}
  Biodiesel: {sell: {price: 1050, min: 10, max: 10}}
processes:
  Plant:
    outputs: {Biodiesel: 1}
    choices:
      feed:
        options:
          virgin: {inputs: {Virgin oil: 1.01}, cost: {per_flow: 60, capital: 30 M$}}
          waste: {inputs: {Waste oil: 1.12}, cost: {per_flow: 130, capital: 80 M$}}
layout:
  items:
    Virgin oil: {x: 0, y: 0}
    Waste oil: {x: 0, y: 140}
    Plant: {x: 240, y: 70, symbol: reactor}
    Biodiesel: {x: 480, y: 70}
