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
pins: {Plant.feed.waste: true}
layout:
  items:
    Virgin oil: {x: 0, y: 0}
    Waste oil: {x: 0, y: 140}
    Plant: {x: 240, y: 70, symbol: reactor}
    Biodiesel: {x: 480, y: 70}
