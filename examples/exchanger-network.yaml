format: 2
name: Exchanger network
notes: Which of twelve exchangers should two hot and two cold streams pass through? Streams after Kemp, Pinch Analysis and Process Integration; the costs are ours.
units: {amount: kW, money: $, temperature: °C}
goal: cost
parameters:
  approach: 10
  largest area: 500
  fixed cost: 5000
  Effluent from: 170
  Effluent to: 60
  Effluent FCp: 30
  Product from: 150
  Product to: 30
  Product FCp: 15
  Feed from: 20
  Feed to: 135
  Feed FCp: 20
  Bottoms from: 80
  Bottoms to: 140
  Bottoms FCp: 40
  Steam from: 200
  Steam to: 200
  Water from: 20
  Water to: 35
materials:
  Effluent:
    buy:
      min: '`Effluent FCp` * (`Effluent from` - `Effluent to`)'
      max: '`Effluent FCp` * (`Effluent from` - `Effluent to`)'
  Product:
    buy:
      min: '`Product FCp` * (`Product from` - `Product to`)'
      max: '`Product FCp` * (`Product from` - `Product to`)'
  Feed: {sell: {min: '`Feed FCp` * (`Feed to` - `Feed from`)', max: '`Feed FCp` * (`Feed to` - `Feed from`)'}}
  Bottoms:
    sell:
      min: '`Bottoms FCp` * (`Bottoms to` - `Bottoms from`)'
      max: '`Bottoms FCp` * (`Bottoms to` - `Bottoms from`)'
  Steam: {buy: {price: 80}}
  Water: {sell: {price: -15}}
processes:
  Effluent–Feed 1:
    inputs: {Effluent: 1}
    outputs: {Feed: 1}
    variables:
      area: {min: 0, max: '`largest area`'}
      dT1: {min: approach, max: 'max(approach, `Effluent from` - `Feed from`)'}
      dT2: {min: approach, max: 'max(approach, `Effluent from` - `Feed from`)'}
    equations:
      - dT1 <= `Effluent from` - `Feed after 1`
      - dT2 <= `Effluent after 1` - `Feed after 2`
      - flow <= 0.8 * area * (dT1 * dT2 * (dT1 + dT2) / 2) ^ (1 / 3)
    cost: {fixed: '`fixed cost`', formula: 150 * area}
  Effluent–Bottoms 1:
    inputs: {Effluent: 1}
    outputs: {Bottoms: 1}
    variables:
      area: {min: 0, max: '`largest area`'}
      dT1: {min: approach, max: 'max(approach, `Effluent from` - `Bottoms from`)'}
      dT2: {min: approach, max: 'max(approach, `Effluent from` - `Bottoms from`)'}
    equations:
      - dT1 <= `Effluent from` - `Bottoms after 1`
      - dT2 <= `Effluent after 1` - `Bottoms after 2`
      - flow <= 0.8 * area * (dT1 * dT2 * (dT1 + dT2) / 2) ^ (1 / 3)
    cost: {fixed: '`fixed cost`', formula: 150 * area}
  Product–Feed 1:
    inputs: {Product: 1}
    outputs: {Feed: 1}
    variables:
      area: {min: 0, max: '`largest area`'}
      dT1: {min: approach, max: 'max(approach, `Product from` - `Feed from`)'}
      dT2: {min: approach, max: 'max(approach, `Product from` - `Feed from`)'}
    equations:
      - dT1 <= `Product from` - `Feed after 1`
      - dT2 <= `Product after 1` - `Feed after 2`
      - flow <= 0.8 * area * (dT1 * dT2 * (dT1 + dT2) / 2) ^ (1 / 3)
    cost: {fixed: '`fixed cost`', formula: 150 * area}
  Product–Bottoms 1:
    inputs: {Product: 1}
    outputs: {Bottoms: 1}
    variables:
      area: {min: 0, max: '`largest area`'}
      dT1: {min: approach, max: 'max(approach, `Product from` - `Bottoms from`)'}
      dT2: {min: approach, max: 'max(approach, `Product from` - `Bottoms from`)'}
    equations:
      - dT1 <= `Product from` - `Bottoms after 1`
      - dT2 <= `Product after 1` - `Bottoms after 2`
      - flow <= 0.8 * area * (dT1 * dT2 * (dT1 + dT2) / 2) ^ (1 / 3)
    cost: {fixed: '`fixed cost`', formula: 150 * area}
  Effluent–Feed 2:
    inputs: {Effluent: 1}
    outputs: {Feed: 1}
    variables:
      area: {min: 0, max: '`largest area`'}
      dT1: {min: approach, max: 'max(approach, `Effluent from` - `Feed from`)'}
      dT2: {min: approach, max: 'max(approach, `Effluent from` - `Feed from`)'}
    equations:
      - dT1 <= `Effluent after 1` - `Feed after 2`
      - dT2 <= `Effluent after 2` - `Feed from`
      - flow <= 0.8 * area * (dT1 * dT2 * (dT1 + dT2) / 2) ^ (1 / 3)
    cost: {fixed: '`fixed cost`', formula: 150 * area}
  Effluent–Bottoms 2:
    inputs: {Effluent: 1}
    outputs: {Bottoms: 1}
    variables:
      area: {min: 0, max: '`largest area`'}
      dT1: {min: approach, max: 'max(approach, `Effluent from` - `Bottoms from`)'}
      dT2: {min: approach, max: 'max(approach, `Effluent from` - `Bottoms from`)'}
    equations:
      - dT1 <= `Effluent after 1` - `Bottoms after 2`
      - dT2 <= `Effluent after 2` - `Bottoms from`
      - flow <= 0.8 * area * (dT1 * dT2 * (dT1 + dT2) / 2) ^ (1 / 3)
    cost: {fixed: '`fixed cost`', formula: 150 * area}
  Product–Feed 2:
    inputs: {Product: 1}
    outputs: {Feed: 1}
    variables:
      area: {min: 0, max: '`largest area`'}
      dT1: {min: approach, max: 'max(approach, `Product from` - `Feed from`)'}
      dT2: {min: approach, max: 'max(approach, `Product from` - `Feed from`)'}
    equations:
      - dT1 <= `Product after 1` - `Feed after 2`
      - dT2 <= `Product after 2` - `Feed from`
      - flow <= 0.8 * area * (dT1 * dT2 * (dT1 + dT2) / 2) ^ (1 / 3)
    cost: {fixed: '`fixed cost`', formula: 150 * area}
  Product–Bottoms 2:
    inputs: {Product: 1}
    outputs: {Bottoms: 1}
    variables:
      area: {min: 0, max: '`largest area`'}
      dT1: {min: approach, max: 'max(approach, `Product from` - `Bottoms from`)'}
      dT2: {min: approach, max: 'max(approach, `Product from` - `Bottoms from`)'}
    equations:
      - dT1 <= `Product after 1` - `Bottoms after 2`
      - dT2 <= `Product after 2` - `Bottoms from`
      - flow <= 0.8 * area * (dT1 * dT2 * (dT1 + dT2) / 2) ^ (1 / 3)
    cost: {fixed: '`fixed cost`', formula: 150 * area}
  Steam–Feed:
    inputs: {Steam: 1}
    outputs: {Feed: 1}
    variables:
      area: {min: 0, max: '`largest area`'}
      dT1: {min: approach, max: 'max(approach, `Steam from` - `Feed from`)'}
      dT2: {min: approach, max: 'max(approach, `Steam from` - `Feed from`)'}
    equations:
      - dT1 <= `Steam from` - `Feed to`
      - dT2 <= `Steam to` - `Feed after 1`
      - flow <= 0.8 * area * (dT1 * dT2 * (dT1 + dT2) / 2) ^ (1 / 3)
    cost: {fixed: '`fixed cost`', formula: 150 * area}
  Steam–Bottoms:
    inputs: {Steam: 1}
    outputs: {Bottoms: 1}
    variables:
      area: {min: 0, max: '`largest area`'}
      dT1: {min: approach, max: 'max(approach, `Steam from` - `Bottoms from`)'}
      dT2: {min: approach, max: 'max(approach, `Steam from` - `Bottoms from`)'}
    equations:
      - dT1 <= `Steam from` - `Bottoms to`
      - dT2 <= `Steam to` - `Bottoms after 1`
      - flow <= 0.8 * area * (dT1 * dT2 * (dT1 + dT2) / 2) ^ (1 / 3)
    cost: {fixed: '`fixed cost`', formula: 150 * area}
  Effluent–Water:
    inputs: {Effluent: 1}
    outputs: {Water: 1}
    variables:
      area: {min: 0, max: '`largest area`'}
      dT1: {min: approach, max: 'max(approach, `Effluent from` - `Water from`)'}
      dT2: {min: approach, max: 'max(approach, `Effluent from` - `Water from`)'}
    equations:
      - dT1 <= `Effluent after 2` - `Water to`
      - dT2 <= `Effluent to` - `Water from`
      - flow <= 0.8 * area * (dT1 * dT2 * (dT1 + dT2) / 2) ^ (1 / 3)
    cost: {fixed: '`fixed cost`', formula: 150 * area}
  Product–Water:
    inputs: {Product: 1}
    outputs: {Water: 1}
    variables:
      area: {min: 0, max: '`largest area`'}
      dT1: {min: approach, max: 'max(approach, `Product from` - `Water from`)'}
      dT2: {min: approach, max: 'max(approach, `Product from` - `Water from`)'}
    equations:
      - dT1 <= `Product after 2` - `Water to`
      - dT2 <= `Product to` - `Water from`
      - flow <= 0.8 * area * (dT1 * dT2 * (dT1 + dT2) / 2) ^ (1 / 3)
    cost: {fixed: '`fixed cost`', formula: 150 * area}
variables:
  Effluent after 1: {min: '`Effluent to`', max: '`Effluent from`'}
  Effluent after 2: {min: '`Effluent to`', max: '`Effluent from`'}
  Product after 1: {min: '`Product to`', max: '`Product from`'}
  Product after 2: {min: '`Product to`', max: '`Product from`'}
  Feed after 1: {min: '`Feed from`', max: '`Feed to`'}
  Feed after 2: {min: '`Feed from`', max: '`Feed to`'}
  Bottoms after 1: {min: '`Bottoms from`', max: '`Bottoms to`'}
  Bottoms after 2: {min: '`Bottoms from`', max: '`Bottoms to`'}
equations:
  - '`Effluent FCp` * (`Effluent from` - `Effluent after 1`) == `Effluent–Feed 1`.flow + `Effluent–Bottoms 1`.flow'
  - '`Product FCp` * (`Product from` - `Product after 1`) == `Product–Feed 1`.flow + `Product–Bottoms 1`.flow'
  - '`Feed FCp` * (`Feed after 1` - `Feed after 2`) == `Effluent–Feed 1`.flow + `Product–Feed 1`.flow'
  - '`Bottoms FCp` * (`Bottoms after 1` - `Bottoms after 2`) == `Effluent–Bottoms 1`.flow + `Product–Bottoms 1`.flow'
  - '`Effluent FCp` * (`Effluent after 1` - `Effluent after 2`) == `Effluent–Feed 2`.flow + `Effluent–Bottoms 2`.flow'
  - '`Product FCp` * (`Product after 1` - `Product after 2`) == `Product–Feed 2`.flow + `Product–Bottoms 2`.flow'
  - '`Feed FCp` * (`Feed after 2` - `Feed from`) == `Effluent–Feed 2`.flow + `Product–Feed 2`.flow'
  - '`Bottoms FCp` * (`Bottoms after 2` - `Bottoms from`) == `Effluent–Bottoms 2`.flow + `Product–Bottoms 2`.flow'
layout:
  items:
    Steam–Feed: {x: 345, y: 0, symbol: exchanger}
    Steam–Bottoms: {x: 345, y: 76, symbol: exchanger}
    Effluent–Feed 1: {x: 230, y: 152, symbol: exchanger}
    Effluent–Feed 2: {x: 460, y: 190, symbol: exchanger}
    Effluent–Bottoms 1: {x: 230, y: 242, symbol: exchanger}
    Effluent–Bottoms 2: {x: 460, y: 280, symbol: exchanger}
    Effluent–Water: {x: 345, y: 332, symbol: exchanger}
    Product–Feed 1: {x: 230, y: 408, symbol: exchanger}
    Product–Feed 2: {x: 460, y: 446, symbol: exchanger}
    Product–Bottoms 1: {x: 230, y: 498, symbol: exchanger}
    Product–Bottoms 2: {x: 460, y: 536, symbol: exchanger}
    Product–Water: {x: 345, y: 588, symbol: exchanger}
    Steam: {x: 0, y: 38}
    Water: {x: 690, y: 460}
    Effluent: {x: 0, y: 242}
    Product: {x: 0, y: 498}
    Feed: {x: 690, y: 187}
    Bottoms: {x: 690, y: 307}
  grid:
    streams:
      Effluent:
        start: '`Effluent from`'
        through: [Effluent after 1, Effluent after 2]
        end: '`Effluent to`'
      Product: {start: '`Product from`', through: [Product after 1, Product after 2], end: '`Product to`'}
      Feed: {start: '`Feed from`', through: [Feed after 1, Feed after 2], end: '`Feed to`'}
      Bottoms: {start: '`Bottoms from`', through: [Bottoms after 1, Bottoms after 2], end: '`Bottoms to`'}
    stages:
      Effluent–Feed 1: 1
      Effluent–Bottoms 1: 1
      Product–Feed 1: 1
      Product–Bottoms 1: 1
      Effluent–Feed 2: 2
      Effluent–Bottoms 2: 2
      Product–Feed 2: 2
      Product–Bottoms 2: 2
